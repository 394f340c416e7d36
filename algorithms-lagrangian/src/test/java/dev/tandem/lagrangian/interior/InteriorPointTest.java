package dev.tandem.lagrangian.interior;

import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Constraint;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
    private static final Solver SOLVER = Tandem.recipe("interior-point").build();

    private static Result solved(Model model, double objective) {
        Result result = SOLVER.solve(model);
        assertEquals(Status.OPTIMAL, result.status(), result.toString());
        assertEquals(objective, result.objective(), 1e-6 * Math.max(1, Math.abs(objective)));
        return result;
    }

    @Test
    void solvesHs071() {
        Result result = solved(Models.hs071(), Models.HS071);
        assertArrayEquals(new double[] {1, 4.7429996, 3.8211500, 1.3794083}, result.values(), 1e-6);
        assertArrayEquals(new double[] {0.5522937, -0.1614686}, result.duals(), 1e-6);
        assertTrue(result.iterations() <= 10);
    }

    @Test
    void dualsAreRatesOfChangeAlsoWhenMaximising() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y").atMost(1);
        Variable fixed = model.variable("fixed").fixedAt(2);
        Constraint disc = model.subjectTo("disc", square(x).times(1000).inRange(-5, 4000));
        model.maximize(x.plus(y.times(3)).plus(square(fixed)).times(500));
        Result result = solved(model, 4500);
        assertEquals(500 / 4000.0, result.dual(disc), 1e-7);
        assertEquals(1500, result.dual(y), 1e-5);
        assertEquals(2000, result.dual(fixed), 1e-9);
    }

    @Test
    void projectsOnTheSimplexAsTheClosedFormDoes() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            double[] point = random.doubles(8, -1, 1).toArray();
            Model model = new Model();
            Variable[] x = model.variables("x", point.length);
            Arrays.stream(x).forEach(v -> v.atLeast(0));
            Constraint total = model.subjectTo(sum(x).equalTo(1));
            model.minimize(sum(0, x.length, j -> square(x[j].minus(point[j]))));
            double[] sorted = Arrays.stream(point).map(v -> -v).sorted().toArray();
            double threshold = IntStream.rangeClosed(1, 8)
                    .mapToDouble(k -> (-Arrays.stream(sorted, 0, k).sum() - 1) / k)
                    .max()
                    .orElseThrow();
            Result result = SOLVER.solve(model);
            assertArrayEquals(
                    Arrays.stream(point).map(v -> Math.max(0, v - threshold)).toArray(), result.values(), 1e-5);
            assertEquals(-2 * threshold, result.dual(total), 1e-5);
        }
    }

    @Test
    void copesWithDependentAndSurplusEqualities() {
        Model model = new Model();
        Variable x = model.variable("x").start(2);
        Variable y = model.variable("y").start(0.5);
        for (int k = 1; k <= 3; k++) {
            model.subjectTo(square(x).plus(square(y)).times(k).equalTo(k));
        }
        model.minimize(square(x.minus(1)).plus(square(y.minus(1))));
        solved(model, 3 - 2 * Math.sqrt(2));
    }

    @Test
    void multipliersStayBoundedWithoutAnInterior() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(0);
        Variable y = model.variable("y").atLeast(0);
        Variable z = model.variable("z").between(0, 3);
        model.subjectTo(x.plus(y).equalTo(0));
        model.minimize(square(z.minus(2)).plus(x.times(z)));
        assertTrue(Math.abs(solved(model, 0).duals()[0]) < 1e8);
    }

    @Test
    void leavesASaddlePoint() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.minimize(square(x).minus(square(y)).plus(pow(y, 4)));
        solved(model, -0.25);
    }

    @Test
    void leavesASaddleThatTheMultipliersOfTheLastStepHid() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable z = model.variable("z").start(-3);
        model.subjectTo(z.plus(square(x)).minus(pow(x, 4)).equalTo(0));
        model.minimize(square(z.plus(1)));
        solved(model, 0.75 * 0.75);
    }

    @Test
    void raisesTheBarrierWhenBoundsBlockStepAfterStep() {
        Model model = new Model();
        int n = 200;
        Variable[] x = model.variables("x", n);
        for (int j = 0; j < n; j++) {
            x[j].between(0, 10).start(0.5 + 0.001 * j);
        }
        model.minimize(sum(0, n, j -> square(x[j]).times(-0.5 * (j + 1))));
        List<Double> barriers = new ArrayList<>();
        Result result =
                SOLVER.solve(model, step -> barriers.add(step.details().get(0).value()));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(-25.0 * n * (n + 1), result.objective(), 1e-2);
        assertTrue(Collections.max(barriers) >= 1, "μ starts at 0.1");
    }

    @Test
    void spendsNoStepsOnTheBarrierOfASquareSystem() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(0).start(1);
        Variable y = model.variable("y").atLeast(0).start(1);
        model.subjectTo(x.plus(y).equalTo(5));
        model.subjectTo(x.minus(y).equalTo(1));
        model.minimize(x);
        assertEquals(2, solved(model, 3).iterations());
    }

    @Test
    void widensAFlatRowNoFurtherThanItIsJudged() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(1).start(200);
        model.subjectTo(pow(x, -1).lessOrEqual(0.01));
        model.minimize(x);
        Result result = SOLVER.solve(model);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(100, result.objective(), 1e-4);
    }

    @Test
    void extendsItsStepsTowardsASingularMinimum() {
        Model model = new Model();
        model.minimize(pow(model.variable("x").start(1), 4));
        Result result = solved(model, 0);
        // Newton's steps leave 2/3 of x each.
        double newtonSteps = Math.log(Math.abs(result.values()[0])) / Math.log(2.0 / 3);
        assertTrue(result.iterations() <= 0.4 * newtonSteps, result::toString);
    }

    @Test
    void shortensAStepThatLeavesTheDomainButRefusesSuchAStart() {
        Model model = new Model();
        Variable x = model.variable("x").start(10);
        model.minimize(x.minus(log(x)));
        solved(model, 1);
        x.start(-1);
        String message = assertThrows(InvalidInputException.class, () -> SOLVER.solve(model))
                .getMessage();
        assertTrue(message.startsWith("the objective is NaN at the starting point"), message);
    }

    @Test
    void reportsInfeasibleAndUnboundedProblems() {
        Result result = SOLVER.solve(Models.disjoint());
        assertEquals(Status.INFEASIBLE, result.status());
        assertEquals("plane", result.violations().get(0).name());
        assertEquals(3 - Math.sqrt(2), result.residuals().violation(), 1e-5);

        Model ray = new Model();
        Variable x = ray.variable("x").atLeast(0);
        Variable y = ray.variable("y").atLeast(0);
        ray.subjectTo(x.minus(y).lessOrEqual(1));
        ray.maximize(x.plus(y));
        assertEquals(Status.UNBOUNDED, SOLVER.solve(ray).status());
    }

    @Test
    void aModelWithNothingToChooseIsJudgedAsItStands() {
        Model model = new Model();
        Variable x = model.variable("x").fixedAt(3);
        model.minimize(square(x));
        solved(model, 9);
        model.subjectTo(x.equalTo(4));
        assertEquals(Status.INFEASIBLE, SOLVER.solve(model).status());
    }

    @Test
    void solvesCallbacksWithoutDerivativesAndNeverLeavesTheBounds() {
        NonlinearProgram program = Callbacks.minimize(4, x -> {
                    assertTrue(Arrays.stream(x).allMatch(v -> v >= 1 && v <= 5));
                    return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2];
                })
                .bounds(new double[] {1, 1, 1, 1}, new double[] {5, 5, 5, 5})
                .constraints(new double[] {25, 40}, new double[] {Double.POSITIVE_INFINITY, 40}, (x, c) -> {
                    c[0] = x[0] * x[1] * x[2] * x[3];
                    c[1] = Arrays.stream(x).map(v -> v * v).sum();
                })
                .start(1, 5, 5, 1)
                .build();
        Result result = SOLVER.solve(program);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(Models.HS071, result.objective(), 1e-6);
    }

    @Test
    void aLargeProblemWithOnlyGradientsStaysSparse() {
        int n = 10_000; // twice what a dense Hessian is allowed
        NonlinearProgram program = Callbacks.minimize(
                        n,
                        x -> IntStream.range(0, n)
                                .mapToDouble(j -> (1 + j % 5) * x[j] * x[j])
                                .sum())
                .gradient((x, g) -> Arrays.setAll(g, j -> 2 * (1 + j % 5) * x[j]))
                .constraints(
                        new double[] {n},
                        new double[] {n},
                        (x, c) -> c[0] = Arrays.stream(x).sum())
                .jacobian((x, row) -> Arrays.fill(row, 1))
                .build();
        Result result = SOLVER.solve(program);
        assertTrue(result.status().isSolved(), result.toString());
        assertEquals(n * 5 / (1 + 1 / 2.0 + 1 / 3.0 + 1 / 4.0 + 1 / 5.0), result.objective(), 1e-4);
    }
}
