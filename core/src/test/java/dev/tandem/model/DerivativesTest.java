package dev.tandem.model;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.acos;
import static dev.tandem.model.Functions.acosh;
import static dev.tandem.model.Functions.asin;
import static dev.tandem.model.Functions.asinh;
import static dev.tandem.model.Functions.atan;
import static dev.tandem.model.Functions.atan2;
import static dev.tandem.model.Functions.atanh;
import static dev.tandem.model.Functions.ceil;
import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.cos;
import static dev.tandem.model.Functions.cosh;
import static dev.tandem.model.Functions.dot;
import static dev.tandem.model.Functions.erf;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.expm1;
import static dev.tandem.model.Functions.floor;
import static dev.tandem.model.Functions.hypot;
import static dev.tandem.model.Functions.ifThenElse;
import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.log10;
import static dev.tandem.model.Functions.log1p;
import static dev.tandem.model.Functions.logSumExp;
import static dev.tandem.model.Functions.logistic;
import static dev.tandem.model.Functions.max;
import static dev.tandem.model.Functions.min;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.quadraticForm;
import static dev.tandem.model.Functions.sin;
import static dev.tandem.model.Functions.sinh;
import static dev.tandem.model.Functions.softplus;
import static dev.tandem.model.Functions.sqrt;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static dev.tandem.model.Functions.tan;
import static dev.tandem.model.Functions.tanh;
import static dev.tandem.model.Point.assertClose;
import static dev.tandem.model.Point.entry;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivativesTest {
    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    @Test
    void everyFunctionMatchesFiniteDifferences() {
        Expression u = x.times(y);
        List<Expression> functions = List.of(
                square(u),
                sqrt(u),
                exp(u),
                log(u),
                log10(u),
                log1p(u),
                expm1(u),
                softplus(u),
                logistic(u),
                logSumExp(x, y, u),
                erf(u),
                hypot(x, u),
                quadraticForm(new double[][] {{1, 2}, {0, -3}}, x, u),
                sin(u),
                cos(u),
                tan(u),
                asin(u),
                acos(u),
                atan(u),
                sinh(u),
                cosh(u),
                tanh(u),
                asinh(u),
                acosh(u.plus(1)),
                atanh(u),
                abs(u.negated()),
                floor(u).times(x),
                ceil(u).times(u),
                atan2(x, y),
                pow(x, y),
                pow(u, 5),
                pow(u, -3),
                pow(u, 2.5),
                pow(3, u),
                min(u, y),
                min(x, u),
                max(u, y),
                max(u, square(u)),
                x.dividedBy(y));
        double h = 1e-6;
        for (int k = 0; k < functions.size(); k++) {
            model.minimize(functions.get(k));
            Point at = new Point(model, 0.7, 0.4);
            for (int j = 0; j < 2; j++) {
                Point after = new Point(model, 0.7 + (j == 0 ? h : 0), 0.4 + j * h);
                Point before = new Point(model, 0.7 - (j == 0 ? h : 0), 0.4 - j * h);
                assertClose((after.objective() - before.objective()) / (2 * h), at.gradient()[j], 1e-7, "slope " + k);
                for (int i = j; i < 2; i++) {
                    double expected = (after.gradient()[i] - before.gradient()[i]) / (2 * h);
                    double actual = entry(at.evaluator.hessianPattern(), at.hessian(1), i, j);
                    assertClose(expected, actual, 1e-7, "curvature " + k);
                }
            }
        }
    }

    @Test
    void inverseHyperbolicFunctionsInvertOverTheWholeRange() {
        for (double value : new double[] {1e-200, 1e-9, 0.5, 30, 600}) {
            assertEquals(-value, asinh(sinh(constant(-value))).valueAtStart(), 1e-14 * value);
        }
        assertEquals(600, acosh(cosh(constant(600))).valueAtStart(), 1e-12);
        assertEquals(0.5, acosh(cosh(constant(0.5))).valueAtStart(), 1e-15);
        assertEquals(1e-9, atanh(tanh(constant(1e-9))).valueAtStart(), 1e-23);
    }

    /** The compiled network against derivatives taken of the whole graph, with no splitting, batching or patterns. */
    @Test
    void randomSharedGraphsMatchTheirSymbolicDerivatives() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Model graph = randomModel(random);
            NonlinearProgram program = graph.compile();
            Point at = new Point(program, random.doubles(program.variables()).toArray());
            double[] multipliers = random.doubles(program.rows(), -1, 1).toArray();
            multipliers[0] = 0;
            at.hessian(1, multipliers);
            // A new point in the same array, asked for in the opposite order to usual.
            System.arraycopy(program.start(), 0, at.x, 0, at.x.length);
            double[] hessian = at.hessian(0.5, multipliers);
            double[] jacobian = at.jacobian();
            String what = "seed " + seed;

            Expression lagrangian = graph.objective().times(0.5);
            for (Constraint row : graph.constraints()) {
                lagrangian = lagrangian.plus(row.body().times(multipliers[row.index()]));
                assertClose(row.body().valueAtStart(), at.rows()[row.index()], 1e-10, what);
                for (Variable v : graph.variables()) {
                    double actual = entry(at.evaluator.jacobianPattern(), jacobian, row.index(), v.index());
                    assertClose(row.body().derivative(v).valueAtStart(), actual, 1e-10, what);
                }
            }
            for (Variable v : graph.variables()) {
                assertClose(graph.objective().derivative(v).valueAtStart(), at.gradient()[v.index()], 1e-10, what);
                Expression slope = lagrangian.derivative(v);
                for (Variable w : graph.variables().subList(0, v.index() + 1)) {
                    double actual = entry(at.evaluator.hessianPattern(), hessian, v.index(), w.index());
                    assertClose(slope.derivative(w).valueAtStart(), actual, 1e-10, what);
                }
            }
        }
    }

    private static Model randomModel(Random random) {
        Model graph = new Model();
        List<Expression> pool = new ArrayList<>(List.of(graph.parameter("p", 0.3), constant(1.5)));
        for (Variable v : graph.variables("v", 2 + random.nextInt(9))) {
            pool.add(v.start(random.nextDouble()));
        }
        for (int k = 0; k < 6; k++) {
            pool.add(randomExpression(random, pool, 2));
        }
        for (int k = 0; k < 3; k++) {
            graph.subjectTo(randomExpression(random, pool, 4).equalTo(0));
        }
        graph.minimize(randomExpression(random, pool, 4));
        return graph;
    }

    private static Expression randomExpression(Random random, List<Expression> pool, int depth) {
        if (depth <= 0) {
            return pool.get(random.nextInt(pool.size()));
        }
        Expression a = randomExpression(random, pool, depth - 1);
        return switch (random.nextInt(8)) {
            case 0 -> sin(a);
            case 1 ->
                tanh(sum(0, 8, i -> randomExpression(random, pool, depth - 3).times(random.nextGaussian())));
            case 2 -> a.minus(randomExpression(random, pool, depth - 1)).dividedBy(3);
            case 3 ->
                a.dividedBy(square(randomExpression(random, pool, depth - 1)).plus(2));
            case 4 -> ifThenElse(a.lessOrEqual(0.37), cos(a), randomExpression(random, pool, depth - 1));
            case 5 -> a.plus(randomExpression(random, pool, depth - 1));
            default -> a.times(randomExpression(random, pool, depth - 1));
        };
    }

    @Test
    void patternsHoldOnlyWhatCanBeNonzero() {
        Variable[] z = model.variables("z", 20);
        assertEquals(1, hessianOf(x.times(y)).size());
        assertEquals(2, hessianOf(x.dividedBy(y)).size());
        assertEquals(20, hessianOf(x.times(sum(z))).size());
        assertEquals(40, hessianOf(x.times(dot(z, z))).size());
        assertEquals(210, hessianOf(pow(sum(z), 4).plus(x)).size());
        assertEquals(0, hessianOf(abs(sum(z)).plus(max(x, y))).size());
        assertEquals(0, hessianOf(ifThenElse(z[0].lessOrEqual(0), x, y)).size());
        assertEquals(0, hessianOf(model.parameter("p", 1).times(sum(z))).size());
    }

    private SparsePattern hessianOf(Expression objective) {
        model.minimize(objective);
        return model.compile().newEvaluator().hessianPattern();
    }

    @Test
    void powersAreExactAtZero() {
        model.minimize(square(x).plus(pow(x, 3)).plus(pow(y, 1.5)).plus(x.times(y)));
        assertArrayEquals(new double[] {0, 0}, new Point(model).gradient());
        assertArrayEquals(new double[] {2, 1, Double.POSITIVE_INFINITY}, new Point(model).hessian(1));

        model.minimize(pow(x, y).plus(pow(x, model.parameter("one", 1))));
        assertArrayEquals(new double[] {1, 0}, new Point(model, 0, 2).gradient());
        assertArrayEquals(new double[] {2, 0, 0}, new Point(model, 0, 2).hessian(1));
    }

    @Test
    void anUndefinedBranchOrTermOfWeightZeroDoesNoHarm() {
        Expression shared = sqrt(x.times(y));
        model.minimize(ifThenElse(
                x.greaterOrEqual(0),
                shared.times(exp(shared)).plus(log(x)),
                square(x).times(y)));
        model.subjectTo(ifThenElse(x.lessOrEqual(0), y, shared).equalTo(0));
        model.subjectTo(square(shared.plus(y)).plus(sqrt(x)).equalTo(0));
        Point at = new Point(model, -1, 3);

        assertEquals(3, at.objective());
        assertArrayEquals(new double[] {3, Double.NaN}, at.rows());
        assertArrayEquals(new double[] {-6, 1}, at.gradient());
        assertArrayEquals(new double[] {0, 1, Double.NaN, Double.NaN}, at.jacobian());
        assertArrayEquals(new double[] {6, -2, 0}, at.hessian(1, 1, 0));
    }

    @Test
    void aConstantHessianFollowsTheObjectivesWeight() {
        model.minimize(square(x.minus(y.times(2))));
        model.subjectTo(x.plus(y).plus(x).equalTo(1));
        Point at = new Point(model);

        assertArrayEquals(new double[] {2, -4, 8}, at.hessian(1, 5));
        assertArrayEquals(new double[] {-1, 2, -4}, at.hessian(-0.5, 5));
        assertArrayEquals(new double[] {2, 1}, at.jacobian());
    }

    @Test
    void evaluatorsOnManyThreadsAgreeBitForBit() {
        Point alone = new Point(randomModel(new Random(7)));
        Model shared = randomModel(new Random(7));
        List<double[]> hessians = IntStream.range(0, 16)
                .parallel()
                .mapToObj(k -> new Point(shared).hessian(1, 1, 2, 3))
                .toList();
        for (double[] hessian : hessians) {
            assertArrayEquals(alone.hessian(1, 1, 2, 3), hessian);
        }
    }
}
