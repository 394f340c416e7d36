package dev.tandem.restoration.internal.subproblem;

import dev.tandem.internal.math.Vectors;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Monitor;
import dev.tandem.run.Run;
import dev.tandem.spi.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Reports a loop's points, and says when to stop. A method may limit the multipliers that it works with, so each point
 * is judged with the unlimited estimate and then given the limited one.
 */
public final class Termination {
    private static final double DIVERGENCE = 1e20;
    /** A feasible point this far out, with an objective this low, need not go on until rounding hides the rows. */
    private static final double RUNAWAY = 1e14;
    /** Relative changes of the objective below this are too near its rounding errors to judge a step by. */
    private static final double NOISE = 1e-11;
    /** How many iterations may pass without a better residual, once that is acceptable. */
    private static final int PATIENCE = 20;

    private final Run run;
    private final Monitor monitor;
    private final double multiplierLimit;
    private double residual = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private int idle;
    /** For how many of the idle iterations the objective has stayed at this value too. */
    private int frozen;

    private double levelObjective;

    public Termination(Run run, double multiplierLimit) {
        this.run = run;
        this.multiplierLimit = multiplierLimit;
        monitor = run.monitor();
    }

    /** Gives a point the multipliers that the method works with. */
    public void adopt(Iterate point, double[] estimate) {
        for (int i = 0; i < estimate.length; i++) {
            point.multipliers()[i] = Vectors.clamp(estimate[i], -multiplierLimit, multiplierLimit);
        }
    }

    /** Returns why to stop, or null to go on. */
    public @Nullable StopReason report(Iterate point, double[] estimate, Detail... details) {
        return report("", point, estimate, details);
    }

    /** As above, for an iteration of a named phase. */
    public @Nullable StopReason report(String phase, Iterate point, double[] estimate, Detail... details) {
        Vectors.assign(point.multipliers(), estimate);
        residual = run.report(phase, point, details);
        adopt(point, estimate);
        if (residual <= monitor.tolerance()) {
            return StopReason.CONVERGED;
        }
        idle++;
        if (residual < 0.9 * least) {
            least = residual;
            idle = 0;
        }
        boolean level = Math.abs(point.objective() - levelObjective) <= NOISE * Math.abs(levelObjective);
        frozen = level && idle > 0 && isNearlyFeasible(point) ? frozen + 1 : 0;
        levelObjective = frozen > 0 ? levelObjective : point.objective();
        boolean stalled = frozen >= 5 * PATIENCE || (least <= monitor.acceptableTolerance() && idle >= PATIENCE);
        return stalled ? StopReason.STALLED : limit(point);
    }

    /** As {@link #report}, for a loop that must find out by itself whether it has converged. */
    public @Nullable StopReason reportWithoutDerivatives(Iterate point, double[] estimate, Detail... details) {
        Vectors.assign(point.multipliers(), estimate);
        run.reportWithoutDerivatives("", point, details);
        adopt(point, estimate);
        return limit(point);
    }

    private @Nullable StopReason limit(Iterate point) {
        double size = Vectors.maxNorm(point.x());
        if (size > DIVERGENCE || (Math.min(size, -point.objective()) > RUNAWAY && isNearlyFeasible(point))) {
            return StopReason.DIVERGED;
        }
        return monitor.mustStop() ? monitor.limit() : null;
    }

    /**
     * Whether a rejected point should be taken after all. Next to a solution values differ only by rounding, and the
     * residual is the better guide.
     *
     * @param change the larger of the predicted decrease and the actual increase
     */
    public boolean improvesWithinNoise(Iterate trial, double[] estimate, double change) {
        if (!(change <= NOISE * Math.max(1, Math.abs(trial.objective())) && isNearlyFeasible(trial))) {
            return false;
        }
        Vectors.assign(trial.multipliers(), estimate);
        boolean improves = run.residual(trial) <= 0.99 * residual;
        adopt(trial, estimate);
        return improves;
    }

    /** Whether the infeasibility is small enough, for a point of that size, to be put down to rounding. */
    public boolean isNearlyFeasible(Iterate point) {
        return point.infeasibility() <= monitor.tolerance() * Math.max(1, Vectors.maxNorm(point.x()));
    }
}
