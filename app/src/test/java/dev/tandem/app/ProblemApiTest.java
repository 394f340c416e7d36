package dev.tandem.app;

import static dev.tandem.model.Functions.abs;
import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import dev.tandem.nonsmooth.NonsmoothProblem;
import dev.tandem.nonsmooth.NonsmoothResult;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.semiinfinite.SemiInfiniteProgram;
import dev.tandem.semiinfinite.SemiInfiniteResult;
import dev.tandem.variational.VariationalInequality;
import dev.tandem.variational.VariationalResult;
import org.junit.jupiter.api.Test;

class ProblemApiTest {
    @Test
    void theClassesOfProblemsAgreeOnDuals() {
        Model model = new Model();
        Variable x = model.variable("x").atLeast(1);
        Variable y = model.variable("y");
        model.subjectTo(y.greaterOrEqual(2));
        VariationalResult equilibrium = Tandem.solve(
                VariationalInequality.of(model, x.times(3), y.times(2.5)).named("field"));
        model.minimize(abs(x).times(3).plus(y.times(5)));
        NonsmoothResult kinked = Tandem.solve(NonsmoothProblem.of(model).named("kinked"));
        SemiInfiniteResult covered = Tandem.solve(SemiInfiniteProgram.of(model)
                .forAll("slack", model.parameter("t", 0), 0, 1, x.minus(9))
                .named("covered"));

        for (double[] duals : new double[][] {equilibrium.duals(), kinked.duals(), covered.duals()}) {
            assertArrayEquals(new double[] {5}, duals, 1e-5);
        }
        for (double[] duals : new double[][] {equilibrium.boundDuals(), kinked.boundDuals(), covered.boundDuals()}) {
            assertArrayEquals(new double[] {3, 0}, duals, 1e-5);
        }
        assertEquals("field", equilibrium.problem().name());
        assertEquals("kinked", kinked.problem().name());
        assertEquals("covered", covered.problem().name());
    }

    @Test
    void aWarmStartOfOtherSizesIsRefused() {
        Model model = new Model();
        Variable x = model.variable("x");
        model.minimize(square(x));
        Result result = Tandem.solve(model);
        model.subjectTo(x.greaterOrEqual(1));
        String message = assertThrows(
                        InvalidInputException.class, () -> model.compile().startingFrom(result))
                .getMessage();
        assertTrue(message.contains("same sizes"), message);
    }
}
