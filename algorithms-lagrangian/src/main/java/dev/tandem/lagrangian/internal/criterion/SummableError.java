package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;

/** Allows the k-th subproblem an error of η/(k²c), and less far from the origin. */
public final class SummableError implements InnerCriterion {
    static final Option<Double> INITIAL = Option.real("initial", 0.1, Range.POSITIVE, "the first term of the series")
            .from("η in Eckstein and Silva (2010), eqs. 61 and 62");

    private static final double LARGE_VARIABLE = 1e4;

    private final double initial;

    public SummableError(Options options) {
        initial = options.get(INITIAL);
    }

    @Override
    public boolean isMet(Subproblem subproblem) {
        double[] x = subproblem.point().x();
        double k = subproblem.iteration();
        double size = Math.max(1, Vectors.norm(x) / (LARGE_VARIABLE * Math.sqrt(x.length)));
        // The series falls too slowly to drive a run to a tight tolerance, so each subproblem gets at least a step.
        return subproblem.steps() > 0
                && Vectors.norm(subproblem.subgradient()) <= initial / (k * k * subproblem.penalty() * size);
    }
}
