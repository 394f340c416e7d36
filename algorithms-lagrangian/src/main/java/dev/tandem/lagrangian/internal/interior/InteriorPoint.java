package dev.tandem.lagrangian.internal.interior;

import dev.tandem.driver.ProgramDriver;
import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.internal.barrier.BarrierUpdate;
import dev.tandem.lagrangian.internal.barrier.PrimalDual;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.problem.StopReason;
import dev.tandem.run.CommonOptions;
import dev.tandem.run.Detail;
import dev.tandem.run.Form;
import dev.tandem.run.Monitor;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Acceptance;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.HessianModel;
import dev.tandem.spi.LineSearch;
import dev.tandem.spi.Restoration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The driver: barrier steps until the program is solved, and a feasibility phase whenever a step is rejected. */
public final class InteriorPoint extends ProgramDriver {
    static final Option<Double> INITIAL_BARRIER = Option.real(
                    "initial-barrier", 0.1, Range.POSITIVE, "first value of μ")
            .from("μ0 in Wächter and Biegler (2006), algorithm A");
    static final Option<Double> BOUND_PUSH = Option.real(
                    "bound-push", 1e-2, Range.open(0, 0.5), "least relative distance of the start from its bounds")
            .from("κ1 and κ2 in Wächter and Biegler (2006), section 3.6");
    static final Option<Integer> CORRECTIONS = Option.integer(
                    "corrections", 4, Range.NON_NEGATIVE, "most second-order corrections in one line search")
            .from("pmax in Wächter and Biegler (2006), algorithm A");
    static final Option<Boolean> SCALING = Option.flag(
                    "scaling", true, "scale the objective and the rows by their gradients at the start")
            .from("Wächter and Biegler (2006), section 3.8");

    /** The name under which each iteration reports δw. */
    public static final String SHIFT = "shift";

    private static final double LARGEST_FIRST_MULTIPLIER = 1e3;
    private static final double ESCAPE_BARRIER = 1e-4;
    private static final double DIVERGENCE = 1e20;
    /** A first barrier problem that is unsolved after so many steps probably has no minimum to speak of. */
    private static final int DRIFT_PATIENCE = 30;

    /** The inertia at a point with a larger residual, and so other multipliers, says nothing of the solution. */
    private static final double NEAR = 1e-2;

    private static final int MOST_ESCAPES = 5;
    private static final int MOST_FRESH_STARTS = 3;

    private final Options options;
    private final BarrierParts parts;
    private final FeasibilityPhase feasibility;
    private @Nullable InteriorRestoration restoration;
    private int freshStarts;

    public InteriorPoint(
            Options options,
            @Collaborator("monotone") BarrierUpdate barrierUpdate,
            @Collaborator("margin") Acceptance acceptance,
            @Collaborator("armijo") LineSearch lineSearch,
            @Collaborator("elastic") FeasibilityPhase feasibility,
            @Collaborator("automatic") HessianModel hessianModel,
            @Collaborator("sparse-ldl") LinearSolver linearSolver) {
        this.options = options;
        this.feasibility = feasibility;
        parts = new BarrierParts(
                barrierUpdate, acceptance, lineSearch, hessianModel, linearSolver, options.get(CORRECTIONS));
    }

    @Override
    protected Form form(NonlinearProgram program) {
        boolean warm = program.isWarmStarted();
        // Rows are widened by nearly all that the tolerance allows, as in section 3.5, less room for rounding.
        double allowed = Math.min(1e-8, options.get(CommonOptions.TOLERANCE));
        double relaxation = Math.max(0.9 * allowed, allowed - 1e-12);
        return Form.EQUALITIES
                .withScaling(options.get(SCALING))
                .withRelaxation(relaxation)
                .withInteriorPush(warm ? WarmStart.PUSH : options.get(BOUND_PUSH));
    }

    @Override
    protected StopReason iterate(ProgramRun run) {
        Monitor monitor = run.monitor();
        double[] given = run.startBoundMultipliers().orElse(null);
        BarrierMethod method = start(run, given);
        StallWatch watch = new StallWatch(monitor.acceptableTolerance());
        int optimalSteps = 0;
        double initialMu = method.mu();
        WarmStart warm = given == null ? null : new WarmStart();
        int escapes = 0;
        double residual = Double.POSITIVE_INFINITY;
        while (true) {
            double previous = residual;
            residual = report(run, method);
            optimalSteps = residual <= monitor.tolerance() ? optimalSteps + 1 : 0;
            // On a plateau the residual is small long before the barrier has done its work.
            if (optimalSteps > (method.state.complementarity() <= 100 * monitor.tolerance() ? 0 : 10)) {
                boolean convex = previous <= NEAR && method.system.primalShift() == 0;
                if (convex || escapes++ == MOST_ESCAPES || monitor.mustStop() || !SaddleEscape.attempt(method)) {
                    return StopReason.CONVERGED;
                }
                method.start(ESCAPE_BARRIER, floor(run));
                continue;
            }
            if (watch.stalledAt(residual, method.state.point.objective(), method.error.primal())) {
                return StopReason.STALLED;
            }
            if (hasDiverged(method.state)) {
                return StopReason.DIVERGED;
            }
            if (monitor.mustStop()) {
                return monitor.limit();
            }
            if (warm != null) {
                warm.retreatIfBlocked(method);
            }
            method.dropBarrierIfDetermined();
            method.lowerFloor();
            if (monitor.iterations() >= DRIFT_PATIENCE && method.mu() >= initialMu) {
                method.holdNearBounds();
            }
            StopReason stop =
                    switch (method.step()) {
                        case TAKEN -> null;
                        case NEGLIGIBLE -> stalled(run, method);
                        case REJECTED ->
                            residual <= monitor.acceptableTolerance() ? StopReason.STALLED : restore(run, method);
                    };
            if (stop != null) {
                return stop;
            }
        }
    }

    /** Sets the method up, warm if the bounds' multipliers are given. */
    private BarrierMethod start(ProgramRun run, double @Nullable [] given) {
        BarrierMethod method = new BarrierMethod(run.problem(), parts);
        PrimalDual state = method.state;
        state.moveTo(run.problem().start());
        Vectors.assign(state.y(), run.start().multipliers());
        Arrays.fill(state.z, 1);
        double mu = options.get(INITIAL_BARRIER);
        if (given != null) {
            mu = WarmStart.BARRIER;
            WarmStart.setBoundMultipliers(state, given);
        } else if (Vectors.maxNorm(state.y()) == 0) {
            method.system.estimateMultipliers(LARGEST_FIRST_MULTIPLIER);
        }
        method.start(mu, floor(run));
        return method;
    }

    /** The tolerance holds for the unscaled objective, so μ must fall further where that was scaled down. */
    private static double floor(ProgramRun run) {
        return run.monitor().tolerance() * run.problem().objectiveScale() / 11;
    }

    private static double report(ProgramRun run, BarrierMethod method) {
        return run.report(
                "",
                method.state.point,
                new Detail("mu", method.mu()),
                new Detail(SHIFT, method.system.primalShift()),
                new Detail("step", method.stepLength()));
    }

    private static StopReason stalled(ProgramRun run, BarrierMethod method) {
        report(run, method);
        return StopReason.STALLED;
    }

    private static boolean hasDiverged(PrimalDual state) {
        return Vectors.maxNorm(state.x()) > DIVERGENCE;
    }

    /** Returns why the run must stop, or null if it can go on. */
    private @Nullable StopReason restore(ProgramRun run, BarrierMethod method) {
        double feasible = 1e-2 * run.monitor().tolerance();
        if (method.error.primal() <= feasible) {
            return startAfresh(run, method) ? null : StopReason.STALLED;
        }
        if (restoration == null) {
            restoration = new InteriorRestoration(method, run);
        }
        Restoration outcome = restoration.run(feasibility);
        if (outcome == Restoration.RESTORED) {
            return null;
        }
        if (run.monitor().mustStop()) {
            return run.monitor().limit();
        }
        if (Vectors.maxNorm(restoration.restored().constraints())
                <= run.monitor().acceptableTolerance()) {
            restoration.adopt(); // feasible, and only the filter stands in the way
            return startAfresh(run, method) ? null : StopReason.RESTORATION_FAILED;
        }
        return outcome == Restoration.STATIONARY ? StopReason.INFEASIBILITY_STATIONARY : StopReason.RESTORATION_FAILED;
    }

    /** Drops the multipliers and the filter, which are all that can hold up a feasible point. */
    private boolean startAfresh(ProgramRun run, BarrierMethod method) {
        if (freshStarts++ == MOST_FRESH_STARTS || !method.state.hasFiniteDerivatives()) {
            return false;
        }
        PrimalDual state = method.state;
        for (int k = 0; k < state.z.length; k++) {
            state.z[k] = Math.min(LARGEST_FIRST_MULTIPLIER, method.mu() / state.distance[k]);
        }
        method.system.estimateMultipliers(LARGEST_FIRST_MULTIPLIER);
        method.start(method.mu(), floor(run));
        return true;
    }
}
