package dev.tandem.variational;

import dev.tandem.internal.convex.EquilibriumCheck;
import dev.tandem.internal.convex.VariationalCheck;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.Bounded;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Quantity;
import dev.tandem.nlp.Residuals;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.util.Locale;

/**
 * The answer to a variational inequality. At a solution F(x) = Jᵀ duals + bound duals, for the Jacobian J of the
 * constraints, so a dual is positive at a lower bound. Methods that return an array return a copy.
 */
public final class VariationalResult implements Outcome {
    private final VariationalInequality problem;
    private final RunSummary run;
    private final double[] x;
    private final double[] duals;
    private final double[] boundDuals;
    private final double[] operator;
    private final double naturalResidual;
    private final Residuals residuals;
    private final Status status;

    private VariationalResult(VariationalInequality problem, double[] point, double[] duals, RunSummary run) {
        this.problem = problem;
        this.run = run;
        x = point.clone();
        Vectors.project(x, problem.program().lower(), problem.program().upper());
        this.duals = duals.clone();
        operator = new double[x.length];
        problem.newOperator().constraints(x, operator);
        EquilibriumCheck check = new EquilibriumCheck(problem.program(), 1);
        check.measure(x, operator, duals);
        residuals = new VariationalCheck(problem.program(), problem.newOperator()).measure(x, duals);
        boundDuals = check.boundDuals();
        naturalResidual = check.naturalResidual(x, operator, duals);
        boolean empty = run.stopReason() == StopReason.INFEASIBILITY_STATIONARY
                && residuals.feasibility() > run.acceptableTolerance();
        status = Status.decide(run, Vectors.isFinite(operator) ? residuals.largest() : Double.NaN, empty);
    }

    /** Judges a point, moved within the bounds, by evaluating the problem there. This is the only way to a status. */
    public static VariationalResult assess(VariationalInequality problem, double[] x, double[] duals, RunSummary run) {
        NonlinearProgram set = problem.program();
        if (x.length != set.variables() || duals.length != set.rows()) {
            throw new InvalidInputException("expected " + set.variables() + " values and " + set.rows() + " duals, got "
                    + x.length + " and " + duals.length);
        }
        return new VariationalResult(problem, x, duals, run);
    }

    public VariationalInequality problem() {
        return problem;
    }

    @Override
    public Status status() {
        return status;
    }

    /** The natural residual. */
    @Override
    public double objective() {
        return naturalResidual;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    /**
     * The largest entry of z − P(z − G(z)), in the user's units. On a box, z is x, G is F and P projects on the box;
     * constraints add their values to z and their duals to G.
     */
    public double naturalResidual() {
        return naturalResidual;
    }

    /** What decides the status: the optimality conditions, each relative to its own terms. */
    public Residuals residuals() {
        return residuals;
    }

    /** The variables' values. */
    public double[] values() {
        return x.clone();
    }

    /** F at the returned point. */
    public double[] operatorValues() {
        return operator.clone();
    }

    /** The constraints' duals. */
    public double[] duals() {
        return duals.clone();
    }

    /** For each variable, the dual of the bound that holds it, as in {@link dev.tandem.nlp.Result#boundDuals()}. */
    public double[] boundDuals() {
        return boundDuals.clone();
    }

    /** The value of a model's variable, expression or constraint body. */
    public double value(Quantity quantity) {
        return quantity.valueAt(problem.program(), x);
    }

    /** The dual of a model's constraint, or of a variable's bounds. */
    public double dual(Bounded item) {
        return item.dualFrom(problem.program(), duals, boundDuals);
    }

    @Override
    public String message() {
        return status == Status.OPTIMAL ? "solution found" : Outcome.super.message();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; natural residual %.2g after %d iterations of %s",
                message(),
                naturalResidual,
                iterations(),
                algorithm());
    }
}
