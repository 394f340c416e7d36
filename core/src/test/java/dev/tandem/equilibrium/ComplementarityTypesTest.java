package dev.tandem.equilibrium;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.linalg.SparseMatrix;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import org.junit.jupiter.api.Test;

class ComplementarityTypesTest {
    private static final RunSummary RUN = new RunSummary("test", StopReason.CONVERGED, 1, 0, 1e-8, 1e-6);

    @Test
    void theResultJudgesThePointAndNotTheStopReason() {
        ComplementarityProblem problem =
                LinearComplementarity.of(new double[][] {{2, 1}, {1, 2}}, -4, 1).asMixed();
        ComplementarityResult right = ComplementarityResult.assess(problem, new double[] {2, -1e-12}, RUN);
        assertEquals(Status.OPTIMAL, right.status());
        assertArrayEquals(new double[] {0, 3}, right.functionValues());
        ComplementarityResult wrong = ComplementarityResult.assess(problem, new double[] {1.5, 1}, RUN);
        assertEquals(Status.FAILED, wrong.status());
        assertEquals(1, wrong.naturalResidual());
    }

    @Test
    void largeDataExcuseRoundingButALargePointDoesNot() {
        ComplementarityProblem large =
                LinearComplementarity.of(new double[][] {{3e12}}, -1e12).asMixed();
        ComplementarityResult rounded = ComplementarityResult.assess(large, new double[] {1.0 / 3 + 1e-15}, RUN);
        assertTrue(rounded.naturalResidual() > 1e-4);
        assertEquals(Status.OPTIMAL, rounded.status());
        ComplementarityProblem unsolvable = LinearComplementarity.of(new double[][] {{1, -1}, {-1, 1}}, -1, -1)
                .asMixed();
        assertEquals(
                Status.FAILED,
                ComplementarityResult.assess(unsolvable, new double[] {1e14, 1e14}, RUN)
                        .status());
    }

    @Test
    void anUndefinedFunctionIsNoSolution() {
        ComplementarityProblem problem =
                ComplementarityProblem.builder(1, (x, f) -> f[0] = 1 / x[0]).build();
        assertEquals(
                Status.FAILED,
                ComplementarityResult.assess(problem, new double[1], RUN).status());
    }

    @Test
    void badDataAreRefused() {
        double[][] one = {{1}};
        assertRefused("square", () -> LinearComplementarity.of(new double[][] {{1, 2}}, 1));
        assertRefused("2 entries", () -> LinearComplementarity.of(one, 1, 2));
        assertRefused("NaN", () -> NonnegativeLeastSquares.of(new double[][] {{Double.NaN}}, 1));
        assertRefused("row 1", () -> SparseMatrix.ofRows(new double[2], new double[3]));
        assertRefused("crossed", () -> LinearComplementarity.of(one, 1).withBounds(new double[] {1}, new double[1]));
        assertRefused(
                "starting",
                () -> ComplementarityProblem.builder(2, (x, f) -> {}).start(1));
        assertRefused("rank", () -> NonnegativeFactorization.of(one, 2));
        assertRefused("weights", () -> NonnegativeFactorization.of(one, 1).withRegularization(-1, 0));
    }

    @Test
    void aModelIsSquareOnlyWithoutObjectiveOrSpareRows() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(0);
        Variable y = model.variable("y");
        model.variable("fixed").fixedAt(1);
        model.complements("pair", y.minus(1), x);
        assertFalse(isSquare(model));
        model.subjectTo(x.plus(y).equalTo(3));
        assertTrue(isSquare(model));
        assertRefused("pair", model::compile);
        model.minimize(x);
        assertFalse(isSquare(model));
        assertRefused("two single inequalities", () -> model.complements("bad", x.equalTo(1), y.lessOrEqual(1)));
    }

    @Test
    void equalitiesAreMatchedWithVariablesThatOccurInThem() {
        Model model = new Model();
        Variable[] x = model.variables("x", 4);
        model.complements("pair", x[0], x[3].atLeast(0));
        model.subjectTo(x[0].plus(x[1]).plus(x[2]).equalTo(1));
        model.subjectTo(x[0].plus(x[1]).equalTo(2));
        model.subjectTo(x[0].plus(x[3]).equalTo(3));
        ComplementarityProblem square =
                (ComplementarityProblem) model.reformulations().get(0).problem().get();
        double[] f = new double[4];
        square.newMapping().evaluate(new double[4], f);
        assertArrayEquals(new double[] {-3, -2, -1, 0}, f);
    }

    @Test
    void aProgramsPointMustBeComplementary() {
        Model model = new Model();
        Variable x = model.variable("x").between(0, 2);
        model.complements("pair", model.variable("y"), x);
        ComplementarityProgram program =
                (ComplementarityProgram) model.reformulations().get(0).problem().get();
        double[][] solutions = {{0, 5}, {1, 0}, {2, -5}, {0, 0}};
        double[][] others = {{0, -5}, {1, 0.1}, {2, 5}, {0.1, 5}};
        for (int k = 0; k < solutions.length; k++) {
            assertEquals(
                    Status.OPTIMAL,
                    program.assess(solutions[k], new double[1], RUN, EvaluationCounts.NONE)
                            .status());
            assertEquals(
                    Status.FAILED,
                    program.assess(others[k], new double[1], RUN, EvaluationCounts.NONE)
                            .status());
        }
    }

    private static boolean isSquare(Model model) {
        return model.reformulations().get(0).type() == ComplementarityProblem.class;
    }

    private static void assertRefused(String cause, Runnable action) {
        String message = assertThrows(InvalidInputException.class, action::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
