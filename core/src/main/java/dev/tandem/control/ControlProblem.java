package dev.tandem.control;

import static dev.tandem.model.Functions.constant;

import dev.tandem.internal.control.DynamicSystem;
import dev.tandem.model.Expression;
import dev.tandem.model.Relation;
import dev.tandem.model.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Minimise an integral plus a function of the endpoints, over controls, parameters and the states that follow from
 * them. Every recipe for nonlinear programs takes this problem, through its {@link Scheme}.
 *
 * <pre>{@code
 * ControlProblem problem = new ControlProblem("regulator");
 * Variable x = problem.state("x");
 * Variable u = problem.control("u").between(-0.5, 0.5);
 * problem.derivative(x, u);
 * problem.initial(x, 1);
 * problem.runningCost(square(x).plus(square(u)));
 * }</pre>
 */
public final class ControlProblem extends DynamicProblem {
    private final List<Relation> path = new ArrayList<>();
    private Expression running = constant(0);
    private Expression endpoint = constant(0);

    /** A problem with a name for logs and messages. */
    public ControlProblem(String name) {
        super(name);
    }

    /** Adds a control. Its bounds hold at every node of the mesh. */
    public Variable control(String name) {
        return addControl(name);
    }

    /** Sets the integrand of the objective, in terms of the states, controls, parameters and time. */
    public void runningCost(Expression integrand) {
        running = integrand;
    }

    /** Sets the rest of the objective, in terms of the parameters, {@link #atStart} and {@link #atEnd}. */
    public void endpointCost(Expression cost) {
        endpoint = cost;
    }

    /** Adds a constraint on the states, controls, parameters and time, which holds at every node of the mesh. */
    public void path(Relation constraint) {
        path.add(constraint);
    }

    @Override
    DynamicSystem compile() {
        return system(running, endpoint, path);
    }
}
