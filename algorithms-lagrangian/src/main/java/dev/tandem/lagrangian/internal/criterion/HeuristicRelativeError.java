package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.run.Detail;
import java.util.List;

/** Allows an error in proportion to the change in the multipliers (Eckstein and Silva, 2010, eq. 63). */
public class HeuristicRelativeError implements InnerCriterion {
    static final Option<Double> SIGMA = Option.real(
                    "sigma", 0.99, new Range(0, true, 1, false), "first and greatest value of the relative error σ")
            .from("Eckstein and Silva (2010), section 6");
    static final Option<Boolean> PURE = Option.flag(
                    "pure", false, "the method of the theory: σ fixed, and neither warm-up nor resets of w")
            .from("Eckstein and Silva (2010), eqs. 52 to 57");

    private static final double ADAPTATION = 10;

    final boolean pure;
    private final double greatestSigma;
    private double sigma;

    public HeuristicRelativeError(Options options) {
        pure = options.get(PURE);
        greatestSigma = options.get(SIGMA);
        sigma = greatestSigma;
    }

    /** Whether a squared error is within σ‖ỹ − y‖²/c². */
    final boolean allows(Subproblem subproblem, double squaredError) {
        double change = subproblem.multiplierChange() / subproblem.penalty();
        return squaredError <= sigma * change * change;
    }

    @Override
    public boolean isMet(Subproblem subproblem) {
        return allows(subproblem, Vectors.dot(subproblem.subgradient(), subproblem.subgradient()));
    }

    @Override
    public void finished(Subproblem subproblem, boolean solved) {
        if (!pure && !solved) {
            sigma = Math.min(greatestSigma, ADAPTATION * sigma);
        } else if (!pure && subproblem.steps() == 0) {
            sigma /= ADAPTATION;
        }
    }

    @Override
    public List<Detail> details() {
        return List.of(new Detail("sigma", sigma));
    }
}
