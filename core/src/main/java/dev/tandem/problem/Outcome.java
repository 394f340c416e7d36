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
        return status() == Status.OPTIMAL
                ? "optimal solution found"
                : status() + ": " + stopReason().description();
    }
}
