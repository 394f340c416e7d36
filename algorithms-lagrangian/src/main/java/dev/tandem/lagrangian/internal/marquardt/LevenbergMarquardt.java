package dev.tandem.lagrangian.internal.marquardt;

import dev.tandem.fit.Fit;
import dev.tandem.fit.LeastSquares;
import dev.tandem.internal.fit.FitCheck;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Driver;
import dev.tandem.run.Monitor;
import dev.tandem.spi.RadiusRule;

/**
 * Moré's (1978) scaled trust-region method, with bounds. The first radius follows the residuals and not the
 * parameters, so that no step depends on a parameter's origin.
 */
public final class LevenbergMarquardt implements Driver<LeastSquares, Fit> {
    static final Need BOUNDS_ONLY = Need.of(
            LeastSquares.class,
            "a fit without constraints other than bounds",
            fit -> fit.program().rows() == 0);

    static final Option<Double> INITIAL_RADIUS = Option.real(
                    "initial-radius", 1, Range.POSITIVE, "first radius, as a multiple of the residuals' length")
            .from("Δ₀");
    static final Option<Double> LEAST_INFLUENCE = Option.real(
            "least-influence",
            1e-2,
            new Range(0, true, 1, false),
            "share of its influence on the residuals that a parameter must keep in one step, lest it end on a plateau");
    static final Option<Double> LARGEST_BEND = Option.real(
                    "largest-bend",
                    0.5,
                    Range.NON_NEGATIVE,
                    "longest correction for curvature, as a share of its step; 0 is none")
            .from("after Transtrum and Sethna (2012)");

    private static final int MOST_RESTARTS = 10;

    private final Descent.Settings settings;

    public LevenbergMarquardt(
            Options options,
            @Collaborator("ratio") RadiusRule radiusRule,
            @Collaborator("sparse-ldl") LinearSolver linearSolver) {
        settings = new Descent.Settings(
                radiusRule,
                linearSolver,
                options.get(INITIAL_RADIUS),
                options.get(LEAST_INFLUENCE),
                options.get(LARGEST_BEND));
    }

    private record Stop(double[] x, StopReason reason, long evaluations) {}

    @Override
    public Fit solve(LeastSquares problem, Monitor monitor) {
        NonlinearProgram program = problem.program();
        long spent = 0;
        for (int restarts = 0; ; restarts++) {
            Stop stop = descend(program, monitor, spent);
            spent = stop.evaluations();
            Fit fit = Fit.assess(problem, stop.x(), monitor.summary(stop.reason()));
            if (fit.status().isSolved() || restarts == MOST_RESTARTS || monitor.mustStop()) {
                return fit;
            }
            // The judge may know a way down that no slope shows, as from a saddle point.
            double[] lower = new FitCheck(problem.program())
                    .judge(stop.x(), monitor.tolerance(), monitor.acceptableTolerance())
                    .lowerPoint();
            if (lower == null) {
                return fit;
            }
            program = program.toBuilder().start(lower).build();
        }
    }

    /** A method of its own, so that the descent's Jacobians are garbage before the judge makes its own. */
    private Stop descend(NonlinearProgram program, Monitor monitor, long spent) {
        Descent descent = new Descent(program, settings, monitor, spent);
        StopReason reason = descent.run();
        return new Stop(descent.x(), reason, descent.evaluations());
    }
}
