package dev.tandem.nlp;

import dev.tandem.internal.kkt.KktCheck;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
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
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a nonlinear program: the best point of the run, whatever its status.
 *
 * <p>Duals follow AMPL: each is the objective's rate of change with the bound, also when maximising. Methods that
 * return an array return a copy.
 */
public final class Result implements Outcome {
    private static final double UNBOUNDED_OBJECTIVE = 1e12;
    private static final double ROUNDING_ALLOWANCE = 1e3;
    private static final int CONFLICTS_NAMED = 5;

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
    private final @Nullable Result restatement;

    private Result(NonlinearProgram program, double[] x, double[] duals, RunSummary run, EvaluationCounts counts) {
        this.program = program;
        this.run = run;
        this.counts = counts;
        this.x = x.clone();
        this.duals = duals.clone();
        Evaluator evaluator = program.newEvaluator();
        double[] lower = program.lower();
        double[] upper = program.upper();
        SparsePattern pattern = evaluator.jacobianPattern();
        double[] jacobian = new double[pattern.size()];
        double[] start = program.start();
        Vectors.project(start, lower, upper);
        evaluator.jacobian(start, jacobian);
        double sign = program.sense().sign();
        KktCheck check = new KktCheck(sign, lower, upper, program.rowLower(), program.rowUpper(), pattern, jacobian);

        objective = evaluator.objective(x);
        rowValues = new double[program.rows()];
        evaluator.constraints(x, rowValues);
        double[] gradient = new double[x.length];
        evaluator.gradient(x, gradient);
        evaluator.jacobian(x, jacobian);
        check.measure(x, objective, rowValues, gradient, jacobian, duals);
        boundDuals = check.boundDuals();
        residuals =
                new Residuals(check.violation(), check.feasibility(), check.stationarity(), check.complementarity());
        boolean verified = run.stopReason() == StopReason.DIVERGED
                ? check.feasibility() <= run.acceptableTolerance() && sign * objective < -UNBOUNDED_OBJECTIVE
                : check.feasibility() > run.acceptableTolerance();
        double residual = Double.isFinite(objective) ? residuals.largest() : Double.NaN;
        double acceptable = run.acceptableTolerance();
        if (residual > acceptable
                && residual <= ROUNDING_ALLOWANCE * acceptable
                && Math.max(check.feasibility(), check.complementarity()) <= acceptable
                && program.derivatives() == Derivatives.SECOND
                && check.stationarityBeyond(x, RoundingFloor.at(evaluator, x, duals)) <= acceptable) {
            residual = acceptable; // no point in floating point is measurably better
        }
        status = Status.decide(run, residual, verified);
        restatement = null;
    }

    private Result(NonlinearProgram program, Result restatement) {
        this.program = program;
        this.restatement = restatement;
        run = restatement.run;
        counts = restatement.counts;
        residuals = restatement.residuals;
        status = restatement.status;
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
        return new Result(program, x, duals, run, counts);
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
        List<Violation> violations = new ArrayList<>();
        for (int i = 0; i < rowValues.length; i++) {
            double amount = Math.max(lower[i] - rowValues[i], rowValues[i] - upper[i]);
            if (amount > run.acceptableTolerance() * Math.min(1, residuals.violation())
                    && residuals.feasibility() > run.acceptableTolerance()) {
                violations.add(new Violation(i, program.rowName(i), amount));
            }
        }
        violations.sort(Comparator.comparingDouble(Violation::amount).reversed());
        return List.copyOf(violations);
    }

    @Override
    public String message() {
        if (status != Status.INFEASIBLE) {
            return Outcome.super.message();
        }
        List<Violation> violations = violations();
        StringJoiner names = new StringJoiner(", ");
        for (Violation violation : violations.subList(0, Math.min(CONFLICTS_NAMED, violations.size()))) {
            names.add(String.format(Locale.ROOT, "%s by %.3g", violation.name(), violation.amount()));
        }
        int others = violations.size() - CONFLICTS_NAMED;
        return "infeasible: the least-infeasible point found violates " + names
                + (others > 0 ? " and " + others + " more" : "")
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
