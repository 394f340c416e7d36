package dev.tandem.internal.hessian;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.Iterate;

/** A Hessian whose owner writes its values, so that an update changes nothing. */
public record WrittenHessian(SparsePattern pattern, double[] values) implements Hessian {
    /** Zeros in that lower triangle. */
    public WrittenHessian(SparsePattern pattern) {
        this(pattern, new double[pattern.size()]);
    }

    @Override
    public void update(Iterate point, double objectiveWeight, double[] multipliers) {}
}
