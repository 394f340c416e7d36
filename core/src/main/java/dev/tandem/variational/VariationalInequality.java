package dev.tandem.variational;

import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.VectorFunction;
import dev.tandem.problem.InvalidInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Find x in a convex set K such that ⟨F(x), y − x⟩ ≥ 0 for every y in K. Immutable.
 *
 * <pre>{@code
 * Model set = new Model();
 * Variable x = set.variable("x").atLeast(0);
 * Variable y = set.variable("y").atLeast(0);
 * set.subjectTo(x.plus(y).lessOrEqual(1));
 * VariationalResult result = Tandem.solve(VariationalInequality.of(set, x.minus(y).minus(1), x.plus(y).minus(2)));
 * }</pre>
 */
public final class VariationalInequality implements ConstrainedProblem<VariationalResult> {
    private final NonlinearProgram set;
    private final NonlinearProgram operator;
    private final @Nullable VectorFunction callback;

    private VariationalInequality(NonlinearProgram set, NonlinearProgram operator, @Nullable VectorFunction callback) {
        this.set = set;
        this.operator = operator;
        this.callback = callback;
    }

    /**
     * K is the feasible set of a model without an objective, as it is now.
     *
     * @param operator one component of F for each variable, in order of creation
     */
    public static VariationalInequality of(Model set, Expression... operator) {
        if (operator.length != set.variables().size()) {
            throw new InvalidInputException(set.name() + " has "
                    + set.variables().size() + " variables, but its operator has " + operator.length + " components");
        }
        if (!set.objective().isConstant()) {
            throw new InvalidInputException(set.name()
                    + " has an objective, and a variational inequality has none; add its gradient to the operator");
        }
        return new VariationalInequality(set.compile(), set.compileFunctions(List.of(operator)), null);
    }

    /**
     * K is the feasible set of a program, whose objective plays no part. F is called only within the bounds, and its
     * Jacobian comes from finite differences unless one is added.
     */
    public static VariationalInequality of(NonlinearProgram set, VectorFunction operator) {
        return new VariationalInequality(set, callbacks(set, operator).build(), operator);
    }

    /** K is a box, with infinities for missing bounds. */
    public static VariationalInequality onBox(double[] lower, double[] upper, VectorFunction operator) {
        return of(Callbacks.minimize(lower.length, x -> 0).bounds(lower, upper).build(), operator);
    }

    /** Adds a dense Jacobian: the derivative of Fᵢ in xⱼ goes to {@code output[i * variables + j]}. */
    public VariationalInequality withJacobian(VectorFunction jacobian) {
        return new VariationalInequality(
                set, callbacks(set, callback()).jacobian(jacobian).build(), callback);
    }

    /** Adds a sparse Jacobian: {@code output[k]} is the entry at {@code (rows[k], columns[k])}. */
    public VariationalInequality withJacobian(int[] rows, int[] columns, VectorFunction jacobian) {
        return new VariationalInequality(
                set,
                callbacks(set, callback()).jacobian(rows, columns, jacobian).build(),
                callback);
    }

    /** The same problem with a name for logs and messages. */
    public VariationalInequality named(String name) {
        return new VariationalInequality(set.toBuilder().name(name).build(), operator, callback);
    }

    /** The same problem from another start, which need not lie in K. */
    public VariationalInequality withStart(double... start) {
        return new VariationalInequality(set.toBuilder().start(start).build(), operator, callback);
    }

    private VectorFunction callback() {
        if (callback == null) {
            throw new InvalidInputException("the operator of " + name() + " is algebraic, and has its own Jacobian");
        }
        return callback;
    }

    private static Callbacks callbacks(NonlinearProgram set, VectorFunction operator) {
        double[] zeros = new double[set.variables()];
        return Callbacks.minimize(zeros.length, x -> 0)
                .bounds(set.lower(), set.upper())
                .constraints(zeros, zeros, operator);
    }

    /** The set K. */
    @Override
    public NonlinearProgram program() {
        return set;
    }

    /** An evaluator whose constraints are F, and whose Jacobian is that of F. */
    public Evaluator newOperator() {
        return operator.newEvaluator();
    }
}
