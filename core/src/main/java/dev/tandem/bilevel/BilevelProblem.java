package dev.tandem.bilevel;

import static dev.tandem.model.Functions.sum;

import dev.tandem.internal.bilevel.Levels;
import dev.tandem.internal.bilevel.Statement;
import dev.tandem.model.Constraint;
import dev.tandem.model.Expression;
import dev.tandem.model.Functions;
import dev.tandem.model.Model;
import dev.tandem.model.Relation;
import dev.tandem.model.Variable;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Reformulation;
import java.util.List;

/**
 * Minimise over the variables of two levels, where those of the lower level must solve a problem of their own that
 * depends on the upper ones: a program, a variational inequality, or a program with several objectives. Where the lower
 * level has several solutions, the upper level chooses among them.
 *
 * <pre>{@code
 * BilevelProblem problem = new BilevelProblem("pricing");
 * Variable price = problem.upperVariable("price").between(0, 10);
 * Variable demand = problem.lowerVariable("demand").atLeast(0);
 * problem.maximize(price.times(demand));
 * problem.lowerMinimize(square(demand).plus(price.minus(8).times(demand)));
 * }</pre>
 *
 * <p>Build a problem on one thread. While it is not being changed, any number of threads may solve it.
 */
public final class BilevelProblem implements Problem<BilevelResult> {
    /** ε in Andreani, Ramirez, Santos and Secchin (2018): with a weight of zero a solution need not be efficient. */
    private static final double LEAST_WEIGHT = 1e-4;

    private final Model model;
    private final Statement statement;

    /** A problem with a name for logs and messages. */
    public BilevelProblem(String name) {
        model = new Model(name);
        statement = new Statement(model);
    }

    /** Adds a variable that the upper level chooses. */
    public Variable upperVariable(String name) {
        return statement.addUpper(name);
    }

    /** Adds a variable that the lower level chooses. Its bounds are constraints of the lower level. */
    public Variable lowerVariable(String name) {
        return statement.addLower(name);
    }

    /** Sets the upper level's objective. */
    public void minimize(Expression objective) {
        model.minimize(objective);
    }

    /** Sets the upper level's objective. */
    public void maximize(Expression objective) {
        model.maximize(objective);
    }

    /** Adds a constraint of the upper level. It may involve both levels' variables; the lower level ignores it. */
    public Constraint subjectTo(String name, Relation relation) {
        return statement.addUpperRow(model.subjectTo(name, relation));
    }

    /** Adds a constraint of the lower level, in which the upper variables are given numbers. */
    public Constraint lowerSubjectTo(String name, Relation relation) {
        return statement.addLowerRow(model.subjectTo(name, relation));
    }

    /** Makes the lower level a program with this objective. */
    public void lowerMinimize(Expression objective) {
        statement.setLowerObjective(objective);
    }

    /**
     * Makes the lower level a program with several objectives, whose solutions are the minimisers of their weighted
     * sums. For convex objectives and constraints those are the properly efficient points.
     *
     * @return the weights: upper variables that sum to 1, start equal, and are at least 1e-4 until told otherwise
     */
    public Variable[] lowerMinimizeAll(Expression... objectives) {
        if (objectives.length < 2) {
            throw new InvalidInputException(
                    "a lower level with several objectives needs at least two, got " + objectives.length);
        }
        statement.requireNoLowerGoal();
        Variable[] weights = new Variable[objectives.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = upperVariable("weight[" + i + "]")
                    .between(LEAST_WEIGHT, 1 - LEAST_WEIGHT)
                    .start(1.0 / weights.length);
        }
        subjectTo("the weights' sum", sum(weights).equalTo(1));
        statement.setLowerObjective(Functions.dot(weights, objectives));
        return weights;
    }

    /**
     * Makes the lower level the variational inequality ⟨T, v − y⟩ ≥ 0 for all v that meet its constraints.
     *
     * @param operator one component of T for each lower variable, in order of creation
     */
    public void lowerOperator(Expression... operator) {
        statement.setLowerOperator(List.of(operator));
    }

    /** Whether the lower level is a variational inequality, and so has no objective. */
    public boolean hasLowerOperator() {
        return statement.hasOperator();
    }

    /**
     * The problem as it is now, with the lower level replaced by its Karush-Kuhn-Tucker conditions. {@link
     * BilevelResult#assess} reads that program's result.
     */
    public synchronized NonlinearProgram kktProgram() {
        return new Levels(statement).program();
    }

    @Override
    public String name() {
        return model.name();
    }

    @Override
    public List<Reformulation<?, ?, BilevelResult>> reformulations() {
        return List.of(new Reformulation<NonlinearProgram, Result, BilevelResult>(
                NonlinearProgram.class, this::kktProgram, BilevelResult::assess));
    }
}
