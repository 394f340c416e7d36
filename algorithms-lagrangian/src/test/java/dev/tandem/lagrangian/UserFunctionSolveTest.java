package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.abs;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.control.ControlProblem;
import dev.tandem.control.Trajectory;
import dev.tandem.model.Constraint;
import dev.tandem.model.Interpolation;
import dev.tandem.model.Model;
import dev.tandem.model.UserFunction;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

class UserFunctionSolveTest {
    private final UserFunction plain = UserFunction.of("growth", Math::exp);
    private final UserFunction sloped = plain.withGradient((a, g) -> g[0] = Math.exp(a[0]));
    private final UserFunction curved = sloped.withHessian((a, h) -> h[0] = Math.exp(a[0]));

    @Test
    void solvesWithAnyDerivativesAndBesideAKink() {
        for (UserFunction growth : List.of(plain, sloped, curved)) {
            Model model = new Model();
            Variable x = model.variable("x");
            Variable y = model.variable("y").start(1);
            Constraint cap = model.subjectTo(growth.apply(x.plus(y)).lessOrEqual(2));
            model.maximize(x.minus(abs(y).times(3)));
            Result result = Tandem.solve(model);

            assertTrue(result.status().isSolved(), result::toString);
            assertEquals(Math.log(2), result.value(x), 1e-6);
            assertEquals(0.5, result.dual(cap), 1e-5);
        }
    }

    @Test
    void findsTheTopOfATable() {
        Model model = new Model();
        Variable x = model.variable("x").start(-5);
        model.maximize(Interpolation.spline(new double[] {0, 1, 2}, new double[] {0, 1, 0})
                .apply(x));

        assertEquals(1, Tandem.solve(model).value(x), 1e-6);
    }

    /** With x' = u from 0 to 1, a convex cost of u is least at u = 1. */
    @Test
    void aControlProblemMayCallOne() {
        for (UserFunction growth : List.of(plain, curved)) {
            ControlProblem problem = new ControlProblem("ramp");
            Variable x = problem.state("x");
            Variable u = problem.control("u");
            problem.derivative(x, u);
            problem.initial(x, 0);
            problem.terminal(x, 1);
            problem.runningCost(growth.apply(u));
            Trajectory path = Tandem.solve(problem);

            assertTrue(path.status().isSolved(), path::message);
            assertEquals(Math.E, path.objective(), 1e-6);
        }
    }
}
