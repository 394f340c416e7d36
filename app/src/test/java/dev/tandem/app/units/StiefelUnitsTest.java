package dev.tandem.app.units;

import dev.tandem.Tandem;
import dev.tandem.orthogonal.StiefelProblem;
import dev.tandem.orthogonal.StiefelResult;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.StopReason;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Orthonormal columns have no units, so only the objective can change. */
class StiefelUnitsTest {
    private static final int ROWS = 8;
    private static final double[] FACTORS = {1e-12, 1e-6, 1e-3, 1, 1e3, 1e6, 1e12};

    @RegisterExtension
    final Findings findings = new Findings();

    /** The two lowest modes of a diagonal matrix with the entries shift, shift + 1 and so on. */
    private static StiefelProblem modes(double factor, double shift) {
        return StiefelProblem.minimize(
                ROWS,
                2,
                x -> factor
                        * IntStream.range(0, x.length)
                                .mapToDouble(k -> (k % ROWS + shift) * x[k] * x[k])
                                .sum(),
                (x, g) -> Arrays.setAll(g, k -> 2 * factor * (k % ROWS + shift) * x[k]));
    }

    /** What the columns have outside the first two rows, which is 0 at the solution. */
    private static double stray(StiefelResult result) {
        double[] x = result.values();
        return IntStream.range(0, x.length)
                .mapToDouble(k -> k % ROWS < 2 ? 0 : Math.abs(x[k]))
                .sum();
    }

    @Test
    void theObjectivesScaleAndOffsetDoNotMatter() {
        for (double factor : FACTORS) {
            for (double shift : new double[] {0, 1e5}) {
                StiefelResult result = Tandem.solve(modes(factor, shift));
                findings.solved("factor " + factor + ", shift " + shift, result, 0, stray(result), 1e-6);
            }
        }
    }

    @Test
    void aMinimumWithNoGradientIsFoundAtAnyScale() {
        double[] target = modes(1, 0)
                .withStart(IntStream.range(0, 2 * ROWS)
                        .mapToDouble(k -> Math.sin(k * k))
                        .toArray())
                .start();
        for (double factor : FACTORS) {
            StiefelResult result = Tandem.solve(StiefelProblem.minimize(
                    ROWS,
                    2,
                    x -> factor
                            * IntStream.range(0, x.length)
                                    .mapToDouble(k -> (k + 1) * Math.pow(x[k] - target[k], 2))
                                    .sum(),
                    (x, g) -> Arrays.setAll(g, k -> 2 * factor * (k + 1) * (x[k] - target[k]))));
            findings.solved("factor " + factor, result, target, result.values(), 1e-7);
        }
    }

    @Test
    void aSaddleIsRefusedAndLeft() {
        double[] saddle = new double[2 * ROWS];
        saddle[0] = 1;
        saddle[ROWS + 2] = 1;
        RunSummary run = new RunSummary("test", StopReason.CONVERGED, 1, 0, 1e-8, 1e-6);
        for (double factor : FACTORS) {
            StiefelProblem problem = modes(factor, 0).withStart(saddle);
            findings.unsolved("judged at " + factor, StiefelResult.assess(problem, saddle, run));
            StiefelResult result = Tandem.solve(problem);
            findings.solved("solved at " + factor, result, 0, stray(result), 1e-6);
        }
    }
}
