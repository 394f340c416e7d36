package dev.tandem.lagrangian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Status;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoisyCallbacksTest {
    private final AtomicInteger calls = new AtomicInteger();

    private static double bowl(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> (j + 1) * Math.pow(x[j] - 1, 2))
                .sum();
    }

    private Result solve(double noise, double scale) {
        SplittableRandom random = new SplittableRandom(1);
        return Tandem.solve(Callbacks.minimize(6, x -> {
                    calls.incrementAndGet();
                    return scale * (bowl(x) + noise * random.nextDouble(-1, 1));
                })
                .build());
    }

    @Test
    void heavyNoiseGoesStraightToTheDerivativeFreeMethodAtAnyScale() {
        for (double scale : new double[] {1, 1e-9, 1e9}) {
            calls.set(0);
            Result result = solve(1e-3, scale);
            assertEquals("derivative-free", result.algorithm());
            assertEquals(Status.FAILED, result.status());
            assertTrue(result.message().contains("noise"), result.message());
            assertEquals(0, bowl(result.values()), 1e-3);
            assertTrue(calls.get() < 400, calls::toString);
        }
    }

    @Test
    void lightNoiseIsTakenUpAfterTheFirstAttemptFails() {
        Result result = solve(1e-7, 1);
        assertEquals("interior-point, then derivative-free", result.algorithm());
        assertTrue(result.message().contains("noise"), result.message());
        assertEquals(0, bowl(result.values()), 1e-7);
    }

    @Test
    void aSmoothFunctionStaysWithDifferences() {
        Result result = solve(0, 1);
        assertEquals("interior-point", result.algorithm());
        assertEquals(Status.OPTIMAL, result.status());
    }

    @Test
    void valuesRoundedToFloatOrSwampedByAnOffsetLeadToTheMinimum() {
        Result rounded = Tandem.solve(Callbacks.minimize(1, x -> (float) (1000 + Math.pow(x[0] - 3, 2)))
                .start(1)
                .build());
        Result swamped = Tandem.solve(Callbacks.minimize(1, x -> 1e12 + Math.pow(x[0] - 3, 2))
                .build());
        for (Result result : new Result[] {rounded, swamped}) {
            assertTrue(result.status().isSolved(), result.message());
            assertEquals(3, result.values()[0], 1e-2);
        }
    }
}
