package dev.tandem.app.units;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.Tandem;
import dev.tandem.internal.math.Vectors;
import dev.tandem.model.Model;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Status;
import java.util.Arrays;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearUnitsTest {
    @RegisterExtension
    final Findings findings = new Findings();

    /** Each of these has unique duals, and one solution or solutions that lie far apart. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rosenbrock", "hs004", "hs006", "hs007", "hs010", "hs011", "hs012", "hs014", "hs018", "hs019", "hs021",
                "hs022", "hs028", "hs035", "hs039", "hs043", "hs048", "hs052", "hs053", "hs063", "hs065", "hs071",
                "hs076", "hs079", "hs100", "hs106", "hs110", "hs118"
            })
    void unitsAndOriginsChangeNoAnswer(String name) {
        Problem<?> problem = Tandem.registry().problem(name).problem().get();
        NonlinearProgram program = problem instanceof Model model ? model.compile() : (NonlinearProgram) problem;
        Result right = Tandem.solve(program);
        assertEquals(Status.OPTIMAL, right.status());
        for (int seed = 1; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, program.variables(), 6);
            Result result = Tandem.solve(RestatedProgram.of(program, units));
            double[] duals = result.duals();
            Arrays.setAll(duals, i -> duals[i] * units.factor(i) / units.factor());
            double[] boundDuals = result.boundDuals();
            Arrays.setAll(boundDuals, j -> boundDuals[j] * units.scale(j) / units.factor());
            double[] objective = {result.objective() / units.factor()};

            String run = name + " in " + units;
            compare(run + ", point", result, right.values(), units.original(result.values()), 1e-5);
            compare(run + ", objective", result, new double[] {right.objective()}, objective, 1e-7);
            compare(run + ", duals", result, right.duals(), duals, 1e-5);
            compare(run + ", duals of bounds", result, right.boundDuals(), boundDuals, 1e-5);
        }
    }

    private void compare(String name, Result result, double[] right, double[] answer, double relativeTolerance) {
        findings.solved(name, result, right, answer, relativeTolerance * Math.max(1, Vectors.maxNorm(right)));
    }
}
