package dev.tandem.internal.ldl;

import dev.tandem.linalg.Factorization;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.InvalidInputException;

/** The multifrontal method of Duff and Reid (1983), with 1×1 and 2×2 threshold pivots. */
public final class MultifrontalLdl implements LinearSolver {
    /**
     * How to order and factor.
     *
     * @param pivotThreshold the least size of a pivot relative to its column, in (0, 0.5]
     * @param threads the most threads that one factorization uses; the answers do not depend on it
     */
    public record Settings(double pivotThreshold, int threads, OrderingChoice ordering, KernelChoice kernel) {
        public static final Settings DEFAULT =
                new Settings(1e-8, Runtime.getRuntime().availableProcessors(), OrderingChoice.AUTO, KernelChoice.AUTO);

        public Settings {
            if (!(pivotThreshold > 0 && pivotThreshold <= 0.5)) {
                throw new InvalidInputException("the pivot threshold must lie in (0, 0.5], got " + pivotThreshold);
            }
            if (threads < 1) {
                throw new InvalidInputException("the number of threads must be at least 1, got " + threads);
            }
        }
    }

    private final Settings settings;

    public MultifrontalLdl(Settings settings) {
        this.settings = settings;
    }

    /** A solver on the calling thread alone, for work whose caller has no setting for threads. */
    public static MultifrontalLdl serial() {
        return new MultifrontalLdl(new Settings(1e-6, 1, OrderingChoice.AUTO, KernelChoice.AUTO));
    }

    @Override
    public Factorization analyze(SparsePattern lower) {
        return new SparseFactorization(lower, settings);
    }
}
