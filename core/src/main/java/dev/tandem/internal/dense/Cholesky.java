package dev.tandem.internal.dense;

import java.util.Optional;
import org.netlib.util.intW;

/** A = RᵀR for a positive definite matrix. */
public final class Cholesky {
    private final Matrix factor;

    private Cholesky(Matrix factor) {
        this.factor = factor;
    }

    /** Reads the upper triangle. Empty if the matrix is not finite and positive definite. */
    public static Optional<Cholesky> of(Matrix matrix) {
        int n = matrix.order();
        if (!matrix.isFinite()) {
            return Optional.empty();
        }
        Matrix factor = matrix.copy();
        intW failure = new intW(0);
        if (n > 0) {
            Backend.lapack().dpotrf("U", n, factor.data(), n, failure);
        }
        return failure.val == 0 ? Optional.of(new Cholesky(factor)) : Optional.empty();
    }

    public double logDeterminant() {
        double sum = 0;
        for (int j = 0; j < factor.rows(); j++) {
            sum += 2 * Math.log(factor.get(j, j));
        }
        return sum;
    }

    /** R⁻ᵀ B, whose columns are white noise if those of B have the covariance A. */
    public Matrix whiten(Matrix b) {
        return solve("T", b);
    }

    /** R⁻¹ B, which after {@link #whiten} gives A⁻¹ B. */
    public Matrix backSubstitute(Matrix b) {
        return solve("N", b);
    }

    private Matrix solve(String transpose, Matrix b) {
        int n = factor.rows();
        Matrix.requireEqual(n, b.rows());
        Matrix x = b.copy();
        if (!x.isEmpty()) {
            Backend.lapack().dtrtrs("U", transpose, "N", n, x.columns(), factor.data(), n, x.data(), n, new intW(0));
        }
        return x;
    }
}
