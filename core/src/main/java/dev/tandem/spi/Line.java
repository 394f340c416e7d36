package dev.tandem.spi;

/** A function along a direction, as a line search sees it. Steps are multiples of the direction. */
public interface Line {
    /** The value at the step 0. */
    double initialValue();

    /** Negative along a direction of descent. */
    double initialSlope();

    /** The step to try first. */
    default double firstStep() {
        return Math.min(1, longestStep());
    }

    /** No longer step may be evaluated. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** Below this the search has failed. Always positive. */
    default double shortestStep() {
        return 1e-20;
    }

    /** Moves the trial point to a step, and returns the value there: NaN or +∞ where the function is undefined. */
    double moveTo(double step);

    /** The derivative at the trial point. It usually costs a gradient. */
    double slope();

    /** The second derivative at the trial point, or NaN if the problem cannot give it. */
    default double curvature() {
        return Double.NaN;
    }

    /**
     * Whether the trial point may be taken. The owner of the line has the last word: one with a filter or a merit
     * function puts that test in place of the search's own.
     *
     * @param sufficientDecrease the search's own verdict, such as Armijo's condition
     */
    default boolean accepts(boolean sufficientDecrease) {
        return sufficientDecrease;
    }
}
