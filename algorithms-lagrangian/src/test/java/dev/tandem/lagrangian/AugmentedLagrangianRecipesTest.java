package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import dev.tandem.nlp.Violation;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import dev.tandem.solver.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a user may expect of all the recipes. */
class AugmentedLagrangianRecipesTest {
    private static final List<String> PRIMAL_DUAL = List.of("spdopt-id", "spdopt", "spdopt-degenerate");
    private static final List<String> RISING_PENALTY = List.of(
            "phr-al",
            "regularized-al",
            "regularized-al-monotone",
            "al-relative-error",
            "al-relative-error-strong",
            "al-heuristic-relative",
            "al-summable-error",
            "al-exact");
    private static final List<String> FIXED_PENALTY = List.of(
            "classical-al-inexact",
            "proximal-al-summable",
            "hybrid-extragradient-proximal-al",
            "hybrid-projection-proximal-al");

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static List<String> all() {
        return join(PRIMAL_DUAL, join(RISING_PENALTY, FIXED_PENALTY));
    }

    private static Result solve(String name, Model model) {
        return Tandem.recipe(name).build().solve(model);
    }

    private static void assertSolves(Recipe recipe, ConvexExample example) {
        Result result = recipe.build().solve(example.model());
        assertEquals(Status.OPTIMAL, result.status(), result.toString());
        assertArrayEquals(example.solution(), result.values(), 1e-6, result.toString());
        assertArrayEquals(
                example.multipliers(),
                Arrays.stream(result.duals()).map(d -> -d).toArray(),
                1e-5);
    }

    @Test
    void findTheSolutionAndItsDualsWithOrWithoutSecondDerivatives() {
        for (ConvexExample example : ConvexExample.all()) {
            for (String name : all()) {
                Recipe recipe = Tandem.recipe(name);
                assertSolves(recipe, example);
                assertSolves(
                        PRIMAL_DUAL.contains(name)
                                ? recipe.set("hessian-model", "bfgs")
                                : recipe.set("box-minimizer", "limited-memory-bfgs"),
                        example);
            }
            assertSolves(Tandem.recipe("proximal-al-summable").set("inner-criterion", "proximal-relative"), example);
            assertSolves(Tandem.recipe("spdopt-id").set("line-search", "wolfe"), example);
        }
    }

    @Test
    void maximizeOverARangeAndStepBackFromWhereTheObjectiveIsUndefined() {
        for (String name : all()) {
            Model model = new Model();
            Variable x = model.variable("x").start(5);
            Variable y = model.variable("y").start(0.1);
            model.maximize(log(x).plus(log(y)));
            model.subjectTo(x.plus(y).inRange(0.5, 1));
            Result result = solve(name, model);
            assertEquals(Status.OPTIMAL, result.status(), result.toString());
            assertArrayEquals(new double[] {0.5, 0.5}, result.values(), 1e-6);
            assertEquals(2, result.duals()[0], 1e-5);
        }
    }

    @Test
    void nameTheConflictingRowsAtTheLeastInfeasiblePoint() {
        for (String name : join(PRIMAL_DUAL, RISING_PENALTY)) {
            Model model = new Model();
            Variable x = model.variable("x").start(3);
            Variable y = model.variable("y").atLeast(0).start(3);
            model.minimize(square(x).plus(square(y.minus(1))));
            model.subjectTo("harmless", y.lessOrEqual(10));
            model.subjectTo("budget", x.times(2).lessOrEqual(2));
            model.subjectTo("demand", x.greaterOrEqual(6));
            Result result = solve(name, model);
            assertEquals(Status.INFEASIBLE, result.status(), result.toString());
            assertEquals(2, result.value(x), 1e-4);
            assertEquals(
                    List.of("demand", "budget"),
                    result.violations().stream().map(Violation::name).toList());
            assertTrue(result.message().matches(".*demand by 4.00, budget by 2.00.*local.*"), result.message());
        }
    }

    @Test
    void recognizeAnUnboundedObjective() {
        for (String name : List.of("spdopt-id", "spdopt", "phr-al", "regularized-al", "al-relative-error")) {
            Model model = new Model();
            Variable x = model.variable("x").atLeast(0).start(1);
            Variable y = model.variable("y");
            model.minimize(square(y).minus(square(x)));
            model.subjectTo(x.minus(y).greaterOrEqual(0));
            assertEquals(Status.UNBOUNDED, solve(name, model).status(), name);
        }
    }

    @Test
    void honorLimitsAndCancellation() {
        Model model = ConvexExample.rosenSuzuki().model();
        for (String name : all()) {
            Recipe recipe = Tandem.recipe(name);
            Result limited = recipe.set("max-iter", 1).build().solve(model);
            assertEquals(StopReason.ITERATION_LIMIT, limited.run().stopReason());
            assertEquals(1, limited.iterations());
            assertEquals(
                    StopReason.TIME_LIMIT,
                    recipe.set("max-time", 0).build().solve(model).run().stopReason());
            assertEquals(
                    StopReason.CANCELLED,
                    recipe.build().solve(model, it -> it.index() < 1).run().stopReason());
        }
    }

    @Test
    void theSpecializedOnesRefuseOtherProblems() {
        for (String name : List.of("spdopt-al-id", "spdopt-al-id-old", "spdopt-r")) {
            Model model = ConvexExample.rosenSuzuki().model();
            String message = assertThrows(InvalidInputException.class, () -> solve(name, model))
                    .getMessage();
            assertTrue(message.contains("needs"), message);
        }
    }

    @Test
    void theOlderProgressTestDetectsInfeasibilityLater() {
        Model model = new Model();
        Variable x = model.variable("x").start(1);
        Variable y = model.variable("y").start(1);
        model.minimize(x.plus(y));
        model.subjectTo(square(x).plus(square(y)).equalTo(-1));
        Result newer = solve("spdopt-al-id", model);
        Result older = solve("spdopt-al-id-old", model);
        assertEquals(Status.INFEASIBLE, newer.status());
        assertEquals(Status.INFEASIBLE, older.status());
        assertTrue(newer.iterations() < older.iterations(), newer + " against " + older);
    }

    /** The nearest point on a subspace whose rows come in wild units, repeated, and as pairs of inequalities. */
    @Test
    void thePrimalDualMethodNeedsNeitherRankNorInteriorNorGoodUnits() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int n = 4 + seed % 8;
            double[] solution = random.doubles(n, 0, 2).toArray();
            double[] target = solution.clone();
            Model model = new Model();
            Variable[] x = model.variables("x", n);
            Arrays.stream(x).forEach(variable -> variable.atLeast(-1));
            for (int i = 0; i < n / 2; i++) {
                double[] a = random.doubles(n, -1, 1).toArray();
                Arrays.setAll(target, j -> target[j] + a[j]);
                Expression row = sum(0, n, j -> x[j].minus(solution[j]).times(a[j]));
                Expression scaled = row.times(Math.pow(10, random.nextInt(-5, 6)));
                model.subjectTo(scaled.lessOrEqual(0));
                model.subjectTo(i % 2 == 0 ? row.greaterOrEqual(0) : row.equalTo(0));
                model.subjectTo(
                        i % 3 == 0 ? scaled.equalTo(0) : row.plus(square(row)).lessOrEqual(0));
            }
            model.minimize(sum(0, n, j -> square(x[j].minus(target[j]))));
            Result result = solve("spdopt-id", model);
            assertTrue(result.status().isSolved(), seed + ": " + result);
            assertArrayEquals(solution, result.values(), 1e-4, seed + ": " + result);
        }
    }
}
