package dev.tandem.complementarity.internal.relaxation;

import dev.tandem.equilibrium.ComplementarityProgram;
import dev.tandem.internal.convex.Linearity;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Residuals;
import dev.tandem.nlp.Result;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Driver;
import dev.tandem.run.Monitor;
import dev.tandem.solver.Solver;
import java.util.Arrays;

/**
 * The regularisation of Scholtes (2001): each complementarity becomes a product of at most t, and t falls to 0. Once
 * the sides of the pairs can be told apart, the program of that branch is solved, which makes them exact.
 */
public final class Scholtes implements Driver<ComplementarityProgram, Result> {
    static final Option<Double> INITIAL_RELAXATION = Option.real(
                    "initial-relaxation", 1, Range.POSITIVE, "first bound on the products")
            .from("t in Scholtes (2001)");
    static final Option<Double> RELAXATION_FACTOR =
            Option.real("relaxation-factor", 0.1, Range.FRACTION, "factor applied to t after each subproblem");

    /** The branch is tried once t, or the distance from complementarity, is this small. */
    private static final double IDENTIFIED = 2e-6;

    private static final double LEAST_RELAXATION = 1e-12;

    private final Options options;
    private final Solver solver;
    private EvaluationCounts counts = EvaluationCounts.NONE;

    public Scholtes(Options options, @Collaborator(value = "auto", prefix = "subproblem") Solver solver) {
        this.options = options;
        this.solver = solver;
    }

    @Override
    public Result solve(ComplementarityProgram problem, Monitor monitor) {
        NonlinearProgram program = problem.relaxed();
        RelaxedPairs relaxed = new RelaxedPairs(problem);
        double[] start = Linearity.boundedStart(program);
        Result best = judge(problem, start, new double[program.rows()], monitor, StopReason.STALLED);
        report(monitor, "", best);
        double[] x = start;
        double relaxation = options.get(INITIAL_RELAXATION);
        while (!monitor.mustStop()) {
            Result inner = nested(relaxed.at(relaxation, x), monitor);
            Result latest = judge(problem, inner.values(), inner.duals(), monitor, StopReason.STALLED);
            report(monitor, "", latest, new Detail("t", relaxation), new Detail("inner", inner.iterations()));
            best = better(best, latest);
            // The relaxed program has every feasible point of the original.
            if (inner.status() == Status.INFEASIBLE) {
                return confirmInfeasibility(problem, latest.values(), monitor);
            }
            boolean lost = inner.status() == Status.UNBOUNDED || inner.stopReason() == StopReason.DIVERGED;
            x = lost ? x : latest.values();
            if (Math.min(relaxation, relaxed.gap(inner.values())) <= IDENTIFIED && !monitor.mustStop()) {
                NonlinearProgram branch = problem.branch(latest.values(), -1);
                inner = nested(branch.toBuilder().start(x).build(), monitor);
                boolean unbounded = inner.status() == Status.UNBOUNDED;
                StopReason stop = unbounded ? StopReason.DIVERGED : StopReason.CONVERGED;
                latest = judge(problem, inner.values(), inner.duals(), monitor, stop);
                if (inner.status().isSolved() && latest.status() != Status.OPTIMAL) {
                    // Where both sides of a pair vanish, the point is judged with both held, so it is solved that way.
                    inner = nested(
                            latest.program().toBuilder().start(latest.values()).build(), monitor);
                    latest = better(latest, judge(problem, inner.values(), inner.duals(), monitor, stop));
                }
                report(monitor, "branch", latest, new Detail("inner", inner.iterations()));
                if (latest.status().isSolved() || latest.status() == Status.UNBOUNDED) {
                    return judge(problem, latest.values(), latest.duals(), monitor, stop);
                }
                best = better(best, latest);
            }
            relaxation *= options.get(RELAXATION_FACTOR);
            if (relaxation < LEAST_RELAXATION && !monitor.isInterrupted()) {
                return judge(problem, best.values(), best.duals(), monitor, StopReason.STALLED);
            }
        }
        return judge(problem, best.values(), best.duals(), monitor, monitor.limit());
    }

    /** A result is judged on a branch, so the verdict needs the least violation on that of the point. */
    private Result confirmInfeasibility(ComplementarityProgram problem, double[] x, Monitor monitor) {
        NonlinearProgram branch = problem.branch(x, -1);
        Result least = nested(branch.toBuilder().start(x).build(), monitor);
        StopReason stop = monitor.isInterrupted() ? monitor.limit() : least.stopReason();
        return Result.assess(branch, least.values(), least.duals(), monitor.summary(stop), counts);
    }

    private Result nested(NonlinearProgram program, Monitor monitor) {
        Result result = solver.solve(program, monitor.nested());
        counts = counts.plus(result.counts());
        return result;
    }

    /** Judges the leading entries of a subproblem's point and duals. */
    private Result judge(ComplementarityProgram problem, double[] x, double[] duals, Monitor monitor, StopReason stop) {
        NonlinearProgram program = problem.relaxed();
        return problem.assess(
                Arrays.copyOf(x, program.variables()),
                Arrays.copyOf(duals, program.rows()),
                monitor.summary(stop),
                counts);
    }

    private static Result better(Result best, Result latest) {
        return best.residuals().largest() < latest.residuals().largest()
                        || Double.isNaN(latest.residuals().largest())
                ? best
                : latest;
    }

    private static void report(Monitor monitor, String phase, Result result, Detail... details) {
        Residuals residuals = result.residuals();
        monitor.report(
                phase, result.objective(), residuals.violation(), residuals.stationarity(), result::values, details);
    }
}
