package dev.tandem.app.units;

import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.cos;
import static dev.tandem.model.Functions.sin;
import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.Tandem;
import dev.tandem.control.BoundaryValueProblem;
import dev.tandem.control.ControlProblem;
import dev.tandem.control.Trajectory;
import dev.tandem.model.Expression;
import dev.tandem.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ControlUnitsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @RegisterExtension
    final Findings findings = new Findings();

    /** y′ = ω cos ωt from y = 0, whose solution is sin ωt. */
    private static Trajectory wave(Units units, double frequency) {
        BoundaryValueProblem problem = new BoundaryValueProblem("wave");
        Variable y = problem.state("y");
        units.original(0, y, -INF, INF, 0);
        problem.derivative(y, cos(problem.time().times(frequency)).times(frequency * units.scale(0)));
        problem.initial(y, units.restated(0, 0));
        problem.intervals(4);
        return Tandem.solve(problem);
    }

    @Test
    void theMeshIsJudgedAlikeInAnyUnits() {
        double error = wave(new Units(0, 1), 3).discretizationError();
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, 1);
            Trajectory slow = wave(units, 3);
            findings.solved(
                    "slow, " + units,
                    slow,
                    Math.sin(3),
                    units.original(0, slow.value(slow.states().get(0), 1)),
                    1e-3);
            assertEquals(error, slow.discretizationError(), 1e-3 * error, units.toString());
            // The mesh sees the same slope at every node, and misses the waves between them.
            findings.unsolved("fast, " + units, wave(units, 16 * Math.PI));
        }
    }

    @Test
    void aStateThatStaysAtZeroIsNoSignOfAPoorMesh() {
        BoundaryValueProblem problem = new BoundaryValueProblem("tracking");
        Variable y = problem.state("y");
        Variable misfit = problem.state("misfit");
        Variable idle = problem.state("idle");
        problem.derivative(y, cos(problem.time()));
        problem.derivative(misfit, square(y.minus(sin(problem.time()))));
        problem.derivative(idle, constant(0));
        problem.initial(y, 0);
        problem.initial(misfit, 0);
        problem.initial(idle, 0);
        problem.intervals(5);
        Trajectory result = Tandem.solve(problem);
        findings.solved("tracking", result, 0, result.discretizationError(), 1e-4);
    }

    /** From rest to rest over a distance of 1, the least effort is spent by u = 6 − 12t. */
    @Test
    void aControlIsFoundInAnyUnits() {
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            Units units = new Units(seed, 3);
            ControlProblem problem = new ControlProblem("rest to rest");
            Variable position = problem.state("x");
            Variable speed = problem.state("v");
            Variable force = problem.control("u");
            units.original(0, position, -INF, INF, 0);
            Expression v = units.original(1, speed, -INF, INF, 0);
            Expression u = units.original(2, force, -10, 10, 0);
            problem.derivative(position, v.times(units.scale(0)));
            problem.derivative(speed, u.times(units.scale(1)));
            problem.initial(position, units.restated(0, 0));
            problem.terminal(position, units.restated(0, 1));
            problem.initial(speed, units.restated(1, 0));
            problem.terminal(speed, units.restated(1, 0));
            problem.runningCost(square(u).times(units.factor()));
            problem.intervals(10);
            Trajectory result = Tandem.solve(problem);
            findings.solved(units.toString(), result, 3, units.original(2, result.value(force, 0.25)), 1e-4);
        }
    }
}
