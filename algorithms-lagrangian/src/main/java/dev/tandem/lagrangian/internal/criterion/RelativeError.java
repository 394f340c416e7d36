package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.run.Detail;
import java.util.ArrayList;
import java.util.List;

/**
 * The relative criterion that provably converges on convex programs (Eckstein and Silva, 2010, eq. 54). The auxiliary
 * point w adds up the errors so far, and tightens the test as they carry it away from x.
 */
public final class RelativeError extends HeuristicRelativeError {
    static final Option<Double> STRONG_BOUND = Option.real(
                    "strong-bound",
                    Double.POSITIVE_INFINITY,
                    new Range(0, false, Double.POSITIVE_INFINITY, true),
                    "also hold c times the error to this times ‖ỹ − y‖², so that the multipliers converge")
            .from("ζ in Eckstein and Silva (2010), eq. 46");

    /** This many subproblems use the heuristic test, to find a w near the solution. */
    private static final int WARM_UP = 3;

    private static final int MOST_RESETS = 5;
    /** w is reset when it makes the test this much stricter than the heuristic one. */
    private static final double TOO_STRICT = 100;

    private final double strongBound;
    private double[] auxiliary = new double[0];
    private int resets;

    public RelativeError(Options options) {
        super(options);
        strongBound = options.get(STRONG_BOUND);
    }

    @Override
    public boolean isMet(Subproblem subproblem) {
        double[] x = subproblem.point().x();
        if (auxiliary.length == 0) {
            auxiliary = x.clone();
        }
        if (isWarmingUp(subproblem)) {
            return super.isMet(subproblem);
        }
        double c = subproblem.penalty();
        double error = Vectors.norm(subproblem.subgradient());
        double distance = Vectors.distance(auxiliary, x);
        if (!pure && resets < MOST_RESETS && distance > TOO_STRICT * c * error) {
            Vectors.assign(auxiliary, x);
            distance = 0;
            resets++;
        }
        double change = subproblem.multiplierChange();
        return allows(subproblem, (2 * distance / c + error) * error) && c * error / strongBound <= change * change;
    }

    private boolean isWarmingUp(Subproblem subproblem) {
        return !pure && subproblem.iteration() <= WARM_UP;
    }

    @Override
    public void finished(Subproblem subproblem, boolean solved) {
        super.finished(subproblem, solved);
        if (subproblem.isUnbounded()) {
            return; // neither the point nor its subgradient says anything about the solution
        }
        if (isWarmingUp(subproblem)) {
            Vectors.assign(auxiliary, subproblem.point().x());
        } else {
            Vectors.addScaled(auxiliary, -subproblem.penalty(), subproblem.subgradient());
        }
    }

    @Override
    public List<Detail> details() {
        List<Detail> details = new ArrayList<>(super.details());
        details.add(new Detail("resets", resets));
        return details;
    }

    /** w. */
    double[] auxiliary() {
        return auxiliary;
    }
}
