package dev.tandem.problems.internal.papers.proximal;

import static dev.tandem.model.Functions.sum;

import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.semiinfinite.IndexedFunction;
import dev.tandem.semiinfinite.LipschitzBounds;
import dev.tandem.semiinfinite.SemiInfiniteProgram;
import java.util.Arrays;

/**
 * The two-band filter bank of highest coding gain: −1 − 2 Σ aₖ cos(2π(2k + 1)ω) ≤ 0 on [0, ½] (Abbe, 2001, chapter 9).
 */
final class FilterBank implements IndexedFunction, LipschitzBounds {
    /** The signal, by its autocorrelations. */
    enum Signal {
        AR1,
        AR2,
        BOX;

        double[] autocorrelations(int count) {
            double[] r = new double[count];
            double rho = 0.975;
            for (int k = 0; k < count; k++) {
                r[k] = k == 0
                        ? 1
                        : switch (this) {
                            case AR1 -> 0.95 * r[k - 1];
                            case AR2 -> k == 1 ? rho / (1 + rho * rho) : rho * r[k - 1] - rho * rho * r[k - 2];
                            case BOX -> Math.sin(0.45 * Math.PI * k) / (0.45 * Math.PI * k);
                        };
            }
            return r;
        }
    }

    private FilterBank() {}

    static SemiInfiniteProgram program(String name, Signal signal, int taps) {
        double[] r = signal.autocorrelations(2 * taps);
        Model model = new Model(name);
        Variable[] a = model.variables("a", taps);
        model.minimize(sum(0, taps, k -> a[k].times(-2 * r[2 * k + 1])).minus(1));
        FilterBank response = new FilterBank();
        return SemiInfiniteProgram.of(model)
                .forAll("response", 0, 0.5, response)
                .withLipschitzBounds("response", response);
    }

    /** In decibels. */
    static double gain(double objective) {
        return -5 * Math.log10(1 - (objective + 1) * (objective + 1));
    }

    @Override
    public double value(double[] a, double omega) {
        // Odd multiples of the angle, by Chebyshev's recurrence.
        double current = Math.cos(2 * Math.PI * omega);
        double previous = current;
        double factor = 4 * current * current - 2;
        double sum = 0;
        for (double coefficient : a) {
            sum += coefficient * current;
            double next = factor * current - previous;
            previous = current;
            current = next;
        }
        return -1 - 2 * sum;
    }

    @Override
    public void subgradient(double[] a, double omega, double[] output) {
        Arrays.setAll(output, k -> -2 * Math.cos(2 * Math.PI * (2 * k + 1) * omega));
    }

    /** The smaller of a global bound, and the slope in the middle plus what the curvature can add. */
    @Override
    public double inIndex(double[] centre, double radius, double from, double to) {
        double global = 0;
        double slope = 0;
        double change = 0;
        for (int k = 0; k < centre.length; k++) {
            double frequency = 2 * Math.PI * (2 * k + 1);
            double size = 2 * frequency * (Math.abs(centre[k]) + radius);
            global += size;
            slope += 2 * frequency * centre[k] * Math.sin(frequency * (from + to) / 2);
            change += 2 * frequency * radius + size * frequency * (to - from) / 2;
        }
        return Math.min(global, Math.abs(slope) + change);
    }

    @Override
    public double inVariables(double[] centre, double radius, double from, double to) {
        return 2.0 * centre.length;
    }
}
