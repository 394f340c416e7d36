package dev.tandem.internal.ldl;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A symmetric matrix A as S A S, where S holds powers of two that bring every row's largest entry near one, and the
 * iterative refinement of solutions in that scaling.
 */
public final class ScaledSystem {
    private static final double SMALL_ERROR = 1e-14;
    private static final int MAX_REFINEMENTS = 10;
    /** Keeps the product of two scale factors finite. */
    private static final int MAX_EXPONENT = 511;

    private final SparsePattern lower;
    private final double[] values;
    private final double[] scale;
    private final double[] rightSide;
    private final double[] residual;
    private final double[] trial;
    /** Negative until a matrix is loaded. */
    private double norm = -1;

    public ScaledSystem(SparsePattern lower) {
        int n = lower.rows();
        if (lower.columns() != n) {
            throw new InvalidInputException("a symmetric matrix must be square, not " + n + " by " + lower.columns());
        }
        for (int i = 0; i < n; i++) {
            if (lower.end(i) > lower.start(i) && lower.column(lower.end(i) - 1) > i) {
                throw new InvalidInputException("row " + i + " of a lower triangle has an entry above the diagonal");
            }
        }
        this.lower = lower;
        values = new double[lower.size()];
        scale = new double[n];
        rightSide = new double[n];
        residual = new double[n];
        trial = new double[n];
    }

    /** The entries of S A S, in the order of the pattern. */
    public double[] values() {
        return values;
    }

    /** Takes a new matrix. Returns false if an entry is not finite. */
    public boolean load(double[] matrix) {
        if (matrix.length < values.length) {
            throw new InvalidInputException(matrix.length + " values for a pattern of " + values.length + " entries");
        }
        int n = scale.length;
        // A Jacobi sweep first: it keeps a tiny diagonal entry from being blown up at its neighbours' expense.
        for (int i = 0; i < n; i++) {
            findLargest(matrix, i, scale);
        }
        for (int i = 0; i < n; i++) {
            scale[i] = inverseRoot(scale[i]);
        }
        Arrays.fill(trial, 0);
        for (int i = n - 1; i >= 0; i--) {
            equilibrate(matrix, i, trial);
        }
        for (int i = 0; i < n; i++) {
            scaleRow(matrix, i, trial);
        }
        norm = Vectors.maxNorm(trial);
        return Double.isFinite(norm);
    }

    private void findLargest(double[] matrix, int i, double[] largest) {
        double max = 0;
        for (int k = lower.start(i), end = lower.end(i); k < end; k++) {
            double size = Math.abs(matrix[k]);
            int j = lower.column(k);
            if (size > max) {
                max = size;
            }
            if (size > largest[j]) {
                largest[j] = size;
            }
        }
        largest[i] = max;
    }

    /** Gives row i the largest scale that its entries allow, given the scales of all the others. */
    private void equilibrate(double[] matrix, int i, double[] largestBelow) {
        int from = lower.start(i);
        int to = lower.end(i);
        double max = largestBelow[i];
        if (to > from && lower.column(to - 1) == i) {
            max = Math.max(max, Math.sqrt(Math.abs(matrix[--to])));
        }
        for (int k = from; k < to; k++) {
            double size = Math.abs(matrix[k]) * scale[lower.column(k)];
            if (size > max) {
                max = size;
            }
        }
        double factor = max == 0 ? 1 : powerOfTwo(-Math.getExponent(max));
        scale[i] = factor;
        for (int k = from; k < to; k++) {
            double size = Math.abs(matrix[k]) * factor;
            int j = lower.column(k);
            if (size > largestBelow[j]) {
                largestBelow[j] = size;
            }
        }
    }

    private void scaleRow(double[] matrix, int i, double[] rowSum) {
        double factor = scale[i];
        double sum = 0;
        for (int k = lower.start(i), end = lower.end(i); k < end; k++) {
            int j = lower.column(k);
            double value = matrix[k] * (factor * scale[j]);
            values[k] = value;
            sum += Math.abs(value);
            rowSum[j] += Math.abs(value);
        }
        rowSum[i] = sum;
    }

    private static double inverseRoot(double x) {
        return x == 0 ? 1 : powerOfTwo(-((Math.getExponent(x) + 1) >> 1));
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((1023L + Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent))) << 52);
    }

    /**
     * Replaces b by the solution of A x = b, and returns its backward error.
     *
     * @param inverse applies an approximate inverse of S A S in place
     */
    public double solve(double[] vector, Consumer<double[]> inverse) {
        int n = scale.length;
        if (vector.length < n) {
            throw new InvalidInputException("a right-hand side of length " + vector.length + " for " + n + " rows");
        }
        if (norm < 0) {
            throw new IllegalStateException("no matrix has been factored");
        }
        if (!Double.isFinite(norm)) {
            Arrays.fill(vector, 0, n, Double.NaN);
            return Double.POSITIVE_INFINITY;
        }
        multiply(vector, scale, rightSide);
        double rightNorm = Vectors.maxNorm(rightSide);
        System.arraycopy(rightSide, 0, trial, 0, n);
        inverse.accept(trial);
        double error = backwardError(rightNorm);
        multiply(trial, scale, vector);
        for (int step = 0; step < MAX_REFINEMENTS && error > SMALL_ERROR; step++) {
            inverse.accept(residual);
            Vectors.addScaled(trial, 1, residual);
            double before = error;
            double after = backwardError(rightNorm);
            if (after < before) {
                multiply(trial, scale, vector);
                error = after;
            }
            if (!(after < before / 4)) {
                break;
            }
        }
        return error;
    }

    private double backwardError(double rightNorm) {
        lower.multiplySymmetric(values, trial, residual);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = rightSide[i] - residual[i];
        }
        double size = Vectors.maxNorm(residual);
        double error = size == 0 ? 0 : size / (norm * Vectors.maxNorm(trial) + rightNorm);
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private static void multiply(double[] x, double[] factors, double[] result) {
        for (int i = 0; i < factors.length; i++) {
            result[i] = x[i] * factors[i];
        }
    }
}
