package dev.tandem.nlp;

import dev.tandem.internal.difference.UncertainDerivatives;
import dev.tandem.internal.judge.Judge;
import dev.tandem.internal.judge.Judged;
import dev.tandem.internal.judge.Verdict;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a nonlinear program: the best point of the run, whatever its status.
 *
 * <p>Duals follow AMPL: each is the objective's rate of change with the bound, also when maximising. Methods that
 * return an array return a copy.
 */
public final class Result implements Outcome {
    private final NonlinearProgram program;
    private final RunSummary run;
    private final EvaluationCounts counts;
    private final double[] x;
    private final double[] duals;
    private final double[] boundDuals;
    private final double[] rowValues;
    private final double objective;
    private final Residuals residuals;
    private final Status status;
    private final Verdict verdict;
    private final List<String> notes;
    private final @Nullable Result restatement;

    private Result(Judged judged, double[] x, RunSummary run, EvaluationCounts counts) {
        program = (NonlinearProgram) judged.program();
        verdict = judged.verdict();
        this.run = run;
        this.counts = counts;
        this.x = x.clone();
        duals = verdict.duals();
        boundDuals = verdict.boundDuals();
        rowValues = verdict.rowValues();
        objective = verdict.objective();
        residuals = new Residuals(
                verdict.violation(), verdict.feasibility(), verdict.stationarity(), verdict.complementarity());
        double residual = verdict.residual();
        if (verdict.isRefuted() || judged.verified()) {
            residual = Double.NaN;
        } else if (verdict.withinNoise()) {
            residual = Math.min(residual, Math.max(Math.nextUp(run.tolerance()), run.acceptableTolerance()));
        }
        status = Status.decide(run, residual, judged.verified() && verdict.mismatch() == null);
        notes = Notes.of(program, verdict, status);
        restatement = null;
    }

    private Result(NonlinearProgram program, Result restatement) {
        this.program = program;
        this.restatement = restatement;
        run = restatement.run;
        counts = restatement.counts;
        residuals = restatement.residuals;
        status = restatement.status;
        verdict = restatement.verdict;
        notes = Notes.of(program, verdict, status);
        x = Arrays.copyOf(restatement.x, program.variables());
        duals = Arrays.copyOf(restatement.duals, program.rows());
        boundDuals = Arrays.copyOf(restatement.boundDuals, program.variables());
        Evaluator evaluator = program.newEvaluator();
        objective = evaluator.objective(x);
        rowValues = new double[program.rows()];
        evaluator.constraints(x, rowValues);
    }

    /** Judges a point by evaluating the program there. This is the only way to a result, and so to a status. */
    public static Result assess(
            NonlinearProgram program, double[] x, double[] duals, RunSummary run, EvaluationCounts counts) {
        if (x.length != program.variables() || duals.length != program.rows()) {
            throw new InvalidInputException("expected " + program.variables() + " values and " + program.rows()
                    + " duals, got " + x.length + " and " + duals.length);
        }
        return new Result(program.origin(Judged.class).orElseGet(() -> judge(program, x, duals, run)), x, run, counts);
    }

    private static Judged judge(NonlinearProgram program, double[] x, double[] duals, RunSummary run) {
        Evaluator evaluator = program.newEvaluator();
        SmoothProgram smooth = new SmoothProgram(
                program.sense().sign(),
                program.lower(),
                program.upper(),
                program.rowLower(),
                program.rowUpper(),
                program.start(),
                new SmoothProgram.Functions(
                        evaluator::objective,
                        evaluator::constraints,
                        evaluator::gradient,
                        evaluator.jacobianPattern(),
                        evaluator::jacobian,
                        program.derivatives() == Derivatives.SECOND
                                ? new SmoothProgram.SecondDerivatives(evaluator::hessianPattern, evaluator::hessian)
                                : null,
                        evaluator instanceof UncertainDerivatives uncertain ? uncertain : null));
        Judge judge = new Judge(smooth, run.acceptableTolerance(), () -> true);
        Verdict verdict = judge.examine(x, duals);
        boolean verified =
                switch (run.stopReason()) {
                    case DIVERGED -> judge.isUnboundedFrom(x);
                    case CANCELLED, TIME_LIMIT -> false;
                    case INFEASIBILITY_STATIONARY -> judge.confirmsInfeasibility(x, verdict);
                    default -> judge.isFarOut(x) && judge.isUnboundedFrom(x);
                };
        return new Judged(program, verdict, verified);
    }

    /**
     * This result of a {@link NonlinearProgram#restatement()} as the answer to the program that was restated. The
     * status and the residuals are kept; the point, the duals and the functions' values are the original's own.
     */
    public Result answering(NonlinearProgram original) {
        if (original.variables() >= x.length || original.rows() > duals.length) {
            throw new InvalidInputException("the program that was solved is no restatement of " + original.name());
        }
        return new Result(original, this);
    }

    /** If the program was solved through its {@link NonlinearProgram#restatement()}, the result that was judged. */
    public Optional<Result> restatement() {
        return Optional.ofNullable(restatement);
    }

    /** The duals of the rows, and then of the bounds, that a restatement added. */
    double[] addedDuals() {
        if (restatement == null) {
            return new double[0];
        }
        int rows = restatement.duals.length - duals.length;
        double[] added = new double[rows + restatement.x.length - x.length];
        System.arraycopy(restatement.duals, duals.length, added, 0, rows);
        System.arraycopy(restatement.boundDuals, x.length, added, rows, added.length - rows);
        return added;
    }

    /** The program on which the point was judged. */
    public NonlinearProgram program() {
        return program;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    public Residuals residuals() {
        return residuals;
    }

    public EvaluationCounts counts() {
        return counts;
    }

    /** The variables' values. */
    public double[] values() {
        return x.clone();
    }

    /** The values of the constraint functions. */
    public double[] rowValues() {
        return rowValues.clone();
    }

    /** The rows' duals. */
    public double[] duals() {
        return duals.clone();
    }

    /** For each variable, the dual of the bound that holds it; when minimising, positive at a lower bound. */
    public double[] boundDuals() {
        return boundDuals.clone();
    }

    /** The value of a model's variable, expression or constraint body. */
    public double value(Quantity quantity) {
        return quantity.valueAt(program, x);
    }

    /** The dual of a model's constraint, or of a variable's bounds. */
    public double dual(Bounded item) {
        return item.dualFrom(program, duals, boundDuals);
    }

    /** The constraints that the point misses by more than the acceptable tolerance, the worst first. */
    public List<Violation> violations() {
        double[] lower = program.rowLower();
        double[] upper = program.rowUpper();
        boolean missesAny = residuals.feasibility() > run.acceptableTolerance();
        List<Violation> violations = new ArrayList<>();
        for (int i = 0; i < rowValues.length; i++) {
            double amount = Math.max(lower[i] - rowValues[i], rowValues[i] - upper[i]);
            // A restatement may meet a row with a kink at the cost of the rows that it added.
            boolean shifted = restatement != null && missesAny && rowValues[i] != restatement.rowValues[i];
            if (amount > 0 && (shifted || verdict.rowViolations()[i] > run.acceptableTolerance())) {
                violations.add(new Violation(i, program.rowName(i), amount));
            }
        }
        violations.sort(Comparator.comparingDouble(Violation::amount).reversed());
        return List.copyOf(violations);
    }

    /**
     * What a user should know before relying on the point, a sentence each: variables that the objective does not
     * determine, huge duals, and accuracy that noise limits. Usually empty.
     */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String message() {
        if (verdict.mismatch() != null) {
            return status + ": " + verdict.mismatch();
        }
        if (status == Status.FAILED && verdict.betterPoint() != null && stopReason() == StopReason.CONVERGED) {
            return "failed: the point is not a local optimum, since a better one lies beside it";
        }
        if (status != Status.INFEASIBLE) {
            return Outcome.super.message();
        }
        List<Violation> violations = violations();
        String names = Notes.list(
                violations.size(),
                k -> String.format(
                        Locale.ROOT,
                        "%s by %.3g",
                        violations.get(k).name(),
                        violations.get(k).amount()));
        return "infeasible: the least-infeasible point found violates " + names
                + ". The verdict is local: another start may find a feasible point";
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; objective %.10g after %d iterations of %s",
                message(),
                objective,
                iterations(),
                algorithm());
    }
}
