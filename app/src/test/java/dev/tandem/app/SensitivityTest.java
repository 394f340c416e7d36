package dev.tandem.app;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.sin;
import static dev.tandem.model.Functions.sqrt;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Constraint;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.sensitivity.DegenerateSolutionException;
import dev.tandem.sensitivity.Derivative;
import dev.tandem.sensitivity.Prediction;
import dev.tandem.sensitivity.Sensitivity;
import dev.tandem.solver.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SensitivityTest {
    private final Model model = new Model();

    private Sensitivity solve() {
        return Sensitivity.of(Tandem.solve(model));
    }

    /** Holds every derivative against a central difference of two new solves. */
    private void assertAgreesWithResolving(Sensitivity sensitivity, Parameter parameter) {
        Solver tight = Tandem.recipe("auto").set("tolerance", 1e-13).build();
        double value = parameter.value();
        double h = 5e-5 * value;
        parameter.set(value + h);
        Result above = tight.solve(model);
        parameter.set(value - h);
        Result below = tight.solve(model);
        parameter.set(value);
        Function<Function<Result, double[]>, double[]> difference = part -> {
            double[] slopes = part.apply(above);
            double[] subtracted = part.apply(below);
            for (int k = 0; k < slopes.length; k++) {
                slopes[k] = (slopes[k] - subtracted[k]) / (2 * h);
            }
            return slopes;
        };
        Derivative derivative = sensitivity.derivative(parameter);
        String name = parameter.name();
        assertEquals((above.objective() - below.objective()) / (2 * h), derivative.objective(), 1e-6, name);
        assertArrayEquals(difference.apply(Result::values), derivative.values(), 1e-6, name);
        assertArrayEquals(difference.apply(Result::duals), derivative.duals(), 1e-6, name);
        assertArrayEquals(difference.apply(Result::boundDuals), derivative.boundDuals(), 1e-6, name);
    }

    @Test
    void agreesWithResolvingOnAPendulumWhoseTorqueSaturates() {
        int steps = 40;
        double h = 0.1;
        Parameter start = model.parameter("start", 1.2);
        Parameter gravity = model.parameter("gravity", 1.5);
        Parameter effort = model.parameter("effort", 0.8);
        Variable[] angle = model.variables("angle", steps + 1);
        Variable[] speed = model.variables("speed", steps + 1);
        Variable[] torque = model.variables("torque", steps);
        model.subjectTo(angle[0].equalTo(start));
        speed[0].fixedAt(0);
        for (int k = 0; k < steps; k++) {
            torque[k].between(-0.6, 0.6);
            Expression acceleration = torque[k].minus(gravity.times(sin(angle[k])));
            model.subjectTo(speed[k + 1].equalTo(speed[k].plus(acceleration.times(h))));
            model.subjectTo(angle[k + 1].equalTo(angle[k].plus(speed[k + 1].times(h))));
        }
        model.minimize(sum(
                        0,
                        steps,
                        k -> square(angle[k + 1]).plus(square(speed[k + 1])).plus(effort.times(square(torque[k]))))
                .times(h));
        Result result = Tandem.solve(model);
        Sensitivity sensitivity = Sensitivity.of(result);

        assertEquals(0.6, result.value(torque[10]), 1e-5);
        assertEquals(Optional.empty(), sensitivity.degeneracy());
        for (Parameter parameter : model.parameters()) {
            assertAgreesWithResolving(sensitivity, parameter);
        }
    }

    @Test
    void agreesWithResolvingUnderActiveInequalitiesInEitherSense() {
        Variable[] x = model.variables("x", 4);
        for (int j = 0; j < 4; j++) {
            x[j].between(1, 5).start(j == 0 || j == 3 ? 1 : 5);
        }
        Parameter product = model.parameter("product", 25);
        Parameter weight = model.parameter("weight", 1);
        Parameter radius = model.parameter("radius", Math.sqrt(40));
        model.subjectTo(x[0].times(x[1]).times(x[2]).times(x[3]).greaterOrEqual(product));
        model.subjectTo(sum(0, 4, j -> pow(x[j], weight.plus(1))).inRange(radius, square(radius)));
        model.subjectTo(x[1].plus(x[2]).lessOrEqual(product));
        Expression cost = x[0].times(x[3]).times(x[0].plus(x[1]).plus(x[2])).plus(x[2].times(weight));
        for (boolean maximize : new boolean[] {false, true}) {
            if (maximize) {
                model.maximize(cost.negated());
            } else {
                model.minimize(cost);
            }
            Sensitivity sensitivity = solve();
            for (Parameter parameter : model.parameters()) {
                assertAgreesWithResolving(sensitivity, parameter);
            }
        }
    }

    @Test
    void predictsAndSaysWhereTheActiveSetChanges() {
        // The point of x + y ≤ b nearest to (a, 1) is (a − t, 1 − t), with t = (a + 1 − b) / 2 and the dual −2t.
        Parameter a = model.parameter("a", 2);
        Parameter b = model.parameter("b", 2);
        Variable x = model.variable("x");
        Variable y = model.variable("y").atLeast(0);
        Constraint total = model.subjectTo("total", x.plus(y).lessOrEqual(b));
        model.minimize(square(x.minus(a)).plus(square(y.minus(1))));
        Sensitivity sensitivity = solve();
        a.set(7); // neither this nor a new objective reaches the solved program
        model.minimize(model.variable("later"));

        Prediction near = sensitivity.predict(Map.of(a, 2.2, b, 2.6));
        assertArrayEquals(new double[] {1.9, 0.7}, near.values(), 1e-12);
        assertEquals(-0.6, near.dual(total), 1e-12);
        assertEquals(2.6, near.value(total), 1e-12);
        assertEquals(0.5 - 0.4, near.objective(), 1e-12);
        assertEquals(Optional.empty(), near.activeSetChange());
        assertEquals(1.5 + 2 * 0.5, sensitivity.derivative(a).value(a.times(x)), 1e-12);
        assertEquals(
                Optional.of("variable y reaches a bound after 25% of the change"),
                sensitivity.predict(a, 6).activeSetChange());
        assertEquals(
                Optional.of("constraint total leaves its bound after 50% of the change"),
                sensitivity.predict(b, 4).activeSetChange());
    }

    @Test
    void reducedHessianIsTheCurvatureAlongTheConstraints() {
        // With x₀ = −2x₁ − 3x₂, the Hessian in (x₁, x₂) is 2 [5 6; 6 10].
        Variable[] x = model.variables("x", 4);
        model.subjectTo(x[0].plus(x[1].times(2)).plus(x[2].times(3)).equalTo(0));
        x[3].atLeast(5);
        Expression distance = sum(0, 4, j -> square(x[j].minus(j + 1)));
        model.minimize(distance);
        Sensitivity sensitivity = solve();

        double[][] hessian = sensitivity.reducedHessian(x[1], x[2]);
        assertArrayEquals(new double[] {10, 12}, hessian[0], 1e-10);
        assertArrayEquals(new double[] {12, 20}, hessian[1], 1e-10);
        assertEquals(10 - 144.0 / 20, sensitivity.reducedHessian(x[1])[0][0], 1e-10);
        assertArrayEquals(
                new double[] {20.0 / 56, -12.0 / 56}, sensitivity.inverseReducedHessian(x[1], x[2])[0], 1e-12);
        assertUndefined("tie these variables", () -> sensitivity.reducedHessian(x[0], x[1], x[2]));
        assertUndefined("determine variable x[3]", () -> sensitivity.reducedHessian(x[1], x[3]));
        model.maximize(distance.negated());
        assertArrayEquals(new double[] {-10, -12}, solve().reducedHessian(x[1], x[2])[0], 1e-10);
    }

    @Test
    void aDualOfZeroSpoilsOnlyTheDerivativesThatMoveItsVariable() {
        Parameter a = model.parameter("a", 0);
        Parameter b = model.parameter("b", 1);
        Variable x = model.variable("x").atLeast(0);
        Variable y = model.variable("y");
        model.minimize(square(x.minus(a)).plus(exp(y)).minus(b.times(y)));
        Sensitivity sensitivity = solve();

        assertEquals(Optional.of("variable x is at a bound with a dual of zero"), sensitivity.degeneracy());
        assertUndefined("by a is undefined: variable x", () -> sensitivity.derivative(a));
        assertArrayEquals(new double[] {0, 1}, sensitivity.derivative(b).values(), 1e-12);
    }

    @Test
    void repeatedLinearConstraintsLeaveOnlyTheDualsOpen() {
        Parameter both = model.parameter("both", 2);
        Parameter one = model.parameter("one", 3);
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.subjectTo(x.plus(y).equalTo(both));
        model.subjectTo(x.times(3).plus(y.times(3)).equalTo(both.times(one)));
        model.minimize(square(x).plus(square(y)));
        Sensitivity sensitivity = solve();

        assertArrayEquals(new double[] {0.5, 0.5}, sensitivity.derivative(both).values(), 1e-12);
        assertEquals(2, sensitivity.derivative(both).objective(), 1e-12);
        assertUndefined("not unique", () -> sensitivity.derivative(both).duals());
        assertUndefined("dependent active constraints", () -> sensitivity.derivative(one));
    }

    @Test
    void aVariableThatInfluencesNothingSpoilsOnlyItself() {
        Parameter a = model.parameter("a", 2);
        Parameter cost = model.parameter("cost", 0);
        Variable x = model.variable("x");
        Variable output = model.variable("output");
        Variable control = model.variable("control").between(0, 1);
        Variable rate = model.variable("rate");
        model.subjectTo(output.equalTo(square(x)));
        model.subjectTo(rate.equalTo(exp(x.times(control))));
        model.minimize(square(x.minus(a)).plus(cost.times(control)));
        Sensitivity sensitivity = solve();
        Derivative derivative = sensitivity.derivative(a);

        assertEquals(Optional.of("the solution does not determine variable control"), sensitivity.degeneracy());
        assertArrayEquals(new double[] {1, 4, Double.NaN, Double.NaN}, derivative.values(), 1e-12);
        assertEquals(5, derivative.value(x.plus(output)), 1e-12);
        assertUndefined("does not determine variable rate", () -> derivative.value(rate));
        assertUndefined("does not determine", () -> derivative.value(x.plus(rate)));
        assertUndefined("does not determine variable control", () -> sensitivity.derivative(cost));
    }

    @Test
    void anInfiniteSlopeSpoilsOnlyItsOwnParameter() {
        Parameter root = model.parameter("root", 0);
        Parameter power = model.parameter("power", 2);
        Parameter shift = model.parameter("shift", -3);
        Variable x = model.variable("x").start(-1);
        model.minimize(pow(x, power).plus(square(x.minus(shift).minus(sqrt(root)))));
        Sensitivity sensitivity = solve();

        assertEquals(0.5, sensitivity.derivative(shift).value(x), 1e-12);
        assertUndefined("no finite derivative", () -> sensitivity.derivative(root));
        assertUndefined("no finite derivative", () -> sensitivity.derivative(power));
    }

    @Test
    void aKinkCountsOnlyIfTheSolutionIsOnIt() {
        Parameter a = model.parameter("a", 3);
        Variable x = model.variable("x").start(1);
        model.minimize(square(x.minus(a)).plus(abs(x)));
        assertEquals(1, solve().derivative(a).value(x), 1e-12);
        a.set(0.2);
        Result onKink = SensitivityUnitsTest.trusted(model, new double[] {1e-10}, new double[0]);
        assertUndefined("not smooth", () -> Sensitivity.of(onKink).derivative(a));
    }

    @Test
    void refusesWhatIsNoSolutionOfItsModel() {
        Parameter a = model.parameter("a", 1);
        Variable x = model.variable("x").atLeast(0).start(5);
        model.minimize(exp(x.minus(a)).minus(x));
        Result stopped = Tandem.recipe("auto").set("max-iter", 1).build().solve(model);
        Sensitivity sensitivity = solve();

        assertRefused("status of model is limit", () -> Sensitivity.of(stopped));
        assertRefused("added to the model after", () -> sensitivity.derivative(model.parameter("b", 1)));
        assertRefused("model", () -> sensitivity.derivative(new Model("other").parameter("a", 1)));
        assertRefused("cannot change from 1.0 to NaN", () -> sensitivity.predict(a, Double.NaN));
        model.complements("pair", x.minus(a), x);
        assertRefused("complementarity", this::solve);
    }

    private static void assertUndefined(String reason, Executable action) {
        String message = assertThrows(DegenerateSolutionException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }

    private static void assertRefused(String reason, Executable action) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
