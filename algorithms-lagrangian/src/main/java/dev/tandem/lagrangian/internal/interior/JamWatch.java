package dev.tandem.lagrangian.internal.interior;

/**
 * Notices that step after step is cut short by the nearest bound. Then μ is too small for the distance still to go: the
 * iterates creep along the boundary and meet one bound at a time, where a larger μ would lead them inside.
 */
final class JamWatch {
    /** The factor by which μ should then rise. */
    static final double RAISE = 10;

    private static final double SHORT_STEP = 0.3;
    private static final int FEASIBLE_PATIENCE = 5;

    /** Short steps are usual, for a while, on the way to feasibility. */
    private static final int INFEASIBLE_PATIENCE = 15;

    private static final double FEASIBLE = 1e-4;

    /** With a smaller μ the run is near its end, and would lose more by a rise than it gains. */
    private static final double LEAST_MU = 1e-3;

    /** A limit keeps the monotone rule's convergence. */
    private static final int MOST_RAISES = 3;

    private int blockedSteps;
    private int raises;

    /** Takes note of a step, and returns whether μ should rise. */
    boolean isJammedAfter(double length, double longest, double infeasibility, double mu) {
        blockedSteps = length == longest && length < SHORT_STEP ? blockedSteps + 1 : 0;
        int patience = infeasibility <= FEASIBLE ? FEASIBLE_PATIENCE : INFEASIBLE_PATIENCE;
        if (blockedSteps < patience || mu < LEAST_MU || raises == MOST_RAISES) {
            return false;
        }
        blockedSteps = 0;
        raises++;
        return true;
    }
}
