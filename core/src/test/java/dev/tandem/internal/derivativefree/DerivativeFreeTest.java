package dev.tandem.internal.derivativefree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import dev.tandem.solver.Solver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivativeFreeTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Solver SOLVER = Tandem.recipe("derivative-free").build();

    private static double rosenbrock(double x, double y) {
        return 100 * Math.pow(y - x * x, 2) + Math.pow(1 - x, 2);
    }

    private static double bowl(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> (j + 1) * Math.pow(x[j] - 1, 2))
                .sum();
    }

    private static ToDoubleFunction<double[]> noisy(ToDoubleFunction<double[]> function, double size) {
        SplittableRandom random = new SplittableRandom(1);
        return x -> function.applyAsDouble(x) + size * random.nextDouble(-1, 1);
    }

    private static void assertSolved(Result result, double accuracy, double... x) {
        assertTrue(result.status().isSolved(), result::message);
        assertArrayEquals(x, result.values(), accuracy);
    }

    @Test
    void solvesRosenbrockInAnyUnits() {
        for (double unit : new double[] {1, 1e-8, 1e7}) {
            Result result = SOLVER.solve(Callbacks.minimize(2, x -> unit * rosenbrock(x[0] / unit, x[1] * unit))
                    .start(-1.2 * unit, 1 / unit)
                    .build());
            assertEquals(1, result.values()[0] / unit, 1e-7);
            assertEquals(1, result.values()[1] * unit, 1e-7);
            assertTrue(result.counts().objective() < 200, result.counts()::toString);
        }
    }

    @Test
    void findsAPeakFarNarrowerThanItsVariable() {
        Result result = SOLVER.solve(Callbacks.maximize(1, x -> Math.exp(-Math.pow((x[0] - 1.7e9 - 100) / 300, 2)))
                .start(1.7e9)
                .build());
        assertSolved(result, 1e-2, 1.7e9 + 100);
    }

    @Test
    void solvesHs71WithinItsBoundsAndGivesItsDuals() {
        Result result = SOLVER.solve(Callbacks.minimize(4, x -> {
                    assertTrue(Arrays.stream(x).allMatch(v -> v >= 1 && v <= 5));
                    return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2];
                })
                .constraints(new double[] {25, 40}, new double[] {INFINITY, 40}, (x, c) -> {
                    c[0] = x[0] * x[1] * x[2] * x[3];
                    c[1] = Arrays.stream(x).map(v -> v * v).sum();
                })
                .bounds(new double[] {1, 1, 1, 1}, new double[] {5, 5, 5, 5})
                .start(1, 5, 5, 1)
                .build());
        assertSolved(result, 1e-5, 1, 4.7429994, 3.8211503, 1.3794082);
        assertArrayEquals(new double[] {0.55229366, -0.16146857}, result.duals(), 1e-5);
        assertTrue(result.counts().objective() < 120, result.counts()::toString);
    }

    @Test
    void solvesEquationsWithoutAnObjectiveAndSeesThatOthersHaveNoSolution() {
        for (double product : new double[] {12, 13}) {
            double[] sides = {25, product};
            Result result = SOLVER.solve(Callbacks.minimize(2, x -> 0)
                    .constraints(sides, sides, (x, c) -> {
                        c[0] = x[0] * x[0] + x[1] * x[1];
                        c[1] = x[0] * x[1];
                    })
                    .start(5, 1)
                    .build());
            if (product == 12) {
                assertSolved(result, 1e-6, 4, 3);
            } else {
                assertEquals(Status.INFEASIBLE, result.status(), result::message);
            }
        }
    }

    @Test
    void stepsBackFromWhereTheFunctionIsUndefinedAndKeepsFixedVariables() {
        Result result = SOLVER.solve(Callbacks.minimize(2, x -> x[1] * x[0] - Math.log(x[0]))
                .bounds(new double[] {-INFINITY, 50}, new double[] {INFINITY, 50})
                .start(3, 0)
                .build());
        assertSolved(result, 1e-7, 0.02, 50);
        String refusal = assertThrows(
                        InvalidInputException.class,
                        () -> SOLVER.solve(
                                Callbacks.minimize(1, x -> Math.log(x[0] - 1)).build()))
                .getMessage();
        assertTrue(refusal.startsWith("the objective is NaN at the starting point"), refusal);
    }

    @Test
    void leavesAStartAtWhichAnActiveRowIsLevel() {
        Result result = SOLVER.solve(Callbacks.minimize(2, x -> Math.pow(x[0] - 3, 2) + Math.pow(x[1] - 4, 2))
                .constraints(new double[] {0}, new double[] {1}, (x, c) -> c[0] = x[0] * x[0] + x[1] * x[1])
                .build());
        assertSolved(result, 1e-6, 0.6, 0.8);
    }

    @Test
    void averagesNoiseAwayAndClaimsNothing() {
        AtomicInteger calls = new AtomicInteger();
        ToDoubleFunction<double[]> counted = x -> {
            calls.incrementAndGet();
            return bowl(x);
        };
        Result result = SOLVER.solve(Callbacks.minimize(6, noisy(counted, 1e-3)).build());
        assertEquals(result.counts().objective(), calls.get(), "no check is tried that cannot pass");
        assertEquals(21, result.program().newEvaluator().objective(new double[6]), 1e-3);
        assertEquals(0, bowl(result.values()), 5e-4, "below the noise of one sample");
        assertEquals(StopReason.NOISE, result.stopReason());
        assertEquals(Status.FAILED, result.status());
        assertTrue(result.counts().objective() < 300, result.counts()::toString);
    }

    @Test
    void meetsAnExactConstraintUnderANoisyObjective() {
        Result result = SOLVER.solve(Callbacks.minimize(2, noisy(x -> x[0] + x[1], 1e-3))
                .constraints(new double[] {2}, new double[] {2}, (x, c) -> c[0] = Math.cosh(x[0]) + Math.cosh(x[1]) - 1)
                .start(1, -2)
                .build());
        double solution = -Math.log(1.5 + Math.sqrt(1.25));
        assertEquals(2 * solution, result.values()[0] + result.values()[1], 1e-3);
        assertEquals(0, result.residuals().violation(), 1e-7);
        assertFalse(result.status() == Status.OPTIMAL);
    }

    @Test
    void followsARayToUnboundedness() {
        Result result = SOLVER.solve(Callbacks.minimize(2, x -> x[0] - 2 * x[1]).build());
        assertEquals(Status.UNBOUNDED, result.status(), result::message);
    }
}
