package dev.tandem.internal.dense;

import java.util.Optional;
import org.netlib.util.intW;

/**
 * The thin singular value decomposition A = U diag(values) Vᵀ of an m by n matrix, with k = min(m, n).
 *
 * @param u m by k, with orthonormal columns
 * @param values k of them, descending
 * @param v n by k, with orthonormal columns
 */
public record Svd(Matrix u, double[] values, Matrix v) {
    /** Empty if the matrix is not finite, or the iteration fails. */
    public static Optional<Svd> of(Matrix matrix) {
        if (!matrix.isFinite()) {
            return Optional.empty();
        }
        int m = matrix.rows();
        int n = matrix.columns();
        int k = Math.min(m, n);
        Matrix u = new Matrix(m, k);
        Matrix vt = new Matrix(k, n);
        double[] values = new double[k];
        intW failure = new intW(0);
        if (k > 0) {
            // MTJ's own class always forms the square factors.
            double[] a = matrix.data().clone();
            double[] work = new double[5 * k + 2 * (m + n)];
            Backend.lapack()
                    .dgesvd("S", "S", m, n, a, m, values, u.data(), m, vt.data(), k, work, work.length, failure);
        }
        return failure.val == 0 ? Optional.of(new Svd(u, values, vt.transpose())) : Optional.empty();
    }

    /** The number of singular values that rounding error cannot explain. */
    public int rank() {
        return rank(Math.max(u.rows(), v.rows()) * Math.ulp(1.0));
    }

    /** The number of singular values above a fraction of the largest. */
    public int rank(double tolerance) {
        int rank = 0;
        while (rank < values.length && values[rank] > tolerance * values[0]) {
            rank++;
        }
        return rank;
    }

    /** A⁺ b: the shortest x among those that minimise ‖A x − b‖. */
    public double[] solve(double[] b) {
        return solve(b, rank());
    }

    /** As {@link #solve(double[])}, keeping only the given number of singular values. */
    public double[] solve(double[] b, int rank) {
        return v.times(divide(u.transposeTimes(b), rank));
    }

    private double[] divide(double[] coordinates, int rank) {
        for (int k = 0; k < values.length; k++) {
            coordinates[k] = k < rank ? coordinates[k] / values[k] : 0;
        }
        return coordinates;
    }
}
