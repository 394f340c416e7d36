package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a result says in words: its notes and its message. */
class ResultNotesTest {
    private static final EvaluationCounts NO_COUNTS = new EvaluationCounts(0, 0, 0, 0, 0);

    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    @Test
    void aRegularSolutionHasNoNotes() {
        model.subjectTo(x.plus(y).greaterOrEqual(2));
        model.minimize(square(x).plus(square(y)));

        assertEquals(List.of(), Tandem.solve(model).notes());
    }

    @Test
    void aPlateauNamesItsVariablesAndNoOthers() {
        Variable z = model.variable("z");
        model.minimize(square(x.plus(y).minus(3)).plus(square(z.minus(1))));

        Result result = Tandem.solve(model);

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(List.of("the objective does not determine x, y: other values are as good"), result.notes());
    }

    @Test
    void hugeDualsNameTheirRows() {
        double angle = 1e-10;
        model.subjectTo("first", x.plus(y).equalTo(2));
        model.subjectTo("second", x.plus(y.times(1 + angle)).equalTo(2 + angle));
        model.minimize(y);

        Result result = Result.assess(
                model.compile(),
                new double[] {1, 1},
                new double[] {-1 / angle, 1 / angle},
                stoppedBy(StopReason.CONVERGED),
                NO_COUNTS);

        assertTrue(
                result.notes().stream().anyMatch(note -> note.startsWith("the duals of first, second are huge")),
                result + " " + result.notes());
    }

    @Test
    void noiseLimitsTheVerdictAndIsNamed() {
        Result result = Tandem.solve(Callbacks.minimize(2, p -> {
                    double noise = new SplittableRandom(Arrays.hashCode(p)).nextDouble(-1e-8, 1e-8);
                    return 1 + Math.pow(p[0] - 1, 2) + Math.cosh(p[1] - 2) + noise;
                })
                .build());

        assertEquals(Status.ACCEPTABLE, result.status(), result.toString());
        assertEquals(2, result.objective(), 1e-6);
        assertEquals(
                List.of("noise or rounding in the objective hides any further gain, and limits the accuracy"),
                result.notes());
    }

    @Test
    void theCommandLineShowsNotes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("flat.mod"), "var a; var b; minimize f: (a - 2*b - 1)^2;");
        String note = "the objective does not determine a, b: other values are as good";

        tandem("solve", file).exits(0).prints(note);
        tandem("solve", file, "--json").exits(0).prints("\"notes\":[\"" + note + "\"]");
        tandem("solve", "hs071", "--json").exits(0).prints("\"notes\":[]");
    }

    @Test
    void aWrongGradientSupportsNoClaimAndIsNamed() {
        NonlinearProgram program = Callbacks.minimize(2, p -> Math.pow(p[0] - 1, 2) + Math.pow(p[1] - 2, 2))
                .gradient((p, gradient) -> {
                    gradient[0] = 2 * (p[0] - 1);
                    gradient[1] = 2 * p[1] - 2; // vanishes at 1, not at 2
                })
                .build();

        Result result = Tandem.solve(program);

        assertEquals(Status.FAILED, result.status());
        String entry = "failed: the derivative of the objective in " + program.variableName(1) + " is ";
        assertTrue(result.message().startsWith(entry), result.message());
        assertTrue(result.message().contains("but finite differences give"), result.message());
    }

    /** The program is feasible and bounded, whatever reason a method gives for stopping. */
    @ParameterizedTest
    @EnumSource(StopReason.class)
    void noMessageContradictsItsStatus(StopReason reason) {
        model.subjectTo(x.plus(y).greaterOrEqual(2));
        model.minimize(square(x).plus(square(y)));
        NonlinearProgram program = model.compile();
        RunSummary run = stoppedBy(reason);

        Result right = Result.assess(program, new double[] {1, 1}, new double[] {2}, run, NO_COUNTS);
        assertEquals(Status.OPTIMAL, right.status());
        assertEquals("optimal solution found", right.message());

        for (double[] point : new double[][] {{5, 3}, {-4, 0}}) {
            Result wrong = Result.assess(program, point, new double[] {2}, run, NO_COUNTS);
            assertEquals(reason.isLimit() ? Status.LIMIT : Status.FAILED, wrong.status());
            assertTrue(wrong.message().startsWith(wrong.status() + ": "), wrong.message());
            for (StopReason claim :
                    List.of(StopReason.CONVERGED, StopReason.INFEASIBILITY_STATIONARY, StopReason.DIVERGED)) {
                assertFalse(wrong.message().contains(claim.description()), wrong.message());
            }
        }
    }

    private static RunSummary stoppedBy(StopReason reason) {
        return new RunSummary("test", reason, 1, 0, 1e-8, 1e-6);
    }
}
