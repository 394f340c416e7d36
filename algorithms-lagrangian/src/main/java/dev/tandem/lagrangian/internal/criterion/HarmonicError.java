package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;

/** The classical tests, with the sequence ε = 1/(1 + k/5) of Humes, Silva and Svaiter (2004). */
public abstract class HarmonicError implements InnerCriterion {
    HarmonicError() {}

    /** The largest error, times c. */
    abstract double allowed(Subproblem subproblem, double epsilon);

    @Override
    public final boolean isMet(Subproblem subproblem) {
        double epsilon = 1 / (1 + (subproblem.iteration() - 1) / 5.0);
        // The sequence falls too slowly to drive a run to a tight tolerance, so each subproblem gets at least a step.
        return subproblem.steps() > 0
                && subproblem.penalty() * Vectors.norm(subproblem.subgradient()) <= allowed(subproblem, epsilon);
    }

    /** Rockafellar's first test for the proximal method: ε². */
    public static final class Absolute extends HarmonicError {
        @Override
        double allowed(Subproblem subproblem, double epsilon) {
            return epsilon * epsilon;
        }
    }

    /** His second test: ε² times the length of the step in x and y. */
    public static final class OfStep extends HarmonicError {
        @Override
        double allowed(Subproblem subproblem, double epsilon) {
            double primal = Vectors.distance(subproblem.point().x(), subproblem.center());
            return epsilon * epsilon * Math.hypot(primal, subproblem.multiplierChange());
        }
    }

    /** The test for the method without a proximal term: ε times the change in the multipliers. */
    public static final class OfMultipliers extends HarmonicError {
        @Override
        double allowed(Subproblem subproblem, double epsilon) {
            return epsilon * subproblem.multiplierChange();
        }
    }
}
