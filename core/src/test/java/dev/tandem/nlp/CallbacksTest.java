package dev.tandem.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CallbacksTest {
    private static double[] gradient(NonlinearProgram program, double... x) {
        double[] gradient = new double[x.length];
        program.newEvaluator().gradient(x, gradient);
        return gradient;
    }

    @Test
    void differencesStayWithinTheBoundsAndKeepSecondOrder() {
        NonlinearProgram program = Callbacks.minimize(3, x -> {
                    assertTrue(Arrays.stream(x).allMatch(v -> v >= 0 && v <= 1));
                    return Math.exp(x[0]) + Math.exp(x[1]) + Math.exp(x[2]);
                })
                .bounds(new double[3], new double[] {1, 1, 1})
                .build();
        assertArrayEquals(new double[] {1, Math.exp(0.5), Math.E}, gradient(program, 0, 0.5, 1), 1e-8);
    }

    @Test
    void differencesAvoidTheSideWhereTheFunctionIsUndefined() {
        NonlinearProgram program =
                Callbacks.minimize(1, x -> x[0] > 1 ? Double.NaN : x[0] * x[0]).build();
        assertEquals(2, gradient(program, 1)[0], 1e-8);
    }

    @Test
    void aBandedJacobianCostsAFewEvaluations() {
        int n = 1000;
        AtomicInteger calls = new AtomicInteger();
        int[] rows = IntStream.range(0, 2 * (n - 1)).map(k -> k / 2).toArray();
        int[] columns = IntStream.range(0, 2 * (n - 1)).map(k -> (k + 1) / 2).toArray();
        NonlinearProgram program = Callbacks.minimize(n, x -> 0)
                .constraints(new double[n - 1], new double[n - 1], (x, c) -> {
                    calls.incrementAndGet();
                    Arrays.setAll(c, i -> x[i] * x[i + 1]);
                })
                .jacobianPattern(rows, columns)
                .build();
        double[] values = new double[rows.length];
        Evaluator evaluator = program.newEvaluator();
        evaluator.jacobian(IntStream.range(1, n + 1).asDoubleStream().toArray(), values);
        assertTrue(calls.getAndSet(0) < 50, "the first call also finds the steps");
        evaluator.jacobian(IntStream.range(2, n + 2).asDoubleStream().toArray(), values);
        assertEquals(5, calls.get());
        for (int i = 0; i < n - 1; i++) {
            assertEquals(i + 3, values[2 * i], 1e-6);
            assertEquals(i + 2, values[2 * i + 1], 1e-6);
        }
    }

    @Test
    void sparseValuesAreTakenInTheUsersOrderAndRepeatsAreSummed() {
        Evaluator evaluator = Callbacks.minimize(2, x -> 0)
                .constraints(new double[1], new double[1], (x, c) -> c[0] = 2 * x[0] + 5 * x[1])
                .jacobian(new int[] {0, 0, 0}, new int[] {1, 0, 1}, (x, v) -> Arrays.setAll(v, k -> k + 1 + k / 2))
                .build()
                .newEvaluator();
        double[] values = new double[2];
        evaluator.jacobian(new double[2], values);
        assertArrayEquals(new double[] {2, 5}, values);
    }

    private static String refusal(Runnable call) {
        return assertThrows(InvalidInputException.class, call::run).getMessage();
    }

    @Test
    void nominalSizesReachTheProgramAndTheSteps() {
        NonlinearProgram program = Callbacks.minimize(1, x -> (1e6 + Math.exp(x[0] / 1e9)) - 1e6 + x[0] / 1e9)
                .constraints(new double[1], new double[1], (x, c) -> c[0] = x[0])
                .nominalSizes(1e9)
                .rowNominalSizes(2)
                .objectiveNominalSize(3)
                .build();
        assertArrayEquals(new double[] {2}, program.rowNominalSizes());
        assertEquals(3, program.objectiveNominalSize());
        assertEquals(2e-9, gradient(program, 0)[0], 1e-14);
    }

    @Test
    void badStatementsAreRefused() {
        assertEquals(
                "variable x[1] has crossed bounds: lower 3.0 is above upper 2.0",
                refusal(() -> Callbacks.minimize(2, x -> 0)
                        .bounds(new double[] {0, 3}, new double[] {1, 2})
                        .build()));
        assertEquals(
                "expected 2 starting values, got 1",
                refusal(() -> Callbacks.minimize(2, x -> 0).start(1).build()));
        assertEquals(
                "the starting value of variable x[0] is NaN",
                refusal(() -> Callbacks.minimize(1, x -> 0).start(Double.NaN).build()));
        assertTrue(refusal(() ->
                        Callbacks.minimize(2, x -> 0).hessian(new int[] {0, 1}, new int[] {1, 0}, (x, w, y, h) -> {}))
                .contains("give one triangle"));
    }
}
