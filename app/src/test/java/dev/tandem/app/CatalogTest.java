package dev.tandem.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.tandem.Tandem;
import dev.tandem.app.internal.input.Inputs;
import dev.tandem.model.Model;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Status;
import dev.tandem.problems.internal.catalog.Catalog;
import dev.tandem.solver.NamedProblem;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogTest {
    private static final String HEXAGON = "hs108";

    static Stream<String> names() {
        return Catalog.entries().stream().map(NamedProblem::name).filter(name -> !name.equals(HEXAGON));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theDefaultReachesTheKnownOptimum(String name) {
        NamedProblem entry = Tandem.registry().problem(name);
        assertOptimal(
                entry.referenceObjective().orElseThrow(),
                Tandem.solve(entry.problem().get()));
    }

    /** From the standard start, Newton methods commonly end at the local optimum −0.674981. */
    @Test
    void theHexagonIsSolvedLocallyFromItsStartAndGloballyFromNearItsOptimum() {
        NamedProblem entry = Tandem.registry().problem(HEXAGON);
        double best = entry.referenceObjective().orElseThrow();
        Model model = (Model) entry.problem().get();
        Outcome standard = Tandem.solve(model);
        assertOptimal(standard.objective() < -0.8 ? best : -0.6749814, standard);

        double[] near = {0.9, 0.5, 0, 1, 0.9, 0.5, 0, 1, 0};
        model.variables().forEach(variable -> variable.start(near[variable.index()]));
        assertOptimal(best, Tandem.solve(model));
    }

    @Test
    void everyPaperCanBuildItsProblems() {
        for (NamedProblem entry : Tandem.registry().problems()) {
            assertNotNull(entry.problem().get().name(), entry.name());
        }
    }

    @Test
    void noNameIsTakenForAFile() {
        for (NamedProblem entry : Tandem.registry().problems()) {
            assertFalse(Inputs.isFile(entry.name()) || Inputs.isFile(entry.group()), entry.name());
        }
    }

    private static void assertOptimal(double expected, Outcome outcome) {
        assertEquals(Status.OPTIMAL, outcome.status());
        assertEquals(expected, outcome.objective(), 1e-6 * Math.max(1, Math.abs(expected)));
    }
}
