package dev.tandem.internal.units;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;

/**
 * The scaling of Curtis and Reid (1972), drawn towards given sizes: the logarithms u and r that minimise
 * Σ (log|Jᵢⱼ| + uⱼ − rᵢ)² + weight · Σ (uⱼ − log sizeⱼ)². Conjugate gradients start from the given sizes, so each
 * iterate changes with the units just as the answer does.
 */
final class Equilibration {
    private static final int STEPS = 40;

    private final SparsePattern pattern;
    private final double[] logs;
    private final double weight;

    private Equilibration(SparsePattern pattern, double[] jacobian, double[] sizes, double weight) {
        this.pattern = pattern;
        this.weight = weight;
        logs = new double[jacobian.length];
        Arrays.setAll(logs, k -> Math.log(Math.abs(jacobian[k]) * sizes[pattern.column(k)]));
    }

    /** The balanced sizes of the variables. Entries and sizes that are zero or not finite take no part. */
    static double[] balance(SparsePattern pattern, double[] jacobian, double[] sizes, double weight) {
        double[] changes = new Equilibration(pattern, jacobian, sizes, weight).solve();
        Arrays.setAll(changes, j -> sizes[j] * Math.exp(changes[j]));
        return changes;
    }

    /** Each rᵢ is the mean of its row, which leaves a system in u alone. */
    private double[] solve() {
        int n = pattern.columns();
        double[] diagonal = new double[n];
        Arrays.fill(diagonal, weight);
        for (int k = 0; k < logs.length; k++) {
            diagonal[pattern.column(k)] += Double.isFinite(logs[k]) ? 1 : 0;
        }
        double[] u = new double[n];
        double[] residual = new double[n];
        double[] direction = new double[n];
        double[] product = new double[n];
        gradient(u, 1, residual);
        Vectors.scale(residual, -1);
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < STEPS; step++) {
            double norm = 0;
            for (int j = 0; j < n; j++) {
                norm += residual[j] * residual[j] / diagonal[j];
            }
            if (norm <= 1e-6) {
                break;
            }
            for (int j = 0; j < n; j++) {
                direction[j] = residual[j] / diagonal[j] + norm / previous * direction[j];
            }
            gradient(direction, 0, product);
            double length = norm / Vectors.dot(direction, product);
            Vectors.addScaled(u, length, direction);
            Vectors.addScaled(residual, -length, product);
            previous = norm;
        }
        return u;
    }

    /** The gradient of half the sum at u; with {@code data} 0, the product of its Hessian and u. */
    private void gradient(double[] u, double data, double[] result) {
        Arrays.setAll(result, j -> weight * u[j]);
        for (int i = 0; i < pattern.rows(); i++) {
            double sum = 0;
            int count = 0;
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                if (Double.isFinite(logs[k])) {
                    sum += data * logs[k] + u[pattern.column(k)];
                    count++;
                }
            }
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                if (Double.isFinite(logs[k])) {
                    result[pattern.column(k)] += data * logs[k] + u[pattern.column(k)] - sum / count;
                }
            }
        }
    }
}
