package dev.tandem.spi;

import dev.tandem.part.Role;

/**
 * Combines objective and infeasibility in one number, with a weight that it adapts itself. For each proposed step a
 * driver calls {@link #adapt}, then accepts a trial point whose value is lower by {@link #requiredDecrease}.
 */
@Role("merit-function")
public non-sealed interface MeritFunction extends Acceptance {
    /** The merit of a point under the current weight; lower is better. */
    double value(Progress point);

    /** Changes the weight, if need be, so that the predicted gain in feasibility outweighs the loss in objective. */
    void adapt(Progress current, Progress predicted);

    /**
     * As {@link #adapt(Progress, Progress)}, for a step that starts from a restored point. The prediction has that
     * point's infeasibility.
     */
    default void adapt(Progress current, Progress restored, Progress predicted) {
        adapt(current, predicted);
    }

    /** The last step was rejected, and the next need not be bound by the weight that was adapted to it. */
    default void retract() {}

    /** The least decrease in value that makes a step with that prediction acceptable. */
    default double requiredDecrease(Progress current, Progress predicted) {
        return 1e-4 * (value(current) - value(predicted));
    }

    /** A step was accepted, and the iteration is over. */
    default void stepAccepted(Progress reached) {}

    /** The current weight, for logs. */
    double weight();
}
