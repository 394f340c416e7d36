package dev.tandem.app.units;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.max;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;

import dev.tandem.Tandem;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import dev.tandem.nonsmooth.NonsmoothProblem;
import dev.tandem.nonsmooth.NonsmoothResult;
import dev.tandem.problem.Status;
import dev.tandem.semiinfinite.SemiInfiniteProgram;
import dev.tandem.semiinfinite.SemiInfiniteResult;
import dev.tandem.solver.Solver;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Nonsmooth and semi-infinite problems, which share their certificate. */
class ConvexUnitsTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Consumer<RestatedModel> BOWLS = m -> {
        Expression x = m.variable(0, 2, 2);
        Expression y = m.variable(0, 2, 1.5);
        m.atMost(x.plus(y), 3.6);
        m.minimize(max(
                square(square(x)).plus(square(y)),
                max(square(x.minus(2)).plus(square(y.minus(2))), exp(y.minus(x)).times(2))));
    };

    @RegisterExtension
    final Findings findings = new Findings();

    private static void inAnyUnits(
            Solver solver, Consumer<RestatedModel> statement, BiConsumer<RestatedModel, NonsmoothResult> check) {
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            RestatedModel restated = new RestatedModel(seed);
            statement.accept(restated);
            check.accept(restated, solver.solve(NonsmoothProblem.of(restated.model)));
        }
    }

    private void solves(String name, double tolerance, double[] right, Consumer<RestatedModel> statement) {
        inAnyUnits(
                Tandem.recipe("auto").build(),
                statement,
                (m, result) ->
                        findings.solved(name + ", " + m.units, result, right, m.original(result.values()), tolerance));
    }

    private void ends(String name, Status right, Consumer<RestatedModel> statement) {
        inAnyUnits(
                Tandem.recipe("auto").build(),
                statement,
                (m, result) -> findings.status(name + ", " + m.units, result, right));
    }

    @Test
    void kinksAreFoundInAnyUnits() {
        solves("bowls", 1e-6, new double[] {1, 1}, BOWLS);
        solves("outliers", 1e-5, new double[] {3, 2}, m -> {
            Expression a = m.free(0);
            Expression b = m.free(0);
            m.minimize(sum(0, 20, i -> abs(a.plus(b.times(i)).minus(3 + 2 * i + (i % 7 == 3 ? 90 : 0)))));
        });
        solves("exact fit", 1e-6, new double[] {1, -2}, m -> {
            Expression x = m.free(0);
            Expression y = m.free(0);
            m.minimize(abs(x.plus(y).plus(1)).plus(abs(x.minus(1))));
        });
    }

    @Test
    void smoothMinimaAreFoundInAnyUnits() {
        solves("lasso", 1e-3, new double[] {2, 0, -1}, m -> {
            double[] data = {3, 0.5, -2};
            m.minimize(sum(0, 3, j -> {
                Expression x = m.free(0.25);
                return square(x.minus(data[j])).dividedBy(2).plus(abs(x));
            }));
        });
        solves("zero", 1e-4, new double[] {1, 1}, m -> {
            Expression x = m.free(3);
            Expression y = m.free(-1);
            m.minimize(square(x.minus(y)).plus(square(y.minus(1))));
        });
        solves("steep start", 1e-3, new double[] {0}, m -> {
            Expression x = m.free(30);
            m.minimize(exp(x).minus(x));
        });
    }

    @Test
    void constraintsAreKeptInAnyUnits() {
        solves("disc", 2e-3, new double[] {3, 4, 1, 2}, m -> {
            Expression x = m.free(9);
            Expression y = m.free(-4);
            Expression z = m.variable(-INF, 1, 0);
            Expression w = m.free(0);
            m.atMost(square(x).plus(square(y)), 25);
            m.atMost(abs(w).plus(abs(z)), 3);
            m.minimize(sum(x.times(-3), y.times(-4), z.times(-2), w.times(-1)));
        });
        solves("ties", 1e-6, new double[] {0, 0, 2}, m -> {
            Expression x = m.free(0);
            Expression y = m.free(0);
            Expression z = m.free(0);
            m.equal(x.minus(y.times(0.3)), 0);
            m.equal(sum(x, y, z), 2);
            m.minimize(abs(x).plus(abs(y)).plus(z.times(0.1)));
        });
    }

    @Test
    void infeasibleAndUnboundedNeedEvidence() {
        ends("apart", Status.INFEASIBLE, m -> {
            Expression x = m.free(0);
            Expression y = m.free(0);
            m.atMost(square(x).plus(square(y)), 1);
            m.atMost(x.plus(y).times(-1), -1.5);
            m.minimize(abs(x).minus(y));
        });
        ends("ray", Status.UNBOUNDED, m -> {
            Expression x = m.free(3);
            Expression y = m.free(0);
            m.atMost(x.minus(y), 5);
            m.minimize(abs(x.minus(1)).minus(y));
        });
        solves("far kink", 1e9, new double[] {1e16}, m -> {
            Expression x = m.free(0);
            m.minimize(max(x.times(-1), x.minus(2e16)));
        });
    }

    @Test
    void methodsThatDependOnUnitsMakeNoFalseClaim() {
        for (String recipe : List.of("inexact-proximal-point", "lqpap-bundle", "log-barrier")) {
            inAnyUnits(
                    Tandem.recipe(recipe).set("max-iter", 40).build(),
                    BOWLS,
                    (m, result) -> findings.honest(
                            recipe + ", " + m.units, result, new double[] {1, 1}, m.original(result.values()), 1e-2));
        }
    }

    @Test
    void theBestLineIsFoundInAnyUnits() {
        double slope = Math.E - 1;
        double error = (1 - slope + slope * Math.log(slope)) / 2;
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            RestatedModel m = new RestatedModel(seed);
            Expression a = m.free(0);
            Expression b = m.free(0);
            Expression level = m.free(0);
            m.minimize(level);
            Model model = m.model;
            Parameter index = model.parameter("t", 0);
            Expression t = index.dividedBy(m.units.factor(1));
            Expression misfit = abs(exp(t).minus(a).minus(b.times(t))).minus(level);
            SemiInfiniteResult result = Tandem.solve(SemiInfiniteProgram.of(model)
                    .forAll("fit", index, 0, m.units.factor(1), misfit.times(m.units.factor(0))));
            double[] right = {1 - error, slope, error};
            findings.solved(m.units.toString(), result, right, m.original(result.values()), 1e-6);
        }
    }
}
