package dev.tandem.lagrangian.internal.multipliers;

import dev.tandem.box.BoxStop;
import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.lagrangian.internal.violation.InfeasibilityTest;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Monitor;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Iterate;
import org.jspecify.annotations.Nullable;

/** Decides, after each outer iteration, whether the method of multipliers is over. */
final class Ending {
    private static final double GREATEST_PENALTY = 1e20;
    /** Below this penalty a stationary point of the violation may be a saddle that the iterates will still leave. */
    private static final double DECISIVE_PENALTY = 1e6;

    private static final double STATIONARY = 1e-6;
    /** The most outer iterations without a better residual in which the inner solver gives up, or is not needed. */
    private static final int MOST_IDLE = 15;

    private final Monitor monitor;
    private final InfeasibilityTest infeasibility;
    private double leastResidual = Double.POSITIVE_INFINITY;
    private int idle;

    Ending(ProgramRun run) {
        monitor = run.monitor();
        infeasibility = new InfeasibilityTest(run.problem());
    }

    /** Returns null if the run goes on. */
    @Nullable
    StopReason after(Subproblem subproblem, BoxStop stop, boolean adopted, double residual) {
        Iterate point = subproblem.point();
        if (residual <= monitor.tolerance() && stop != BoxStop.UNBOUNDED) {
            return StopReason.CONVERGED;
        }
        if (stop == BoxStop.UNDEFINED) {
            return StopReason.NUMERICAL_FAILURE;
        }
        // Either the program is unbounded, or the multipliers are about to be ruined by a runaway point.
        if (stop == BoxStop.UNBOUNDED
                && (adopted
                        || point.infeasibility() <= monitor.tolerance() * Math.max(1, Vectors.maxNorm(point.x())))) {
            return StopReason.DIVERGED;
        }
        if (residual < 0.9 * leastResidual) {
            leastResidual = residual;
            idle = 0;
        } else if (stop != BoxStop.SATISFIED || (subproblem.steps() == 0 && subproblem.residual() == 0)) {
            idle++;
        }
        boolean stuck = idle >= MOST_IDLE || subproblem.penalty() >= GREATEST_PENALTY;
        if (stop == BoxStop.UNBOUNDED && stuck) {
            return StopReason.DIVERGED;
        }
        if ((stuck || subproblem.penalty() >= DECISIVE_PENALTY)
                && stop != BoxStop.UNBOUNDED
                && point.infeasibility() > monitor.tolerance()
                && infeasibility.slope(point) <= STATIONARY) {
            return StopReason.INFEASIBILITY_STATIONARY;
        }
        if (stuck) {
            return StopReason.STALLED;
        }
        return monitor.mustStop() ? monitor.limit() : null;
    }
}
