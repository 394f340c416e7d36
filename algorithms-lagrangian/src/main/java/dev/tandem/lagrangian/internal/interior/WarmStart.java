package dev.tandem.lagrangian.internal.interior;

import dev.tandem.internal.formulation.StartingPoint;
import dev.tandem.lagrangian.internal.barrier.PrimalDual;
import dev.tandem.spi.Formulation;

/**
 * Begins at the solution of a nearby problem, with μ as small as it ended there. That is quickest while the same bounds
 * hold. If others do, the bounds block the steps, and the point is moved off them for a larger μ.
 */
final class WarmStart {
    /** The least relative distance of the start from its bounds. */
    static final double PUSH = 1e-9;

    static final double BARRIER = 1e-8;

    private static final double BLOCKED_STEP = 1e-2;
    private static final double RAISE = 100;
    private static final double GREATEST_BARRIER = 1e-4;
    private static final int MOST_RETREATS = 5;

    private int retreats;

    /** Sets z from the multipliers of the variables' bounds, which are positive for a lower bound. */
    static void setBoundMultipliers(PrimalDual state, double[] given) {
        for (int k = 0; k < state.z.length; k++) {
            double central = Math.min(1e-3, BARRIER / state.distance[k]);
            state.z[k] = Math.max(state.bounds.sign[k] * given[state.bounds.variable[k]], central);
        }
    }

    void retreatIfBlocked(BarrierMethod method) {
        boolean blocked = method.stepLength() > 0 && method.stepLength() < BLOCKED_STEP;
        if (!blocked || method.mu() >= GREATEST_BARRIER || retreats == MOST_RETREATS) {
            return;
        }
        retreats++;
        double mu = Math.min(GREATEST_BARRIER, RAISE * method.mu());
        PrimalDual state = method.state;
        Formulation problem = state.point.problem();
        double[] x = method.direction.x();
        for (int j = 0; j < x.length; j++) {
            x[j] = StartingPoint.inside(state.x()[j], problem.lower()[j], problem.upper()[j], RAISE * mu);
        }
        method.trial.moveTo(x);
        if (method.trial.progress(mu).isFinite() && method.trial.hasFiniteDerivatives()) {
            state.moveTo(x);
            for (int k = 0; k < state.z.length; k++) {
                state.z[k] = Math.max(state.z[k], Math.min(1, mu / state.distance[k]));
            }
            method.restart(mu);
        }
    }
}
