package dev.tandem.app.units;

import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.square;

import dev.tandem.Tandem;
import dev.tandem.bilevel.BilevelProblem;
import dev.tandem.bilevel.BilevelResult;
import dev.tandem.model.Expression;
import dev.tandem.nlp.Result;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Bilevel programs, and models with complementarity constraints. */
class TwoLevelUnitsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @RegisterExtension
    final Findings findings = new Findings();

    private void solves(String name, double[] right, Consumer<RestatedModel> statement) {
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            RestatedModel m = new RestatedModel(seed);
            statement.accept(m);
            Result result = Tandem.solve(m.model);
            findings.solved(name + ", " + m.units, result, right, m.original(result.values()), 1e-4);
        }
    }

    private static void complements(RestatedModel m, Expression function, int variable) {
        m.model.complements(
                "pair" + variable,
                function.times(m.nextFactor()),
                m.model.variables().get(variable));
    }

    @Test
    void aSquareModelIsSolvedInAnyUnits() {
        solves("market", new double[] {10 / 3.0, 6, 0}, m -> {
            Expression price = m.variable(0, INF, 1);
            Expression output = m.variable(0, 6, 0);
            Expression imports = m.variable(0, INF, 1);
            complements(m, output.plus(imports).minus(constant(20).dividedBy(price)), 0);
            complements(m, output.times(0.5).minus(price), 1);
            complements(m, imports.plus(4).minus(price), 2);
        });
    }

    @Test
    void complementarityConstraintsAreMetInAnyUnits() {
        solves("leader", new double[] {280 / 3.0, 80 / 3.0}, m -> {
            Expression leader = m.variable(0, 200, 0);
            Expression follower = m.variable(0, INF, 0);
            Expression price = constant(100).minus(leader.plus(follower).times(0.5));
            m.minimize(constant(5).minus(price).times(leader));
            complements(m, follower.times(1.5).minus(price), 1);
        });
        solves("idle follower", new double[] {-1, 0}, m -> {
            Expression x = m.free(-3);
            Expression y = m.variable(0, INF, 1);
            m.minimize(square(x.plus(1)).plus(y.times(3)));
            complements(m, y.minus(x), 1);
        });
        solves("corner", new double[] {0, 0}, m -> {
            Expression x = m.free(1);
            Expression y = m.variable(0, INF, 2);
            m.minimize(y.times(2).minus(x));
            complements(m, y.minus(x), 1);
        });
    }

    /** The lower level takes the y ≥ 0 nearest to x, and at most 3. */
    private static void inAnyUnits(
            BinaryOperator<Expression> objective, double start, BiConsumer<Units, BilevelResult> check) {
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, 2);
            BilevelProblem problem = new BilevelProblem("follow");
            Expression x = units.original(0, problem.upperVariable("x"), -10, 10, start);
            Expression y = units.original(1, problem.lowerVariable("y"), 0, INF, 1);
            problem.minimize(objective.apply(x, y).times(units.factor()));
            problem.lowerMinimize(square(y.minus(x)).times(units.factor(0)));
            problem.lowerSubjectTo("stock", y.times(units.factor(1)).lessOrEqual(3 * units.factor(1)));
            check.accept(units, Tandem.solve(problem));
        }
    }

    private void solves(String name, BinaryOperator<Expression> objective, double start, double... right) {
        inAnyUnits(objective, start, (units, result) -> {
            double[] answer = units.original(new double[] {result.upperValues()[0], result.lowerValues()[0]});
            findings.solved(name + ", " + units, result, right, answer, 1e-4);
        });
    }

    @Test
    void bilevelProgramsAreSolvedInAnyUnits() {
        solves("inside", (x, y) -> square(x.minus(1)).plus(square(y.minus(3))), 0.5, 2, 2);
        solves("at the stock", (x, y) -> square(x.minus(5)).plus(square(y.minus(4))), 1, 5, 3);
        solves("at the kink", (x, y) -> y.times(2).minus(x), 1, 0, 0);
        solves("from the kink", (x, y) -> square(x.plus(2)).plus(y), 0, -2, 0);
    }
}
