package dev.tandem.problem;

/** Why a run stopped. What the point is worth is a separate matter: see {@link Status}. */
public enum StopReason {
    CONVERGED("the stopping test was met"),
    INFEASIBILITY_STATIONARY("the constraint violation cannot be reduced from here"),
    DIVERGED("the iterates grew without bound"),
    STALLED("no further progress could be made"),
    CYCLING("the method returned to an earlier state"),
    RESTORATION_FAILED("the feasibility phase failed"),
    NUMERICAL_FAILURE("a function or a linear system could not be evaluated"),
    ITERATION_LIMIT("the iteration limit was reached"),
    TIME_LIMIT("the time limit was reached"),
    CANCELLED("the run was cancelled"),
    EVALUATION_LIMIT("the limit on evaluations was reached"),
    NOISE("noise in the functions hides further progress, and limits the verdict");

    private final String description;

    StopReason(String description) {
        this.description = description;
    }

    /** The reason as a clause, for messages. */
    public String description() {
        return description;
    }

    /** Whether the run was stopped from outside, with the method still able to go on. */
    public boolean isLimit() {
        return this == ITERATION_LIMIT || this == TIME_LIMIT || this == EVALUATION_LIMIT || this == CANCELLED;
    }
}
