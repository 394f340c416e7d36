package dev.tandem.lagrangian.internal.multipliers;

import dev.tandem.lagrangian.PenaltyUpdate;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.spi.Iterate;

/** One penalty throughout, which is enough for a convex program. */
public final class ConstantPenalty implements PenaltyUpdate {
    static final Option<Double> VALUE = Option.real("value", 10, Range.POSITIVE, "the penalty")
            .from("c in Humes, Silva and Svaiter (2004), who give no value");

    private final double value;

    public ConstantPenalty(Options options) {
        value = options.get(VALUE);
    }

    @Override
    public double first(Iterate start) {
        return value;
    }

    @Override
    public double next(Subproblem finished) {
        return value;
    }
}
