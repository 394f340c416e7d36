package dev.tandem.spi;

/** How a feasibility phase ended. */
public enum Restoration {
    /** The restored point satisfies the task, or is feasible to rounding. */
    RESTORED,
    /** The restored point is stationary for the infeasibility, and does not satisfy the task. */
    STATIONARY,
    /** No further progress could be made, or the task ended the phase. */
    FAILED
}
