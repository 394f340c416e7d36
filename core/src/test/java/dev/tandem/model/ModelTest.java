package dev.tandem.model;

import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.dot;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.ifThenElse;
import static dev.tandem.model.Functions.log;
import static dev.tandem.model.Functions.max;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.product;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import dev.tandem.problem.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ModelTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model = new Model("first");
    private final Variable x = model.variable("x").between(0, 10).start(1);
    private final Variable y = model.variable("y").atLeast(0).start(2);

    @Test
    void passesNominalSizesOn() {
        model.subjectTo(x.lessOrEqual(y));
        Constraint area = model.subjectTo("area", x.times(y).equalTo(5));
        assertArrayEquals(new double[] {0, 0}, model.compile().nominalSizes());

        y.nominalSize(1e-6);
        assertArrayEquals(new double[] {0, 1e-6}, model.compile().nominalSizes());
        area.nominalSize(30);
        assertArrayEquals(new double[] {0, 30}, model.compile().rowNominalSizes());
        model.objectiveNominalSize(1e9);
        assertEquals(1e9, model.compile().objectiveNominalSize());
        assertEquals(
                "the nominal size of constraint area must be positive and finite, got -1.0",
                assertThrows(InvalidInputException.class, () -> area.nominalSize(-1))
                        .getMessage());
    }

    @Test
    void compilesBoundsNamesAndFunctions() {
        Constraint area = model.subjectTo("area", x.times(y).equalTo(5));
        model.maximize(square(x.minus(5)).plus(square(y.minus(8))));
        NonlinearProgram program = model.compile();

        assertEquals(Sense.MAXIMIZE, program.sense());
        assertArrayEquals(new double[] {10, INFINITY}, program.upper());
        assertArrayEquals(new double[] {5}, program.rowLower());
        assertEquals("y", program.variableName(1));
        assertEquals("area", program.rowName(0));
        assertEquals(52, new Point(program).objective());
        assertEquals(12, area.valueAt(program, new double[] {3, 4}));
        assertEquals(7, area.dualFrom(program, new double[] {7}, new double[] {8, 9}));
        assertEquals(9, y.dualFrom(program, new double[] {7}, new double[] {8, 9}));
        assertSame(program, model.reformulations().get(0).problem().get());
    }

    @Test
    void theSideWithoutVariablesBecomesTheBound() {
        model.subjectTo(constant(3).lessOrEqual(x));
        model.subjectTo(x.lessOrEqual(y));
        model.subjectTo(x.plus(y).inRange(-1, 4));
        NonlinearProgram program = model.compile();

        assertArrayEquals(new double[] {3, -INFINITY, -1}, program.rowLower());
        assertArrayEquals(new double[] {INFINITY, 0, 4}, program.rowUpper());
        assertArrayEquals(new double[] {1, -1, 3}, new Point(program).rows());
        assertEquals("c[2]", program.rowName(2));
    }

    @Test
    void aParameterChangesValuesButNotPatternsOrEarlierPrograms() {
        Parameter p = model.parameter("p", 2);
        Expression term = p.times(x).times(y).plus(exp(p));
        model.subjectTo(term.inRange(p.negated(), square(p)));
        model.subjectTo(p.times(x).plus(p).lessOrEqual(1));
        model.minimize(pow(y, p));
        NonlinearProgram before = model.compile();
        assertSame(before, model.compile());

        p.set(3);
        x.start(2);
        NonlinearProgram after = model.compile();

        assertSame(before.newEvaluator().jacobianPattern(), after.newEvaluator().jacobianPattern());
        assertSame(before.newEvaluator().hessianPattern(), after.newEvaluator().hessianPattern());
        assertArrayEquals(new double[] {4, 1}, before.rowUpper());
        assertArrayEquals(new double[] {9, 1}, after.rowUpper());
        assertArrayEquals(new double[] {4, 2, 2}, new Point(before).jacobian());
        assertArrayEquals(new double[] {6, 6, 3}, new Point(after).jacobian());
        assertArrayEquals(new double[] {3, 12}, new Point(after).hessian(1, 1, 1));
        assertEquals(4 + Math.exp(2), term.valueAt(before, before.start()));
    }

    @Test
    void aChangeOfStructureIsCompiled() {
        model.minimize(x);
        assertEquals(1, new Point(model).objective());
        Variable[][] z = model.variables("z", 2, 3);
        model.minimize(z[1][2].fixedAt(7));

        assertEquals(7, new Point(model).objective());
        assertEquals("z[1][2]", model.compile().variableName(7));
    }

    @Test
    void sumsAndProductsOfAnyLength() {
        Variable[] both = {x, y};
        assertEquals(0, sum().valueAtStart());
        assertEquals(1, product().valueAtStart());
        assertEquals(9, sum(2, 5, x::times).valueAtStart());
        assertEquals(48, product(2, 4, y::times).times(y).valueAtStart());
        assertEquals(11, dot(new double[] {3, 4}, both).valueAtStart());
        assertEquals(5, dot(both, both).valueAtStart());
        assertEquals(2, max(x, y, constant(0)).valueAtStart());
        assertEquals(1, ifThenElse(y.inRange(0, 1), y, x).valueAtStart());
        assertEquals(0, new Point(new Model()).objective());
    }

    @Test
    void refusesWhatCannotBeMeant() {
        Model other = new Model("second");
        Variable stranger = other.variable("s");
        model.subjectTo("twice", x.equalTo(1));
        NonlinearProgram program = model.compile();
        Variable late = model.variable("late");

        assertRefused("two models", () -> x.plus(stranger));
        assertRefused("two models", () -> model.minimize(stranger));
        assertRefused("two models", () -> model.subjectTo(x.lessOrEqual(other.parameter("p", 1))));
        assertRefused("two models", () -> x.derivative(stranger));
        assertRefused("named x", () -> model.parameter("x", 1));
        assertRefused("named twice", () -> model.subjectTo("twice", y.equalTo(1)));
        assertRefused("NaN", () -> x.times(Double.NaN));
        assertRefused("NaN", () -> model.parameter("q", 1).set(Double.NaN));
        assertRefused("log of -1.0", () -> log(constant(-1)));
        assertRefused("infinite", () -> x.times(INFINITY));
        assertRefused("divided by", () -> x.dividedBy(0));
        assertRefused("range", () -> x.inRange(y, constant(1)));
        assertRefused("one length", () -> dot(new double[1], new Expression[] {x, y}));
        assertRefused("no part of", () -> stranger.valueAt(program, new double[2]));
        assertRefused("late was added", () -> late.plus(x).valueAt(program, new double[2]));
        x.between(2, 1);
        assertRefused("x has crossed bounds", model::compile);
    }

    private static void assertRefused(String reason, Executable action) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
