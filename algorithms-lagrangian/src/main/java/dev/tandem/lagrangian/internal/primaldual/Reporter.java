package dev.tandem.lagrangian.internal.primaldual;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.internal.barrier.PrimalDual;
import dev.tandem.lagrangian.internal.violation.InfeasibilityTest;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Monitor;
import dev.tandem.run.ProgramRun;
import org.jspecify.annotations.Nullable;

/** Reports each point with the multipliers y/ρ, and says whether the run is over. */
final class Reporter {
    private static final double DIVERGENCE = 1e20;
    private static final double ROUNDING = 1e-13;
    private static final int MOST_ACCEPTABLE_STEPS = 15;
    /** The slope of the violation that passes for 0 when no step is left. */
    private static final double FLAT_ENOUGH = 1e-5;

    private final ProgramRun run;
    private final Monitor monitor;
    private final PrimalDualMethod method;
    private final PrimalDual state;
    private final Parameters parameters;
    private final InfeasibilityTest infeasibility;
    private final double[] weighted;
    private int acceptableSteps;

    Reporter(ProgramRun run, PrimalDualMethod method) {
        this.run = run;
        this.method = method;
        monitor = run.monitor();
        state = method.conditions.state;
        parameters = method.conditions.parameters;
        infeasibility = new InfeasibilityTest(run.problem());
        weighted = new double[run.problem().rows()];
    }

    /** Returns null if the run goes on. */
    @Nullable
    StopReason report(String phase) {
        double psi = method.conditions.feasibility();
        double residual = announce(phase, psi);
        if (residual <= monitor.tolerance()) {
            if (!parameters.hasLostObjective()) {
                return StopReason.CONVERGED;
            }
            parameters.detecting = false; // so the driver starts again, with the objective
        }
        acceptableSteps = residual <= monitor.acceptableTolerance() ? acceptableSteps + 1 : 0;
        if (acceptableSteps == MOST_ACCEPTABLE_STEPS) {
            return StopReason.STALLED;
        }
        if (hasSolvedFeasibilityProblem(psi)) {
            return StopReason.INFEASIBILITY_STATIONARY;
        }
        if (Vectors.maxNorm(state.x()) > DIVERGENCE) {
            return StopReason.DIVERGED;
        }
        return monitor.mustStop() ? monitor.limit() : null;
    }

    /** Why a run ends that can take no further step. */
    StopReason stalled() {
        return isLeastInfeasible(FLAT_ENOUGH) ? StopReason.INFEASIBILITY_STATIONARY : StopReason.STALLED;
    }

    private double announce(String phase, double psi) {
        double gap = method.conditions.penaltyGap();
        Vectors.assign(weighted, state.y());
        Vectors.scale(state.y(), 1 / parameters.rho);
        double residual = run.report(
                phase,
                state.point,
                new Detail("rho", parameters.rho),
                new Detail("sigma", parameters.sigma),
                new Detail("mu", parameters.mu),
                new Detail("psi", psi),
                new Detail("gap", gap),
                new Detail("step", method.stepLength()));
        Vectors.assign(state.y(), weighted);
        return residual;
    }

    /** The tests of Tran (2018), section 4.4. Rounding blurs Ψ in proportion to y, which grows as 1/σ. */
    private boolean hasSolvedFeasibilityProblem(double psi) {
        double tolerance = monitor.tolerance();
        if (parameters.detecting && parameters.rho <= tolerance) {
            double blur = parameters.rho < 10 * PenaltyRule.LEAST_RHO ? tolerance : ROUNDING;
            return psi <= Math.max(tolerance, blur * Vectors.maxNorm(state.y())) && isLeastInfeasible(100 * tolerance);
        }
        return parameters.sigma <= tolerance && isLeastInfeasible(tolerance);
    }

    private boolean isLeastInfeasible(double slope) {
        return method.conditions.infeasibility() > monitor.tolerance() && infeasibility.slope(state.point) <= slope;
    }
}
