package dev.tandem.lagrangian.internal.multipliers;

import dev.tandem.lagrangian.PenaltyUpdate;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.run.CommonOptions;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;

/** Raises the penalty unless both the violation φ and the largest multiplier κ of an inactive row fall fast enough. */
public final class SeparateProgress implements PenaltyUpdate {
    static final Option<Double> INITIAL = Option.real("initial", 5, Range.POSITIVE, "first penalty")
            .from("c0 in Eckstein and Silva (2010), section 6");
    static final Option<Double> GAIN = Option.real("gain", 0.5, Range.FRACTION, "share to which φ and κ must fall")
            .from("Eckstein and Silva (2010), eqs. 68 and 69");
    static final Option<Double> GROWTH = Option.real("growth", 5, Range.above(1), "factor that raises the penalty")
            .from("Eckstein and Silva (2010), section 6");

    /**
     * The paper's ε. A row with less slack is active, and that slack counts towards φ: its multiplier will not fall, so
     * a tighter tolerance in this place would raise the penalty at every iteration.
     */
    private static final double INACTIVE = 1e-4;

    private final Options options;
    private final double tolerance;
    private double previousViolation = Double.POSITIVE_INFINITY;
    private double previousMultiplier = Double.POSITIVE_INFINITY;

    public SeparateProgress(Options options) {
        this.options = options;
        tolerance = options.get(CommonOptions.TOLERANCE);
    }

    @Override
    public double first(Iterate start) {
        return options.get(INITIAL);
    }

    @Override
    public double next(Subproblem finished) {
        if (finished.isUnbounded()) {
            return finished.penalty() * options.get(GROWTH);
        }
        Iterate point = finished.point();
        Formulation problem = point.problem();
        double violation = 0;
        double multiplier = 0;
        for (int i = 0; i < problem.rows(); i++) {
            violation = Math.max(violation, Math.abs(point.violation(i)));
            double y = point.multipliers()[i];
            double value = point.constraints()[i];
            double slack = y > 0 ? problem.rowUpper()[i] - value : value - problem.rowLower()[i];
            if (y != 0 && problem.rowLower()[i] < problem.rowUpper()[i]) {
                multiplier = slack >= INACTIVE ? Math.max(multiplier, Math.abs(y)) : multiplier;
                violation = slack >= tolerance && slack < INACTIVE ? Math.max(violation, slack) : violation;
            }
        }
        boolean enough = falls(violation, previousViolation) && falls(multiplier, previousMultiplier);
        previousViolation = violation;
        previousMultiplier = multiplier;
        return finished.penalty() * (enough ? 1 : options.get(GROWTH));
    }

    private boolean falls(double measure, double previous) {
        return measure < tolerance || measure <= options.get(GAIN) * previous;
    }
}
