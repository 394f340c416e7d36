package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.max;
import static dev.tandem.model.Functions.min;
import static dev.tandem.model.Functions.sqrt;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Constraint;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import dev.tandem.model.Variable;
import dev.tandem.multistart.LocalSolution;
import dev.tandem.multistart.Multistart;
import dev.tandem.nlp.Result;
import dev.tandem.nlp.Violation;
import dev.tandem.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Models with kinks at their solutions, solved as typed. */
class KinksTest {
    private final Model model = new Model();

    @Test
    void theLassoIsSoftThresholdingAndStartsWarm() {
        double[] data = new Random(1).doubles(300, -3, 3).toArray();
        Variable[] x = model.variables("x", data.length);
        Parameter weight = model.parameter("weight", 1);
        model.minimize(sum(0, x.length, j -> square(x[j].minus(data[j])).times(0.5))
                .plus(sum(0, x.length, j -> abs(x[j])).times(weight)));

        Result cold = Tandem.solve(model);
        assertEquals(Status.OPTIMAL, cold.status());
        assertArrayEquals(shrunk(data, 1), cold.values(), 1e-4);

        weight.set(1.001);
        Result warm = Tandem.solve(model.compile().startingFrom(cold));
        assertEquals(Status.OPTIMAL, warm.status());
        assertArrayEquals(shrunk(data, 1.001), warm.values(), 1e-4);
        assertTrue(warm.iterations() < cold.iterations(), warm + " against " + cold);
    }

    private static double[] shrunk(double[] data, double weight) {
        return Arrays.stream(data)
                .map(d -> Math.signum(d) * Math.max(0, Math.abs(d) - weight))
                .toArray();
    }

    /** The best line through t² on [0, 1] is t − 1/8. */
    @Test
    void aMinimaxFitEquioscillates() {
        Variable intercept = model.variable("intercept");
        Variable slope = model.variable("slope");
        Expression worst = abs(intercept);
        for (int i = 1; i <= 100; i++) {
            double t = i / 100.0;
            worst = max(worst, abs(intercept.plus(slope.times(t)).minus(t * t)));
        }
        model.minimize(worst);
        Result result = Tandem.solve(model);

        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new double[] {-0.125, 1}, result.values(), 1e-6);
        assertEquals(0.125, result.objective(), 1e-6);
    }

    @Test
    void theUserSeesOnlyTheirOwnProgram() {
        Variable x = model.variable("x").start(0.2);
        Variable y = model.variable("y").start(0.1);
        Constraint ball = model.subjectTo("ball", abs(x).plus(abs(y)).lessOrEqual(2));
        model.maximize(min(x.times(3).plus(y), x.times(4)));
        List<double[]> points = new ArrayList<>();
        Result result = Tandem.recipe("auto").build().solve(model, iteration -> {
            double[] at = iteration.point().get();
            assertEquals(Math.min(3 * at[0] + at[1], 4 * at[0]), iteration.objective(), 1e-12);
            return points.add(at);
        });

        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new double[] {2, 0}, result.values(), 1e-6);
        assertArrayEquals(new double[] {3}, result.duals(), 1e-6);
        assertEquals(2, result.value(ball), 1e-6);
        assertEquals(2, result.boundDuals().length);
        assertEquals(2, points.get(0).length);
        assertEquals(7, result.restatement().orElseThrow().values().length);
    }

    @Test
    void theStartMayLieOnABoundWhereTheObjectiveIsSingular() {
        Variable x = model.variable("x").atLeast(0);
        Variable y = model.variable("y").atLeast(0);
        model.subjectTo(x.plus(y.times(2)).lessOrEqual(3));
        for (Expression objective : List.of(log(min(x, y)), sqrt(min(x, y)))) {
            model.maximize(objective);
            Result result = Tandem.solve(model);

            assertEquals(Status.OPTIMAL, result.status());
            assertArrayEquals(new double[] {1, 1}, result.values(), 1e-6);
        }
    }

    @Test
    void anInfeasibleModelNamesItsOwnRow() {
        Variable x = model.variable("x").atLeast(3);
        model.subjectTo("near", max(x.minus(1), x.negated()).lessOrEqual(1));
        Result result = Tandem.solve(model);

        assertEquals(Status.INFEASIBLE, result.status());
        assertEquals(
                List.of("near"),
                result.violations().stream().map(Violation::name).toList());
        assertTrue(result.message().contains("near") && !result.message().contains("max("), result.message());
    }

    /** Least-absolute-deviation fits under a cap that some data make infeasible. */
    @Test
    void verdictsAndNotesHoldInAnyUnitsAndNameNothingThatWasAdded() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            double[] data = random.doubles(5).sorted().toArray();
            double unit = Math.pow(10, random.nextInt(-9, 10));
            Model fit = new Model();
            Variable x = fit.variable("x");
            fit.minimize(sum(0, data.length, i -> abs(x.minus(unit * data[i]))));
            fit.subjectTo("loose", max(x, x.times(2)).lessOrEqual(9 * unit));
            assertEquals(data[2], Tandem.solve(fit).value(x) / unit, 1e-6, "the median, seed " + seed);
            assertEquals(List.of(), Tandem.solve(fit).notes());

            double spread = unit * (data[4] - data[0]);
            Expression reach = max(abs(x.minus(unit * data[0])), abs(x.minus(unit * data[4])));
            fit.subjectTo("cap", reach.lessOrEqual(spread / 4));
            Result capped = Tandem.solve(fit);
            assertEquals(Status.INFEASIBLE, capped.status(), "seed " + seed);
            assertEquals("cap", capped.violations().get(0).name());
        }
    }

    @Test
    void multistartFindsTheKinksOfANonconvexModel() {
        Variable x = model.variable("x").between(-2, 2).start(0.5);
        model.minimize(abs(square(x).minus(1)).plus(x.times(0.5)));
        List<LocalSolution<Result>> found = Multistart.of(Tandem.recipe("auto").build(), 10)
                .seed(1)
                .solve(model)
                .solutions();

        assertEquals(2, found.size());
        assertArrayEquals(new double[] {-1}, found.get(0).outcome().values(), 1e-6);
        assertArrayEquals(new double[] {1}, found.get(1).outcome().values(), 1e-6);
    }

    @Test
    void theOptionKeepsKinksInNestedSolversToo() {
        Variable x = model.variable("x").start(3);
        model.minimize(square(x.minus(2)).plus(abs(x)));
        Result result =
                Tandem.recipe("auto").set("restate-kinks", false).build().solve(model);

        assertEquals(1.5, result.value(x), 1e-6);
        assertEquals(Optional.empty(), result.restatement());
    }
}
