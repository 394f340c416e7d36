package dev.tandem.model;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.max;
import static dev.tandem.model.Functions.min;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.sin;
import static dev.tandem.model.Functions.sqrt;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.tanh;
import static dev.tandem.model.Point.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RestatementTest {
    private final Model model = new Model();
    private final Variable x = model.variable("x").start(-3);
    private final Variable y = model.variable("y").start(2);
    private final Variable positive = model.variable("positive").atLeast(0).start(1);

    private int addedVariables() {
        return model.compile().restatement().map(p -> p.variables() - 3).orElse(0);
    }

    private int addedWhenMinimizing(Expression objective) {
        model.minimize(objective);
        return addedVariables();
    }

    @Test
    void followsSumsFactorsAndMonotoneFunctions() {
        assertEquals(2, addedWhenMinimizing(abs(x).times(3).minus(y)));
        assertEquals(1, addedWhenMinimizing(y.minus(min(x, y)).dividedBy(2)));
        assertEquals(1, addedWhenMinimizing(exp(max(x, y))));
        assertEquals(1, addedWhenMinimizing(log(min(x, y)).negated()));
        assertEquals(4, addedWhenMinimizing(square(abs(x).plus(abs(y)))));
        assertEquals(2, addedWhenMinimizing(abs(x).dividedBy(positive)));
        assertEquals(1, addedWhenMinimizing(pow(0.5, min(x, y))));
        assertEquals(3, addedWhenMinimizing(max(abs(x).plus(y), x)));
        assertEquals(1, addedWhenMinimizing(min(max(x, y), positive)), "only the inner kink is convex");
    }

    @Test
    void leavesOtherKinks() {
        assertEquals(0, addedWhenMinimizing(abs(x).negated()));
        assertEquals(0, addedWhenMinimizing(min(x, y)));
        assertEquals(0, addedWhenMinimizing(abs(x).times(y)));
        assertEquals(0, addedWhenMinimizing(sin(abs(x))));
        assertEquals(0, addedWhenMinimizing(square(abs(x).minus(1))));
        assertEquals(0, addedWhenMinimizing(log(abs(x).minus(1))), "an overestimate would widen the domain");
        assertEquals(0, addedWhenMinimizing(abs(positive)), "no kink within the bounds");
        assertEquals(0, addedWhenMinimizing(square(max(x, 0)).plus(pow(abs(y), 3))), "slopes are continuous");
        assertEquals(0, addedWhenMinimizing(max(log(y.minus(2)), -9)), "a piece is infinite at the start");
        x.between(-1, 1);
        assertEquals(0, addedWhenMinimizing(square(abs(x).minus(5)).negated()), "monotone only up to 5");
    }

    @Test
    void takesTheSideOfARow() {
        model.subjectTo(abs(x).greaterOrEqual(1));
        model.subjectTo(abs(x).equalTo(y));
        model.subjectTo(abs(x).inRange(1, 2));
        assertEquals(0, addedVariables());
        model.subjectTo(abs(x).inRange(0, 2));
        assertEquals(2, addedVariables());
        model.subjectTo("floor", y.lessOrEqual(min(x, positive)));
        assertEquals(3, addedVariables());
        assertEquals(
                "min(...) in floor", model.compile().restatement().orElseThrow().variableName(5));
    }

    @Test
    void aMaximumOfManyPiecesGetsOneVariableThatStartsAtItsValue() {
        model.minimize(max(abs(x), y.times(1e9), constant(-4), abs(y)));
        NonlinearProgram restated = model.compile().restatement().orElseThrow();

        assertArrayEquals(new double[] {-3, 2, 1, 2e9}, restated.start());
        assertEquals(-4, restated.lower()[3]);
        assertEquals(5, restated.rows());
        assertEquals(Optional.empty(), restated.restatement());
    }

    @Test
    void followsTheSignOfAParameterAndCompilesOnlyWhenThatChanges() {
        Parameter weight = model.parameter("weight", 1);
        model.minimize(abs(x).times(weight));
        Point first = new Point(model.compile().restatement().orElseThrow());
        weight.set(5);
        Point second = new Point(model.compile().restatement().orElseThrow());

        assertEquals(15, second.objective());
        assertSame(first.evaluator.jacobianPattern(), second.evaluator.jacobianPattern());
        weight.set(-1);
        assertEquals(0, addedVariables());
    }

    /** The restatement touches the original at its start, and lies above it wherever the added rows hold. */
    @Test
    void randomRestatementsAreTightOverestimates() {
        int restatements = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            model.minimize(randomExpression(random));
            NonlinearProgram restated = model.compile().restatement().orElse(null);
            double exact = new Point(model).objective();
            if (restated == null || !Double.isFinite(exact)) {
                continue;
            }
            restatements++;
            Point at = new Point(restated);
            assertClose(exact, at.objective(), 1e-12, "seed " + seed);
            assertTrue(isFeasible(restated, at), "seed " + seed);
            for (int move = 0; move < 40; move++) {
                Point moved = new Point(restated, loosened(restated, at.x, random));
                if (isFeasible(restated, moved) && !Double.isNaN(moved.objective())) {
                    assertTrue(moved.objective() >= exact - 1e-9 * Math.abs(exact), "seed " + seed);
                    at = moved;
                }
            }
        }
        assertTrue(restatements > 100, restatements + " restatements");
    }

    private Expression randomExpression(Random random) {
        List<Expression> pool = new ArrayList<>(List.of(x, y, positive, x.plus(y)));
        for (int k = 0; k < 10; k++) {
            Expression a = pool.get(pool.size() - 1 - random.nextInt(2));
            Expression b = pool.get(random.nextInt(pool.size()));
            pool.add(
                    switch (random.nextInt(13)) {
                        case 0, 1 -> abs(a);
                        case 2 -> max(a, b);
                        case 3 -> min(a, b);
                        case 4 -> max(a, random.nextInt(2));
                        case 5 -> a.plus(b);
                        case 6 -> a.minus(b);
                        case 7 -> a.times(random.nextGaussian()).plus(random.nextGaussian());
                        case 8 -> pow(a, random.nextInt(1, 7) / (random.nextBoolean() ? 2.0 : -2.0));
                        case 9 -> sqrt(a);
                        case 10 -> a.dividedBy(b);
                        case 11 -> tanh(a);
                        default -> square(a);
                    });
        }
        return pool.get(pool.size() - 1);
    }

    /** Moves one added variable, or two neighbours alike, as the two parts of an absolute value must. */
    private static double[] loosened(NonlinearProgram restated, double[] from, Random random) {
        double[] moved = from.clone();
        double step = 3 * random.nextGaussian();
        int first = random.nextInt(3, moved.length);
        for (int j = first; j < Math.min(moved.length, first + 1 + random.nextInt(2)); j++) {
            moved[j] = Math.min(restated.upper()[j], Math.max(restated.lower()[j], moved[j] + step));
        }
        return moved;
    }

    private static boolean isFeasible(NonlinearProgram program, Point at) {
        double[] rows = at.rows();
        for (int i = 0; i < rows.length; i++) {
            if (!(rows[i] >= program.rowLower()[i] - 1e-12 && rows[i] <= program.rowUpper()[i] + 1e-12)) {
                return false;
            }
        }
        return true;
    }
}
