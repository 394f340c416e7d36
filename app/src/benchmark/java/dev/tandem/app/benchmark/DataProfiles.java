package dev.tandem.app.benchmark;

import dev.tandem.Tandem;
import dev.tandem.nlp.Callbacks;
import dev.tandem.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Prints the data profiles (Moré and Wild, 2009) of {@code derivative-free} and of Hipparchus's BOBYQA. A run solves a
 * problem once it sees a value f ≤ f* + τ (f₀ − f*), where f* is the least value that any of the runs saw.
 */
public final class DataProfiles {
    private static final int[] BUDGETS = {5, 10, 25, 50, 100};
    private static final int LARGEST_BUDGET = 100;
    private static final double[] TOLERANCES = {1e-3, 1e-5, 1e-7};
    private static final double NOISE = 1e-3;

    private DataProfiles() {}

    enum Noise {
        NONE,
        /** The paper's oscillation, of relative size 10⁻³. */
        DETERMINISTIC,
        /** Each residual times a uniform random factor within 10⁻³ of 1. */
        RANDOM;

        ToDoubleFunction<double[]> addTo(MoreWildProblem problem) {
            SplittableRandom random = new SplittableRandom(1);
            MoreWildProblem.Residual perturbed =
                    (x, i) -> problem.residual().at(x, i) * (1 + random.nextDouble(-NOISE, NOISE));
            return switch (this) {
                case NONE -> problem::value;
                case DETERMINISTIC -> x -> (1 + NOISE * oscillation(x)) * problem.value(x);
                case RANDOM -> new MoreWildProblem("", problem.residuals(), perturbed, problem.start())::value;
            };
        }

        private static double oscillation(double[] x) {
            double sum = Arrays.stream(x).map(Math::abs).sum();
            double length = Math.sqrt(Arrays.stream(x).map(v -> v * v).sum());
            double phi = 0.9 * Math.sin(100 * sum) * Math.cos(100 * largest(x)) + 0.1 * Math.cos(length);
            return phi * (4 * phi * phi - 3);
        }
    }

    enum Method {
        DERIVATIVE_FREE("derivative-free"),
        BOBYQA("BOBYQA, 2n + 1 points"),
        BOBYQA_FULL("BOBYQA, full quadratics");

        private final String label;

        Method(String label) {
            this.label = label;
        }

        /** The values that the method sees within the largest budget, in order. */
        double[] history(ToDoubleFunction<double[]> function, double[] start) {
            int n = start.length;
            int budget = LARGEST_BUDGET * (n + 1);
            List<Double> values = new ArrayList<>();
            ToDoubleFunction<double[]> recorded = x -> {
                values.add(function.applyAsDouble(x));
                return values.get(values.size() - 1);
            };
            if (this == DERIVATIVE_FREE) {
                Solver solver =
                        Tandem.recipe(label).set("max-evaluations", budget).build();
                solver.solve(Callbacks.minimize(n, recorded).start(start).build());
            } else {
                bobyqa(recorded, start, this == BOBYQA ? 2 * n + 1 : (n + 1) * (n + 2) / 2, budget);
            }
            return values.stream().limit(budget).mapToDouble(v -> v).toArray();
        }

        /** With the paper's first radius, and a last one so small that only the budget or rounding ends the run. */
        private static void bobyqa(ToDoubleFunction<double[]> function, double[] start, int points, int budget) {
            try {
                new BOBYQAOptimizer(points, Math.max(1, largest(start)), 1e-12)
                        .optimize(
                                new MaxEval(budget),
                                new ObjectiveFunction(function::applyAsDouble),
                                GoalType.MINIMIZE,
                                new InitialGuess(start),
                                SimpleBounds.unbounded(start.length));
            } catch (MathIllegalStateException ended) {
                // Hipparchus throws at its limit, and when a step fails; the values seen until then count.
            }
        }
    }

    private static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    public static void main(String[] args) {
        List<MoreWildProblem> problems = MoreWildProblem.all();
        Method[] methods = Method.values();
        System.out.println(
                "solved of " + problems.size() + " within k(n + 1) evaluations, k = " + Arrays.toString(BUDGETS));
        for (Noise noise : Noise.values()) {
            int[][][] solved = new int[TOLERANCES.length][methods.length][BUDGETS.length];
            for (MoreWildProblem problem : problems) {
                double[][] histories = new double[methods.length][];
                Arrays.setAll(histories, m -> methods[m].history(noise.addTo(problem), problem.start()));
                count(histories, problem.start().length, solved);
            }
            for (int t = 0; t < TOLERANCES.length; t++) {
                for (int m = 0; m < methods.length; m++) {
                    String counts = Arrays.toString(solved[t][m]);
                    System.out.printf(
                            Locale.ROOT, "%-14s %.0e  %-24s %s%n", noise, TOLERANCES[t], methods[m].label, counts);
                }
            }
        }
    }

    static void count(double[][] histories, int n, int[][][] solved) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] history : histories) {
            least = Math.min(least, least(history, history.length));
        }
        for (int t = 0; t < TOLERANCES.length; t++) {
            for (int m = 0; m < histories.length; m++) {
                double goal = least + TOLERANCES[t] * (histories[m][0] - least);
                for (int b = 0; b < BUDGETS.length; b++) {
                    solved[t][m][b] += least(histories[m], BUDGETS[b] * (n + 1)) <= goal ? 1 : 0;
                }
            }
        }
    }

    static double least(double[] history, int evaluations) {
        return Arrays.stream(history)
                .limit(evaluations)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    }
}
