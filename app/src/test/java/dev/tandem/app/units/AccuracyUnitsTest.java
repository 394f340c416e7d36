package dev.tandem.app.units;

import dev.tandem.Tandem;
import dev.tandem.accuracy.LevelFunction;
import dev.tandem.accuracy.VariableAccuracyProblem;
import dev.tandem.accuracy.VariableAccuracyResult;
import dev.tandem.problem.Status;
import dev.tandem.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AccuracyUnitsTest {
    private static final int FINEST = 64;

    @RegisterExtension
    final Findings findings = new Findings();

    private static VariableAccuracyProblem restated(Units units, LevelFunction function, double... start) {
        return VariableAccuracyProblem.minimize(
                        (y, level) -> units.factor() * function.value(units.original(y), level), units.restated(start))
                .withDoublingLevels(1, FINEST, level -> units.factor() / level);
    }

    private void solves(String recipe, String name, LevelFunction function, double... right) {
        Solver solver = Tandem.recipe(recipe).build();
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, 2);
            VariableAccuracyResult result = solver.solve(restated(units, function, 4, 3));
            findings.solved(name + ", " + units, result, right, units.original(result.values()), 1e-3);
        }
    }

    @Test
    void minimaAreFoundInAnyUnits() {
        LevelFunction bowl =
                (x, level) -> Math.pow(x[0] - 1 - 1.0 / level, 2) + 3 * Math.pow(x[1] + x[0] + 1, 2) - 5.0 / level;
        solves("auto", "bowl", bowl, 1 + 1.0 / FINEST, -2 - 1.0 / FINEST);
        solves("auto", "zero", (x, level) -> x[0] * x[0] + Math.pow(x[1] - x[0], 2), 0, 0);
        solves("auto", "from 0", (x, level) -> (x[0] - 4) * (x[0] - 2) + (x[1] - 3) * (x[1] - 1), 3, 2);
        solves("economic-ir-quasisecant", "kink", (x, level) -> Math.abs(x[0] - 1) + 2 * Math.abs(x[1]) + 1, 1, 0);
    }

    @Test
    void unboundedNeedsARay() {
        Solver solver = Tandem.recipe("auto").build();
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, 2);
            LevelFunction deep = (x, level) -> 1e13 * (Math.pow(x[0] - 1, 2) + x[1] * x[1] - 50);
            VariableAccuracyResult result = solver.solve(restated(units, deep, 4, 3));
            findings.honest("deep, " + units, result, new double[] {1, 0}, units.original(result.values()), 1e-2);
            LevelFunction slide = (x, level) -> x[1] * x[1] - x[0];
            findings.status("slide, " + units, solver.solve(restated(units, slide, 4, 3)), Status.UNBOUNDED);
        }
    }
}
