package dev.tandem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.internal.difference.UncertainDerivatives;
import dev.tandem.nlp.DerivativeCheck;
import dev.tandem.nlp.Derivatives;
import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class InterpolationTest {
    private final double[] grid = {-1, 0, 0.3, 2, 2.5, 7};
    private final double[] heights = {4, -1, 0.5, 0.5, 9, 10};
    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    /** Through (0, 0), (1, 1) and (2, 0) the natural spline is (3x − x³) / 2 on the first piece. */
    @Test
    void matchesAClosedFormAndGoesOnInAStraightLine() {
        UserFunction hat = Interpolation.spline(new double[] {0, 1, 2}, new double[] {0, 1, 0});

        assertEquals(0.6875, hat.valueAt(0.5), 1e-15);
        assertEquals(-15, hat.valueAt(-10), 1e-14);
        assertEquals(-3, hat.valueAt(4), 1e-14);
        assertEquals(Double.NaN, hat.valueAt(Double.NaN));
    }

    @Test
    void aSplineMeetsItsDataWithContinuousCurvature() {
        Expression value = Interpolation.spline(grid, heights).apply(x);
        Expression slope = value.derivative(x);
        for (int i = 0; i < grid.length; i++) {
            x.start(grid[i]);
            assertEquals(heights[i], value.valueAtStart());
            for (Expression function : new Expression[] {value, slope, slope.derivative(x)}) {
                x.start(grid[i] - 1e-10);
                double before = function.valueAtStart();
                x.start(grid[i] + 1e-10);
                assertEquals(before, function.valueAtStart(), 1e-6);
            }
        }
    }

    @Test
    void aMonotoneCurveStaysBetweenItsNeighbours() {
        UserFunction curve = Interpolation.monotone(grid, heights);
        for (int i = 0; i + 1 < grid.length; i++) {
            double previous = heights[i];
            for (int k = 1; k <= 50; k++) {
                double value = curve.valueAt(grid[i] + (grid[i + 1] - grid[i]) * k / 50);
                assertTrue(value >= Math.min(previous, heights[i + 1]) - 1e-14, "piece " + i);
                assertTrue(value <= Math.max(previous, heights[i + 1]) + 1e-14, "piece " + i);
                previous = value;
            }
            assertEquals(heights[i + 1], previous, 1e-13);
        }
    }

    @Test
    void theSurfaceOfAProductIsTheProductOfTheCurves() {
        double[] across = {1, 2, 4, 5};
        double[] factors = {3, -2, 1, 1};
        double[][] table = new double[grid.length][];
        Arrays.setAll(
                table, i -> Arrays.stream(factors).map(f -> f * heights[i]).toArray());
        UserFunction surface = Interpolation.spline(grid, across, table);
        UserFunction first = Interpolation.spline(grid, heights);
        UserFunction second = Interpolation.spline(across, factors);
        model.minimize(surface.apply(x, y));
        model.subjectTo(Interpolation.monotone(grid, heights).apply(x).lessOrEqual(1));
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            double[] at = random.doubles(2, -3, 9).toArray();
            assertEquals(first.valueAt(at[0]) * second.valueAt(at[1]), surface.valueAt(at), 1e-11);
            DerivativeCheck check = DerivativeCheck.at(model.compile(), at);
            assertTrue(check.passed(), check::toString);
        }
        assertEquals(Derivatives.SECOND, model.compile().derivatives());
        assertFalse(model.compile().newEvaluator() instanceof UncertainDerivatives);
    }

    @Test
    void refusesBadTables() {
        double[] two = {0, 1};
        assertRefused("x[1] is 1.0 after 1.0", () -> Interpolation.spline(new double[] {1, 1}, two));
        assertRefused("at least 2 points", () -> Interpolation.monotone(new double[1], new double[1]));
        assertRefused("6 points, but values has 2", () -> Interpolation.spline(grid, two));
        assertRefused("6 points, but values has 2", () -> Interpolation.monotone(grid, two));
        assertRefused(
                "values[1][0] of a table is NaN",
                () -> Interpolation.spline(two, two, new double[][] {two, {Double.NaN, 0}}));
        assertRefused(
                "a table takes 1 argument, got 2",
                () -> Interpolation.spline(two, two).apply(x, y));
    }

    private static void assertRefused(String reason, Executable call) {
        String message =
                String.valueOf(assertThrows(InvalidInputException.class, call).getMessage());
        assertTrue(message.contains(reason), message);
    }
}
