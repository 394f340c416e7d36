package dev.tandem.lagrangian;

import dev.tandem.spi.Iterate;

/**
 * The minimisation of f(x) + (c/2) dist²(rows(x) + y/c, their bounds) + (γ/2)‖x − x̄‖² within the variables' bounds, at
 * the inner solver's current iterate. Arrays are shared, not copied: do not write into them.
 */
public interface Subproblem {
    /** k: 1 for the first subproblem, and 0 before it. */
    int iteration();

    /** How many steps the inner solver has taken on this subproblem. */
    int steps();

    /** c. */
    double penalty();

    /** γ. */
    double proximalWeight();

    /** x̄, which may lie outside the bounds. */
    double[] center();

    /** y. */
    double[] estimates();

    /** The iterate x̃, with the multipliers ỹ that would follow from it. */
    Iterate point();

    /** The shortest subgradient of the subproblem at x̃. */
    double[] subgradient();

    /** ‖ỹ − y‖. */
    double multiplierChange();

    /** ‖ỹ − y‖∞ / c, which is 0 exactly where x̃ is feasible and complementary to y. */
    double residual();

    /** Whether the inner solver gave up because the subproblem has no minimum. */
    boolean isUnbounded();
}
