package dev.tandem.app.benchmark;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One of the 53 sums of squares of Moré and Wild (2009), most of which come from Moré, Garbow and Hillstrom (1981). */
record MoreWildProblem(String name, int residuals, Residual residual, double[] start) {
    /** Residual i, counted from 1 as in the papers. */
    interface Residual {
        double at(double[] x, int i);
    }

    private static final double[] BARD = {
        0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39
    };
    private static final double[] KOWALIK_U = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
    private static final double[] KOWALIK_Y = {
        0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
    };
    private static final double[] MEYER = {
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
    };
    private static final double[] OSBORNE_1 = {
        0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.850, 0.818, 0.784, 0.751, 0.718, 0.685, 0.658, 0.628, 0.603,
        0.580, 0.558, 0.538, 0.522, 0.506, 0.490, 0.478, 0.467, 0.457, 0.448, 0.438, 0.431, 0.424, 0.420, 0.414, 0.411,
        0.406
    };
    private static final double[] OSBORNE_2 = {
        1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608, 0.655, 0.616, 0.606,
        0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661, 0.612, 0.558, 0.533, 0.495, 0.500, 0.423,
        0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428, 0.429, 0.523, 0.562, 0.607, 0.653, 0.672, 0.708, 0.633, 0.668,
        0.645, 0.632, 0.591, 0.559, 0.597, 0.625, 0.739, 0.710, 0.729, 0.720, 0.636, 0.581, 0.428, 0.292, 0.162, 0.098,
        0.054
    };
    /** The published value of each problem at its start, against which the formulas here are checked. */
    private static final double[] START_VALUES = {
        72,
        1125,
        1.16542e7,
        1.16859e9,
        4.98920e6,
        5.00936e8,
        24.2,
        1.79577e6,
        2500,
        10600,
        215,
        1.61540e6,
        400.5,
        1.54575e8,
        41.6817,
        1306.23,
        5.31317e-3,
        1.69361e9,
        16.4308,
        2.32337e6,
        26.9042,
        8.15888e6,
        73.6782,
        2.05938e7,
        1031.15,
        4171.31,
        7.92669e6,
        3.08106e11,
        4.64282e-2,
        3.37706e-2,
        3.86177e-2,
        2.88830e-2,
        3.37633e-2,
        2.67406e-2,
        273.248,
        16.1741,
        2.09342,
        199.685,
        904,
        1356,
        1582,
        1808,
        56.5,
        70.5625,
        98.6875,
        2.53908e9,
        6.87380e12,
        3.36796e9,
        3.73513e9,
        3.99107e9,
        1.13001e13,
        9.38567,
        3.36582e10
    };

    double value(double[] x) {
        return sum(1, residuals, i -> pow(residual.at(x, i), 2));
    }

    static List<MoreWildProblem> all() {
        List<MoreWildProblem> all = new ArrayList<>();
        addClassics(all);
        addLarger(all);
        for (int k = 0; k < START_VALUES.length; k++) {
            MoreWildProblem problem = all.get(k);
            if (!(Math.abs(problem.value(problem.start) / START_VALUES[k] - 1) < 1e-5)) {
                throw new IllegalStateException(problem.name + " differs from its published value at the start");
            }
        }
        return all;
    }

    private static void addClassics(List<MoreWildProblem> all) {
        twice(all, "linear", 45, (x, i) -> (i <= 9 ? x[i - 1] : 0) - 2 * sum(0, 8, j -> x[j]) / 45 - 1, filled(9, 1));
        twice(all, "rank one", 35, (x, i) -> i * sum(1, 7, j -> j * x[j - 1]) - 1, filled(7, 1));
        twice(all, "zero rows", 35, (x, i) -> (i - 1) % 34 * sum(2, 6, j -> j * x[j - 1]) - 1, filled(7, 1));
        twice(all, "Rosenbrock", 2, (x, i) -> i == 1 ? 10 * (x[1] - x[0] * x[0]) : 1 - x[0], -1.2, 1);
        twice(all, "helical valley", 3, MoreWildProblem::helicalValley, -1, 0, 0);
        twice(all, "Powell singular", 4, MoreWildProblem::powellSingular, 3, -1, 0, 1);
        twice(all, "Freudenstein-Roth", 2, MoreWildProblem::freudensteinRoth, 0.5, -2);
        twice(
                all,
                "Bard",
                15,
                (x, i) -> BARD[i - 1] - x[0] - i / ((16 - i) * x[1] + Math.min(i, 16 - i) * x[2]),
                1,
                1,
                1);
        once(all, "Kowalik-Osborne", 11, MoreWildProblem::kowalikOsborne, 0.25, 0.39, 0.415, 0.39);
        once(all, "Meyer", 16, (x, i) -> x[0] * exp(x[1] / (45 + 5 * i + x[2])) - MEYER[i - 1], 0.02, 4000, 250);
        for (int n = 6; n <= 12; n += 3) {
            twice(all, "Watson", 31, MoreWildProblem::watson, filled(n, 0.5));
        }
        once(
                all,
                "Box",
                10,
                (x, i) -> exp(-0.1 * i * x[0]) - exp(-0.1 * i * x[1]) + (exp(-i) - exp(-0.1 * i)) * x[2],
                0,
                10,
                20);
        once(all, "Jennrich-Sampson", 10, (x, i) -> 2 + 2 * i - exp(i * x[0]) - exp(i * x[1]), 0.3, 0.4);
        twice(all, "Brown-Dennis", 20, MoreWildProblem::brownDennis, 25, 5, -5, -1);
    }

    private static void addLarger(List<MoreWildProblem> all) {
        IntStream.rangeClosed(6, 11)
                .forEach(n -> once(all, "Chebyquad", n, MoreWildProblem::chebyquad, vector(n, j -> j / (n + 1.0))));
        once(all, "Brown almost linear", 10, MoreWildProblem::brownAlmostLinear, filled(10, 0.5));
        once(all, "Osborne 1", 33, MoreWildProblem::osborne1, 0.5, 1.5, 1, 0.01, 0.02);
        twice(all, "Osborne 2", 65, MoreWildProblem::osborne2, 1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5);
        for (int n : new int[] {8, 10, 11, 12}) {
            once(all, "bdqrtic", 2 * (n - 4), MoreWildProblem::bdqrtic, filled(n, 1));
        }
        for (int n : new int[] {5, 6, 8}) {
            once(all, "cube", n, (x, i) -> i == 1 ? x[0] - 1 : 10 * (x[i - 1] - pow(x[i - 2], 3)), filled(n, 0.5));
        }
        for (int n : new int[] {5, 8, 10, 12}) {
            double[] start = vector(n, i -> -8.710996e-4 * mancino(new double[n], i));
            once(all, "Mancino", n, MoreWildProblem::mancino, start);
            if (n == 5 || n == 12) {
                once(all, "Mancino, far", n, MoreWildProblem::mancino, tenfold(start));
            }
        }
        twice(all, "heart", 8, MoreWildProblem::heart, -0.3, -0.39, 0.3, -0.344, -1.2, 2.69, 1.59, -1.5);
    }

    private static void once(List<MoreWildProblem> all, String name, int m, Residual residual, double... start) {
        all.add(new MoreWildProblem(name + " " + start.length, m, residual, start));
    }

    /** From the usual start, and from ten times that. */
    private static void twice(List<MoreWildProblem> all, String name, int m, Residual residual, double... start) {
        once(all, name, m, residual, start);
        once(all, name + ", far", m, residual, tenfold(start));
    }

    private static double[] tenfold(double[] x) {
        return Arrays.stream(x).map(v -> 10 * v).toArray();
    }

    private static double[] filled(int n, double value) {
        return vector(n, j -> value);
    }

    private static double[] vector(int n, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, n).mapToDouble(entry).toArray();
    }

    private static double sum(int first, int last, IntToDoubleFunction term) {
        double sum = 0;
        for (int k = first; k <= last; k++) {
            sum += term.applyAsDouble(k);
        }
        return sum;
    }

    private static double helicalValley(double[] x, int i) {
        double turn = x[0] == 0 ? 0.25 : Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0);
        return i == 1 ? 10 * (x[2] - 10 * turn) : i == 2 ? 10 * (Math.hypot(x[0], x[1]) - 1) : x[2];
    }

    private static double powellSingular(double[] x, int i) {
        return switch (i) {
            case 1 -> x[0] + 10 * x[1];
            case 2 -> Math.sqrt(5) * (x[2] - x[3]);
            case 3 -> pow(x[1] - 2 * x[2], 2);
            default -> Math.sqrt(10) * pow(x[0] - x[3], 2);
        };
    }

    private static double freudensteinRoth(double[] x, int i) {
        return i == 1 ? x[0] - 13 + ((5 - x[1]) * x[1] - 2) * x[1] : x[0] - 29 + ((1 + x[1]) * x[1] - 14) * x[1];
    }

    private static double kowalikOsborne(double[] x, int i) {
        double u = KOWALIK_U[i - 1];
        return KOWALIK_Y[i - 1] - x[0] * u * (u + x[1]) / (u * (u + x[2]) + x[3]);
    }

    private static double watson(double[] x, int i) {
        if (i > 29) {
            return i == 30 ? x[0] : x[1] - x[0] * x[0] - 1;
        }
        double value = 0;
        double slope = 0;
        for (int j = x.length - 1; j >= 0; j--) {
            slope = slope * i / 29 + value;
            value = value * i / 29 + x[j];
        }
        return slope - value * value - 1;
    }

    private static double brownDennis(double[] x, int i) {
        double t = i / 5.0;
        return pow(x[0] + t * x[1] - exp(t), 2) + pow(x[2] + sin(t) * x[3] - cos(t), 2);
    }

    private static double chebyquad(double[] x, int i) {
        double mean = sum(0, x.length - 1, j -> chebyshev(i, 2 * x[j] - 1)) / x.length;
        return mean + (i % 2 == 0 ? 1 / (i * i - 1.0) : 0);
    }

    private static double chebyshev(int degree, double t) {
        return Math.abs(t) <= 1
                ? cos(degree * Math.acos(t))
                : (pow(t + Math.sqrt(t * t - 1), degree) + pow(t - Math.sqrt(t * t - 1), degree)) / 2;
    }

    private static double brownAlmostLinear(double[] x, int i) {
        int n = x.length;
        return i < n
                ? x[i - 1] + sum(0, n - 1, j -> x[j]) - n - 1
                : Arrays.stream(x).reduce(1, (a, b) -> a * b) - 1;
    }

    private static double osborne1(double[] x, int i) {
        double t = 10 * (i - 1);
        return OSBORNE_1[i - 1] - x[0] - x[1] * exp(-t * x[3]) - x[2] * exp(-t * x[4]);
    }

    private static double osborne2(double[] x, int i) {
        double t = (i - 1) / 10.0;
        return OSBORNE_2[i - 1] - x[0] * exp(-t * x[4]) - sum(1, 3, k -> x[k] * exp(-x[4 + k] * pow(t - x[7 + k], 2)));
    }

    private static double bdqrtic(double[] x, int i) {
        int half = x.length - 4;
        return i <= half ? 3 - 4 * x[i - 1] : sum(1, 4, k -> k * pow(x[i - half + k - 2], 2)) + 5 * pow(x[half + 3], 2);
    }

    private static double mancino(double[] x, int i) {
        return 1400 * x[i - 1]
                + pow(i - 50, 3)
                + sum(1, x.length, j -> {
                    double v = Math.sqrt(x[i - 1] * x[i - 1] + (double) i / j);
                    return v * (pow(sin(Math.log(v)), 5) + pow(cos(Math.log(v)), 5));
                });
    }

    /** The real and imaginary parts of the moments Σ (xₖ + i xₖ₊₂)(xₖ₊₄ + i xₖ₊₆)ᵖ of two dipoles, for p up to 3. */
    private static double heart(double[] x, int i) {
        double[] measured = {-0.69, -0.044, -1.57, -1.31, -2.65, 2, -12.6, 9.48};
        int power = (i - 1) / 2;
        return sum(0, 1, k -> {
                    double length = Math.hypot(x[k], x[k + 2]) * pow(Math.hypot(x[k + 4], x[k + 6]), power);
                    double angle = Math.atan2(x[k + 2], x[k]) + power * Math.atan2(x[k + 6], x[k + 4]);
                    return length * (i % 2 == 1 ? cos(angle) : sin(angle));
                })
                - measured[i - 1];
    }
}
