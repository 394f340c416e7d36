package dev.tandem.app.internal.ampl;

import dev.tandem.problem.Outcome;
import dev.tandem.problem.Status;

/** The ends of a run, with Ipopt's result codes and the phrases that its clients search for. */
enum IpoptExit {
    OPTIMAL(0, "Optimal Solution Found."),
    ACCEPTABLE(1, "Solved To Acceptable Level."),
    INFEASIBLE(200, "Problem may be infeasible."),
    UNBOUNDED(300, "Iterates diverging; problem might be unbounded."),
    ITERATION_LIMIT(400, "Maximum Number of Iterations Exceeded."),
    TIME_LIMIT(401, "Maximum CPU Time Exceeded."),
    STOPPED(403, "Stopped as requested."),
    FAILED(500, "Not solved.");

    final int code;
    final String message;

    IpoptExit(int code, String message) {
        this.code = code;
        this.message = message;
    }

    static IpoptExit of(Outcome outcome) {
        if (outcome.status() != Status.LIMIT) {
            return of(outcome.status());
        }
        return switch (outcome.stopReason()) {
            case ITERATION_LIMIT, EVALUATION_LIMIT -> ITERATION_LIMIT;
            case TIME_LIMIT -> TIME_LIMIT;
            default -> STOPPED;
        };
    }

    static IpoptExit of(Status status) {
        return switch (status) {
            case OPTIMAL -> OPTIMAL;
            case ACCEPTABLE -> ACCEPTABLE;
            case INFEASIBLE -> INFEASIBLE;
            case UNBOUNDED -> UNBOUNDED;
            case LIMIT -> STOPPED;
            case FAILED -> FAILED;
        };
    }
}
