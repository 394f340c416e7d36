package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;

/** Holds the subgradient's largest entry to a tolerance that falls geometrically. */
public final class DecreasingTolerance implements InnerCriterion {
    static final Option<Double> INITIAL = Option.real("initial", 1e-4, Range.POSITIVE, "the first tolerance")
            .from("ε1 in Castelani et al. (2009), algorithm 2.1");
    static final Option<Double> SHRINK =
            Option.real("shrink", 0.1, Range.FRACTION, "factor on the tolerance after each solved subproblem");

    private final double shrink;
    private double tolerance;

    public DecreasingTolerance(Options options) {
        shrink = options.get(SHRINK);
        tolerance = options.get(INITIAL);
    }

    @Override
    public boolean isMet(Subproblem subproblem) {
        return Vectors.maxNorm(subproblem.subgradient()) <= tolerance;
    }

    @Override
    public void finished(Subproblem subproblem, boolean solved) {
        tolerance *= solved ? shrink : 1;
    }
}
