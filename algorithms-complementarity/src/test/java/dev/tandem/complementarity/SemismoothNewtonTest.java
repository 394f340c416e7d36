package dev.tandem.complementarity;

import static dev.tandem.model.Functions.sqrt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.equilibrium.ComplementarityProblem;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SemismoothNewtonTest {
    @Test
    void solvesMixedProblemsWithEachLineSearch() {
        for (String search : List.of("nonmonotone", "armijo", "interpolating", "wolfe")) {
            Solver solver = Tandem.recipe("semismooth-newton")
                    .set("line-search", search)
                    .build();
            for (int seed = 0; seed < 10; seed++) {
                Planted.of(seed, 12, 20, seed % 2, true).assertSolvedBy(solver, 1e-6);
            }
        }
    }

    /** Billups's example: ‖Φ‖ has a local minimum near the start. */
    @Test
    void thePerturbationEscapesFromALocalMinimum() {
        ComplementarityProblem problem = ComplementarityProblem.builder(
                        1, (x, f) -> f[0] = Math.pow(x[0] - 1, 2) - 1.01)
                .build();
        assertEquals(1 + Math.sqrt(1.01), Tandem.solve(problem).values()[0], 1e-8);
        Solver stuck = Tandem.recipe("semismooth-newton").set("escape-steps", 0).build();
        assertEquals(Status.FAILED, stuck.solve(problem).status());
    }

    @Test
    void staysWithinTheBoundsAndShortensUndefinedSteps() {
        ComplementarityProblem problem = ComplementarityProblem.builder(2, (x, f) -> {
                    assertTrue(x[0] >= 0 && x[1] >= -1 && x[1] <= 1);
                    f[0] = Math.log(x[0]) + 3;
                    f[1] = x[1] - x[0] - 2;
                })
                .bounds(new double[] {0, -1}, new double[] {Double.POSITIVE_INFINITY, 1})
                .start(50, 7)
                .build();
        assertArrayEquals(new double[] {Math.exp(-3), 1}, Tandem.solve(problem).values(), 1e-8);
    }

    @Test
    void aStartThatIsUndefinedOnlyOnTheBoundIsMovedInside() {
        ComplementarityProblem onBound =
                ComplementarityProblem.builder(1, (x, f) -> f[0] = 2 - 1 / x[0]).build();
        assertEquals(0.5, Tandem.solve(onBound).values()[0], 1e-8);
        ComplementarityProblem nowhere =
                ComplementarityProblem.builder(1, (x, f) -> f[0] = Double.NaN).build();
        assertThrows(InvalidInputException.class, () -> Tandem.solve(nowhere));
    }

    @Test
    void aSparsePatternKeepsDifferencesFew() {
        int n = 2000;
        int[] rows = IntStream.range(0, 2 * n).map(k -> k / 2).toArray();
        int[] columns = IntStream.range(0, 2 * n).map(k -> (k / 2 + k % 2) % n).toArray();
        int[] evaluations = {0};
        ComplementarityProblem problem = ComplementarityProblem.builder(n, (x, f) -> {
                    evaluations[0]++;
                    Arrays.setAll(f, i -> Math.exp(x[i]) + 0.5 * x[(i + 1) % n] - (i % 2 == 0 ? 2 : 0));
                })
                .jacobianPattern(rows, columns)
                .build();
        double[] x = Tandem.solve(problem).values();
        assertEquals(Math.log(2), x[0], 1e-8);
        assertEquals(0, x[1], 1e-8);
        assertTrue(evaluations[0] < 200, evaluations[0] + " evaluations");
    }

    @Test
    void aModelMayPairRelationsInEitherDirectionAndChangeTheirBounds() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y").atLeast(0);
        Parameter cap = model.parameter("cap", 2);
        model.complements("first", x.lessOrEqual(5), x.lessOrEqual(cap));
        model.complements("second", y.greaterOrEqual(0), sqrt(y).greaterOrEqual(x));
        Result result = Tandem.solve(model);
        assertEquals("semismooth-newton", result.algorithm());
        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new double[] {2, 4}, new double[] {result.value(x), result.value(y)}, 1e-7);
        cap.set(9);
        assertEquals(25, Tandem.solve(model).value(y), 1e-6);
    }

    @Test
    void anEqualityMustHoldEvenAtItsVariablesBound() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(0);
        Variable y = model.variable("y").atLeast(0);
        model.complements("pair", x.plus(1), x);
        model.subjectTo(y.equalTo(-1));
        assertEquals(Status.FAILED, Tandem.solve(model).status());
    }
}
