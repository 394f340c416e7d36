package dev.tandem.model;

import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.sin;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static dev.tandem.model.Point.entry;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.internal.difference.UncertainDerivatives;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

class UserFunctionTest {
    private final UserFunction plain = UserFunction.of("wave", 2, a -> a[0] * a[0] * Math.sin(a[1]));
    private final UserFunction sloped = plain.withGradient((a, g) -> {
        g[0] = 2 * a[0] * Math.sin(a[1]);
        g[1] = a[0] * a[0] * Math.cos(a[1]);
    });
    private final UserFunction curved = sloped.withHessian((a, h) -> {
        h[0] = 2 * Math.sin(a[1]);
        h[2] = 2 * a[0] * Math.cos(a[1]);
        h[3] = -a[0] * a[0] * Math.sin(a[1]);
    });

    private final Model model = new Model();
    private final Variable x = model.variable("x").start(0.7);
    private final Variable y = model.variable("y").start(-1.3);

    /** Calls that are nested and shared, with arguments that repeat, are constant or hold only a parameter. */
    private static Model tangled(BinaryOperator<Expression> f) {
        Model model = new Model();
        Variable x = model.variable("x").start(0.7);
        Variable y = model.variable("y").start(-1.3);
        Parameter p = model.parameter("p", 0.4);
        Expression shared = f.apply(y, x.times(y));
        model.minimize(square(shared).plus(f.apply(x, x).times(3)).plus(f.apply(p, constant(2))));
        model.subjectTo(f.apply(shared, f.apply(p.plus(1), y)).lessOrEqual(1));
        model.subjectTo(f.apply(x, constant(2)).equalTo(shared));
        return model;
    }

    @Test
    void matchesTheSameFunctionAsAFormula() {
        Point formula = new Point(tangled((a, b) -> square(a).times(sin(b))));
        double[] hessian = formula.hessian(0.5, 2, -3);
        for (UserFunction function : List.of(plain, sloped, curved)) {
            Model tangled = tangled(function::apply);
            Point at = new Point(tangled);
            assertEquals(formula.objective(), at.objective(), 1e-14);
            assertEquals(formula.objective(), tangled.objective().valueAtStart(), 1e-14);
            assertArrayEquals(formula.rows(), at.rows(), 1e-14);
            assertArrayEquals(formula.gradient(), at.gradient(), function.equals(plain) ? 1e-8 : 1e-14);
            assertArrayEquals(formula.jacobian(), at.jacobian(), function.equals(plain) ? 1e-8 : 1e-14);
            assertArrayEquals(hessian, at.hessian(0.5, 2, -3), function.equals(curved) ? 1e-13 : 1e-3);
        }
    }

    @Test
    void theProgramHasTheDerivativesOfItsPoorestFunction() {
        model.minimize(curved.apply(x, y).plus(plain.apply(model.parameter("p", 1), constant(2))));
        assertEquals(Derivatives.SECOND, model.compile().derivatives());
        model.subjectTo(sloped.apply(x, y).equalTo(0));
        assertEquals(Derivatives.FIRST, model.compile().derivatives());
        model.subjectTo(plain.apply(x, y).equalTo(0));
        assertEquals(Derivatives.APPROXIMATE, model.compile().derivatives());
    }

    @Test
    void aSymbolicDerivativeUsesUpOneOrder() {
        NonlinearProgram slope =
                model.compileFunctions(List.of(curved.apply(x, y).derivative(x)));
        Point at = new Point(slope, 3, 1);

        assertEquals(Derivatives.FIRST, slope.derivatives());
        assertEquals(6 * Math.sin(1), at.rows()[0], 1e-14);
        assertEquals(6 * Math.cos(1), entry(at.evaluator.jacobianPattern(), at.jacobian(), 0, 1), 1e-14);
        assertThrows(InvalidInputException.class, () -> plain.apply(x, y).derivative(x));
    }

    @Test
    void differencesKeepTheBoundsOfTheProgramThatIsSolved() {
        UserFunction guarded = UserFunction.of("guarded", a -> {
            assertTrue(a >= 3 && a <= 5, "called at " + a);
            return a * a;
        });
        model.minimize(guarded.apply(x.times(2).plus(1)));
        NonlinearProgram boxed = model.compile().toBuilder()
                .bounds(new double[] {1, 0}, new double[] {2, 0})
                .build();

        assertEquals(12, new Point(boxed, 1, 0).gradient()[0], 1e-7);
        assertEquals(20, new Point(boxed, 2, 0).gradient()[0], 1e-7);
    }

    @Test
    void differencesCostNothingForEachVariableBehindAnArgument() {
        AtomicInteger calls = new AtomicInteger();
        UserFunction counted = UserFunction.of("counted", a -> {
            calls.incrementAndGet();
            return Math.exp(a);
        });
        model.minimize(counted.apply(sum(model.variables("many", 1000))));

        assertEquals(1, new Point(model).gradient()[500], 1e-8);
        assertTrue(calls.get() < 100, calls + " calls");
    }

    /** Here the two calls' errors would cancel if they were given one sign. */
    @Test
    void statedErrorsCoverTheTrueOnes() {
        UserFunction noisy = UserFunction.of(
                "noisy", a -> Math.sin(a) + 1e-6 * new SplittableRandom(Double.doubleToLongBits(a)).nextGaussian());
        model.minimize(noisy.apply(x).minus(noisy.apply(x.plus(1e-3))).times(1000));
        model.subjectTo(square(noisy.apply(y)).lessOrEqual(1));
        model.subjectTo(x.times(y).lessOrEqual(1));
        Point at = new Point(model);
        double[] gradient = at.gradient();
        double[] jacobian = at.jacobian();
        UncertainDerivatives.Errors errors = ((UncertainDerivatives) at.evaluator).errorsAt(at.x);

        assertCovers(errors.objective(), at.objective() - 1000 * (Math.sin(0.7) - Math.sin(0.701)), 0.1);
        assertCovers(errors.gradient()[0], gradient[0] - 1000 * (Math.cos(0.7) - Math.cos(0.701)), 5);
        assertCovers(errors.rows()[0], at.rows()[0] - Math.pow(Math.sin(-1.3), 2), 1e-4);
        assertCovers(errors.jacobian()[0], jacobian[0] - Math.sin(-2.6), 1e-2);
        assertArrayEquals(new double[3], new double[] {errors.gradient()[1], errors.rows()[1], errors.jacobian()[1]});
    }

    private static void assertCovers(double bound, double error, double useless) {
        assertTrue(Math.abs(error) <= bound && bound < useless, bound + " for an error of " + error);
    }

    @Test
    void aWrongGradientIsNamed() {
        model.minimize(sloped.apply(x, y));
        assertEquals(Optional.empty(), mismatch());
        model.minimize(
                plain.withGradient((a, g) -> g[0] = 2 * a[0] * Math.sin(a[1])).apply(x, y));
        assertTrue(mismatch().orElseThrow().startsWith("the derivative of wave in argument 1 is 0"));
    }

    private Optional<String> mismatch() {
        Point at = new Point(model);
        return ((UncertainDerivatives) at.evaluator).mismatchAt(at.x);
    }

    @Test
    void refusesMisuseByName() {
        assertEquals(
                "wave takes 2 arguments, got 1",
                assertThrows(InvalidInputException.class, () -> plain.apply(x)).getMessage());
        assertThrows(InvalidInputException.class, () -> plain.withHessian((a, h) -> {}));
        assertThrows(InvalidInputException.class, () -> plain.apply(x, new Model().variable("other")));
        assertThrows(
                InvalidInputException.class,
                () -> UserFunction.of("short", 1, a -> a[1]).valueAt(0));
    }
}
