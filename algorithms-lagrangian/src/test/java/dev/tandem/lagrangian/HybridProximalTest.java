package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.box.BoxMinimizer;
import dev.tandem.box.BoxStop;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.Status;
import dev.tandem.solver.Recipe;
import dev.tandem.spi.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class HybridProximalTest {
    private static final String EXTRAGRADIENT = "hybrid-extragradient-proximal-al";
    private static final String PROJECTION = "hybrid-projection-proximal-al";
    private static final String SUMMABLE = "proximal-al-summable";

    /** The recipe at a penalty of 1, showing each finished subproblem to an observer. */
    private static Recipe observed(Recipe recipe, Consumer<Subproblem> observer) {
        return recipe.with(PenaltyUpdate.class, () -> new PenaltyUpdate() {
            @Override
            public double first(Iterate start) {
                return 1;
            }

            @Override
            public double next(Subproblem finished) {
                observer.accept(finished);
                return 1;
            }
        });
    }

    /** The pair that follows (0, 0) for min x²/2, 1 − x ≤ 0, when the inner solver steps to the given point. */
    private static double[] nextPair(Recipe recipe, double trial) {
        Model model = new Model();
        Variable x = model.variable("x");
        model.minimize(square(x).times(0.5));
        model.subjectTo(x.negated().lessOrEqual(-1));
        List<Boolean> verdicts = new ArrayList<>();
        BoxMinimizer scripted = function -> (point, test) -> {
            double[] gradient = new double[1];
            for (double value : new double[] {point[0], trial}) {
                point[0] = value;
                double objective = function.value(point);
                function.gradient(point, gradient);
                verdicts.add(test.isMet(point, objective, gradient));
            }
            return BoxStop.SATISFIED;
        };
        List<double[]> pairs = new ArrayList<>();
        observed(recipe, s -> pairs.add(new double[] {s.center()[0], s.estimates()[0]}))
                .with(BoxMinimizer.class, () -> scripted)
                .set("max-iter", 3)
                .build()
                .solve(model);
        assertEquals(List.of(false, true), verdicts.subList(0, 2));
        return pairs.get(1);
    }

    @Test
    void oneStepMatchesTheFormulas() {
        assertArrayEquals(new double[] {0.2, 0.6}, nextPair(Tandem.recipe(EXTRAGRADIENT), 0.4), 1e-15);
        assertArrayEquals(new double[] {0.22, 0.66}, nextPair(Tandem.recipe(PROJECTION), 0.4), 1e-15);
        assertArrayEquals(new double[] {0.4, 0.6}, nextPair(Tandem.recipe(SUMMABLE), 0.4), 1e-15);
        for (String name : List.of(EXTRAGRADIENT, PROJECTION, SUMMABLE)) {
            assertArrayEquals(new double[] {1.0 / 3, 2.0 / 3}, nextPair(Tandem.recipe(name), 1.0 / 3), 1e-15);
        }
    }

    @Test
    void theDistanceToTheSolutionNeverGrows() {
        List<Recipe> recipes = List.of(
                Tandem.recipe(EXTRAGRADIENT),
                Tandem.recipe(EXTRAGRADIENT).set("inner-criterion.measure", "step"),
                Tandem.recipe(PROJECTION),
                Tandem.recipe(PROJECTION).set("inner-criterion.measure", "step-or-operator"));
        Random random = new Random(1);
        for (Recipe recipe : recipes) {
            for (ConvexExample example : ConvexExample.all()) {
                NonlinearProgram program = example.model().compile().toBuilder()
                        .start(random.doubles(example.solution().length, -2, 2).toArray())
                        .build();
                List<Double> distances = new ArrayList<>();
                Recipe watched = observed(
                        recipe, s -> distances.add(Math.sqrt(example.squaredDistance(s.center(), s.estimates()))));
                assertEquals(
                        Status.OPTIMAL,
                        watched.set("box-minimizer", "limited-memory-bfgs")
                                .build()
                                .solve(program)
                                .status());
                assertTrue(distances.size() > 5);
                for (int k = 1; k < distances.size(); k++) {
                    assertTrue(distances.get(k) <= distances.get(k - 1) + 1e-12, "iteration " + k);
                }
            }
        }
    }
}
