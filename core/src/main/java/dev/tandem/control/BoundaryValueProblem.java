package dev.tandem.control;

import static dev.tandem.model.Functions.constant;

import dev.tandem.internal.control.DynamicSystem;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;
import java.util.List;

/**
 * Differential equations with one condition for each state and each unknown parameter. Conditions may be nonlinear,
 * and may join the two ends.
 *
 * <pre>{@code
 * BoundaryValueProblem problem = new BoundaryValueProblem("bratu");
 * Variable x = problem.state("x");
 * Variable v = problem.state("v");
 * problem.derivative(x, v);
 * problem.derivative(v, exp(x).negated());
 * problem.initial(x, 0);
 * problem.terminal(x, 0);
 * }</pre>
 */
public final class BoundaryValueProblem extends DynamicProblem {
    /** A problem with a name for logs and messages. */
    public BoundaryValueProblem(String name) {
        super(name);
    }

    @Override
    DynamicSystem compile() {
        DynamicSystem system = system(null, constant(0), List.of());
        NonlinearProgram ends = system.ends();
        if (equalPairs(ends.rowLower(), ends.rowUpper()) < ends.rows()) {
            throw new InvalidInputException("the boundary conditions of " + name() + " must be equalities");
        }
        int needed = system.states() + system.parameters();
        int given = ends.rows() + equalPairs(ends.lower(), ends.upper());
        if (given != needed) {
            throw new InvalidInputException(name() + " needs " + needed
                    + " boundary conditions, one for each state and parameter, but has " + given);
        }
        return system;
    }

    private static int equalPairs(double[] lower, double[] upper) {
        int count = 0;
        for (int i = 0; i < lower.length; i++) {
            count += lower[i] == upper[i] ? 1 : 0;
        }
        return count;
    }
}
