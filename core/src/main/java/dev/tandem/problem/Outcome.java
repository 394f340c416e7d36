package dev.tandem.problem;

/** What every answer carries, whatever the class of problem. */
public interface Outcome {
    /** What the returned point is. */
    Status status();

    /** The objective at the returned point; for a problem without one, its natural residual. */
    double objective();

    /** The facts of the run. */
    RunSummary run();

    /** Why the run stopped. */
    default StopReason stopReason() {
        return run().stopReason();
    }

    /** The recipe that ran. */
    default String algorithm() {
        return run().algorithm();
    }

    /** The number of iterations, not counting the starting point. */
    default int iterations() {
        return run().iterations();
    }

    /** The wall-clock time of the run. */
    default double seconds() {
        return run().seconds();
    }

    /** A sentence for the user: the status and, unless it is optimal, the reason. */
    default String message() {
        if (status() == Status.OPTIMAL) {
            return "optimal solution found";
        }
        // Where the point does not bear out why the method stopped, the method's reason would contradict the status.
        String reason =
                switch (stopReason()) {
                    case CONVERGED ->
                        status() == Status.ACCEPTABLE
                                ? "the method stopped at a point that meets only the acceptable tolerance"
                                : "the method stopped at a point that could not be confirmed as a solution";
                    case INFEASIBILITY_STATIONARY ->
                        status() == Status.INFEASIBLE
                                ? stopReason().description()
                                : "the method made no further progress towards feasibility";
                    case DIVERGED ->
                        status() == Status.UNBOUNDED
                                ? "the objective improves without limit along a feasible path"
                                : "the iterates ran off, but no feasible path of unlimited gain was found";
                    default -> stopReason().description();
                };
        return status() + ": " + reason;
    }
}
