package dev.tandem.accuracy;

import dev.tandem.internal.sampling.NearbyGradients;
import dev.tandem.internal.verdict.StartedBox;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The answer to a problem of variable accuracy: the last point of the run, judged at the finest level.
 *
 * <p>The function need not be smooth, so the test is Goldstein's: difference gradients at points within the tolerance
 * of this one must have a convex combination that is shorter than the tolerance.
 */
public final class VariableAccuracyResult implements Outcome {
    private final double[] x;
    private final RunSummary run;
    private final double objective;
    private final double residual;
    private final List<LevelCost> costs;
    private final Status status;

    private VariableAccuracyResult(VariableAccuracyProblem problem, double[] x, List<LevelCost> spent, RunSummary run) {
        this.x = x.clone();
        this.run = run;
        List<LevelCost> all = new ArrayList<>(spent);
        LevelCost finest = all.remove(all.size() - 1);
        int setting = problem.levels().get(all.size()).setting();
        StartedBox box = StartedBox.of(problem.lower(), problem.upper(), problem.start());
        NearbyGradients check = new NearbyGradients(point -> problem.function().value(point, setting), box, x);
        objective = check.value();
        // A run that was told to stop must not go on evaluating an expensive function.
        boolean hurried = run.stopReason() == StopReason.TIME_LIMIT || run.stopReason() == StopReason.CANCELLED;
        boolean unbounded = run.stopReason() == StopReason.DIVERGED && check.isUnbounded();
        double tight = hurried || unbounded ? Double.NaN : check.residual(run.tolerance());
        boolean retry = tight > run.acceptableTolerance() && !run.stopReason().isLimit();
        residual = retry ? check.residual(run.acceptableTolerance()) : tight;
        all.add(new LevelCost(finest.level(), finest.values() + check.evaluations(), finest.gradients()));
        costs = List.copyOf(all);
        status = Status.decide(run, residual, unbounded);
    }

    /**
     * Judges a point by evaluating the problem there. This is the only way to a result, and so to a status.
     *
     * @param spent the run's work at each of the problem's levels
     */
    public static VariableAccuracyResult assess(
            VariableAccuracyProblem problem, double[] x, List<LevelCost> spent, RunSummary run) {
        if (x.length != problem.start().length
                || spent.size() != problem.levels().size()) {
            throw new InvalidInputException("expected " + problem.start().length + " values and "
                    + problem.levels().size() + " costs, got " + x.length + " and " + spent.size());
        }
        return new VariableAccuracyResult(problem, x, spent, run);
    }

    @Override
    public Status status() {
        return status;
    }

    /** The value at the finest level. */
    @Override
    public double objective() {
        return objective;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    /** A copy of the variables' values. */
    public double[] values() {
        return x.clone();
    }

    /**
     * The larger of the test's radius and its combination's length, in units that the function itself gives. NaN if
     * the run was cancelled or out of time, or the problem is unbounded.
     */
    public double residual() {
        return residual;
    }

    /** The work at each level, coarsest first. It includes that of judging the point. */
    public List<LevelCost> costs() {
        return costs;
    }

    /** The sum of the {@link #costs()}. */
    public double cost() {
        return costs.stream().mapToDouble(LevelCost::cost).sum();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; objective %.10g at a cost of %.4g, after %d iterations of %s",
                message(),
                objective,
                cost(),
                iterations(),
                algorithm());
    }
}
