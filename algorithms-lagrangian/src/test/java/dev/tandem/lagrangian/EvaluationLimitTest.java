package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class EvaluationLimitTest {
    private static double rosenbrock(double[] x) {
        return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
    }

    @Test
    void callbacksGetNoCallBeyondTheLimitWhereverItFalls() {
        for (String recipe : List.of("auto", "derivative-free", "spdopt-id")) {
            Status last = Status.LIMIT;
            for (int limit = 1; limit < 5000; limit += 1 + limit / 3) {
                AtomicInteger objectives = new AtomicInteger();
                AtomicInteger rows = new AtomicInteger();
                Callbacks problem = Callbacks.minimize(2, x -> {
                            objectives.incrementAndGet();
                            return rosenbrock(x);
                        })
                        .constraints(new double[] {-9}, new double[] {1}, (x, c) -> {
                            rows.incrementAndGet();
                            c[0] = x[0] * x[0] + x[1] * x[1];
                        })
                        .bounds(new double[] {0, 0}, new double[] {2, 2})
                        .start(0, 0.5);
                Result result = Tandem.recipe(recipe)
                        .set("max-evaluations", limit)
                        .build()
                        .solve(problem.build());
                String label = recipe + " with " + limit + ": " + result.message();
                assertTrue(objectives.get() <= limit && rows.get() <= limit, label);
                assertEquals(rosenbrock(result.values()), result.objective(), label);
                last = result.status();
                if (last.isSolved()) {
                    assertEquals(0.0456748087, result.objective(), 1e-7, label);
                    break;
                }
                assertEquals(StopReason.EVALUATION_LIMIT, result.stopReason(), label);
                assertEquals(Status.LIMIT, last, label);
                assertEquals(
                        1, result.program().newEvaluator().objective(new double[2]), "the limit ends with the run");
            }
            assertTrue(last.isSolved(), recipe);
        }
    }

    @Test
    void aModelStopsAtItsNextCheck() {
        Model model = new Model();
        Variable x = model.variable("x").start(-1.2);
        Variable y = model.variable("y").start(1);
        model.minimize(square(y.minus(square(x))).times(100).plus(square(x.minus(1))));
        Result result = Tandem.recipe("auto").set("max-evaluations", 15).build().solve(model);
        assertEquals(StopReason.EVALUATION_LIMIT, result.stopReason());
        assertTrue(result.counts().objective() <= 20 && result.objective() < 24.2, result::toString);
    }
}
