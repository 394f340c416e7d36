package dev.tandem.restoration.internal.stiefel;

import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.internal.dense.Lu;
import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.stiefel.Frames;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.orthogonal.StiefelProblem;
import dev.tandem.orthogonal.StiefelResult;
import dev.tandem.part.Options;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.run.Iteration;
import dev.tandem.solver.Recipe;
import dev.tandem.solver.Solver;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.Restoration;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StiefelTest {
    /** Σ (j + 1)(i + 1) x[i][j]², which is least with the heaviest column on the first row, and so on. */
    private static StiefelProblem brockett(int n, int p) {
        return StiefelProblem.minimize(
                n,
                p,
                x -> IntStream.range(0, x.length)
                        .mapToDouble(k -> weight(n, k) * x[k] * x[k])
                        .sum(),
                // It adds to its output, which must therefore arrive as zeros.
                (x, g) -> Arrays.setAll(g, k -> g[k] + 2 * weight(n, k) * x[k]));
    }

    private static int weight(int n, int k) {
        return (k / n + 1) * (k % n + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "stiefel-ir-monotone", "stiefel-ir-no-local", "stiefel-ir-spectral"})
    void everyVariantOrdersTheEigenvectors(String recipe) {
        StiefelResult result = Tandem.recipe(recipe).build().solve(brockett(12, 3));
        assertTrue(result.status().isSolved(), result.toString());
        assertEquals(3 + 2 * 2 + 3, result.objective(), 1e-9);
        assertEquals(1, Math.abs(result.matrix()[0][2]), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cayley-restoration", "polar-restoration", "cayley-series-restoration"})
    void everyRestorationSolvesTallAndSquareProblems(String phase) {
        Recipe recipe = Tandem.recipe("stiefel-ir").set("feasibility-phase", phase);
        for (boolean held : new boolean[] {false, true}) {
            for (int n : new int[] {3, 20}) {
                StiefelResult result = recipe.set("feasibility-phase.hold-multipliers", held)
                        .build()
                        .solve(brockett(n, 3));
                assertEquals(Status.OPTIMAL, result.status());
                assertEquals(10, result.objective(), 1e-9);
            }
        }
    }

    @Test
    void anAlgebraicObjectiveIsMaximised() {
        Model model = new Model();
        Variable[][] x = model.variables("x", 5, 2);
        model.maximize(sum(0, 5, i -> square(x[i][0]).plus(square(x[i][1])).times(i)));
        StiefelResult result = Tandem.solve(StiefelProblem.of(model, x));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(7, result.objective(), 1e-10);
    }

    @Test
    void theSmallCayleySystemAgreesWithTheLargeOne() {
        Random random = new Random(1);
        for (int p = 1; p <= 6; p++) {
            int n = 9;
            Frames frames = new Frames(n, p);
            Matrix y = Matrix.wrap(n, p, brockett(n, p).start());
            Matrix d = Matrix.wrap(n, p, random.doubles((long) n * p, -1, 1).toArray());
            frames.project(y.data(), d.data());
            Matrix w = d.plus(-0.5, y.times(y.transposeTimes(d)));
            Matrix skew = w.times(y.transpose()).plus(-1, y.times(w.transpose()));
            Matrix identity = Matrix.identity(n);
            Matrix large = Lu.of(identity.plus(-0.5, skew))
                    .orElseThrow()
                    .solve(identity.plus(0.5, skew).times(y));
            double[] small = new double[n * p];
            assertTrue(new CayleyRestoration(Options.DEFAULTS).bend(frames, y.data(), d.data(), small));
            assertArrayEquals(large.data(), small, 1e-12);
        }
    }

    @Test
    void stepsLeaveTheManifoldByTheirSquareAndRestorationReturnsToIt() {
        FeasibilityPhase cayley = new CayleyRestoration(Options.DEFAULTS);
        List<Double> errors = new ArrayList<>();
        FeasibilityPhase watched = task -> {
            task.arrival().ifPresent(arrival -> {
                Matrix d = Matrix.wrap(40, 4, arrival.direction());
                double expected = Math.pow(arrival.length(), 2)
                        * Vectors.norm(d.transposeTimes(d).data());
                assertEquals(expected, task.current().infeasibility(), 1e-10);
            });
            Restoration outcome = cayley.restore(task);
            errors.add(task.restored().infeasibility());
            return outcome;
        };
        List<Iteration> trace = new ArrayList<>();
        Tandem.recipe("stiefel-ir")
                .with(FeasibilityPhase.class, () -> watched)
                .build()
                .solve(brockett(40, 4), trace::add);
        assertTrue(errors.size() > 3 && Collections.max(errors) <= 1e-12, errors.toString());
        for (int k = 1; k < trace.size(); k++) {
            boolean ran = trace.get(k).detail("cg") > trace.get(k - 1).detail("cg");
            assertEquals(trace.get(k - 1).optimality() < 1e-2, ran);
        }
    }

    @Test
    void withoutMemoryTheMeritNeverRises() {
        List<Iteration> trace = new ArrayList<>();
        Tandem.recipe("stiefel-ir-monotone")
                .set("report-restored", false)
                .set("feasibility-phase.local-steps", 2)
                .set("tolerance", 1e-6)
                .build()
                .solve(brockett(40, 4), trace::add);
        assertTrue(trace.size() > 10);
        for (int k = 1; k < trace.size(); k++) {
            double theta = trace.get(k).detail("weight");
            double rise = theta * (trace.get(k).objective() - trace.get(k - 1).objective())
                    + (1 - theta)
                            * (trace.get(k).infeasibility() - trace.get(k - 1).infeasibility());
            assertTrue(rise <= 1e-13, "rise " + rise + " at " + k);
        }
    }

    /** One matrix of order n would take 800 MB, and one point takes 1.6 MB. */
    @Test
    void aTallProblemAllocatesOnlyAFewDozenPoints() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Solver solver = Tandem.recipe("stiefel-ir")
                .set("max-iter", 2)
                .set("feasibility-phase.local-steps", 3)
                .set("optimality-phase.threshold", 1e30)
                .build();
        StiefelProblem problem = brockett(10_000, 20);
        double start = problem.newObjective().value(problem.start());
        long before = threads.getCurrentThreadAllocatedBytes();
        StiefelResult result = solver.solve(problem);
        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 100e6);
        assertTrue(result.objective() < start / 2 && result.orthogonalityError() < 1e-12, result.toString());
    }

    @Test
    void aPhaseThatNeedsTheJacobianIsRefusedByName() {
        Recipe recipe = Tandem.recipe("stiefel-ir");
        assertFalse(recipe.set("optimality-phase", "tangent-newton").build().accepts(brockett(3, 2)));
        Solver general = recipe.set("feasibility-phase", "minimum-norm").build();
        assertRefused("minimum-norm", () -> general.solve(brockett(3, 2)));
    }

    @Test
    void badSizesAndStartsAreRefused() {
        StiefelProblem problem = brockett(3, 2);
        assertRefused("2 rows and 3 columns", () -> brockett(2, 3));
        assertRefused("has 5 entries, expected 6", () -> problem.withStart(new double[5]));
        assertRefused("has 1 entries, expected 2", () -> problem.withStart(new double[][] {{1, 0}, {1}, {0, 0}}));
        assertRefused("independent", () -> problem.withStart(new double[][] {{1, 2}, {1, 2}, {0, 0}}));
        assertRefused("not finite", () -> Tandem.solve(StiefelProblem.minimize(3, 2, x -> Double.NaN, (x, g) -> {})));
    }

    private static void assertRefused(String words, Runnable call) {
        String message = assertThrows(InvalidInputException.class, call::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
