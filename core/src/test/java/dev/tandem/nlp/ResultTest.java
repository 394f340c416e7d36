package dev.tandem.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The status comes from the point, whatever the driver says. */
class ResultTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** x² + y² with factor (x + y) = 2 factor: the solution is (1, 1), with dual 2 / factor. */
    private static NonlinearProgram projection(double factor) {
        double[] side = {2 * factor};
        return Callbacks.minimize(2, x -> x[0] * x[0] + x[1] * x[1])
                .constraints(side, side, (x, c) -> c[0] = factor * (x[0] + x[1]))
                .build();
    }

    private static Result assess(NonlinearProgram program, StopReason reason, double[] x, double... duals) {
        return Result.assess(program, x, duals, new RunSummary("", reason, 1, 0, 1e-8, 1e-6), EvaluationCounts.NONE);
    }

    private static Status claimed(NonlinearProgram program, double[] x, double... duals) {
        return assess(program, StopReason.CONVERGED, x, duals).status();
    }

    @Test
    void residualsDecide() {
        assertEquals(Status.OPTIMAL, claimed(projection(1), new double[] {1, 1}, 2));
        assertEquals(Status.ACCEPTABLE, claimed(projection(1), new double[] {1 + 1e-7, 1 - 1e-7}, 2));
        assertEquals(Status.FAILED, claimed(projection(1), new double[] {1.1, 0.9}, 2));
        assertEquals(Status.FAILED, claimed(projection(1), new double[] {1, 1}, -2));
        assertEquals(Status.FAILED, claimed(projection(1), new double[] {Double.NaN, 1}, 2));
    }

    @Test
    void smallUnitsDoNotHideAMiss() {
        assertEquals(Status.FAILED, claimed(projection(1e-9), new double[] {0, 0}, 0));
        NonlinearProgram narrow = Callbacks.minimize(1, x -> 1e12 * x[0])
                .bounds(new double[] {0.5e-12}, new double[] {1.5e-12})
                .build();
        assertEquals(Status.FAILED, claimed(narrow, new double[] {1e-12}));
        assertEquals(Status.OPTIMAL, claimed(narrow, new double[] {0.5e-12}));
    }

    @Test
    void hugeDualsThatCancelProveNothing() {
        NonlinearProgram repeated = Callbacks.minimize(2, x -> x[1])
                .constraints(new double[2], new double[2], (x, c) -> c[0] = c[1] = x[0])
                .build();
        assertEquals(Status.FAILED, claimed(repeated, new double[2], 1e15, -1e15));
    }

    @Test
    void verdictsNeedAPointThatBearsThemOut() {
        double[] feasible = {2, 0};
        StopReason infeasible = StopReason.INFEASIBILITY_STATIONARY;
        assertEquals(
                Status.FAILED, assess(projection(1), infeasible, feasible, 0).status());
        assertEquals(
                Status.FAILED,
                assess(projection(1), StopReason.DIVERGED, feasible, 0).status());
        assertEquals(
                Status.FAILED,
                assess(projection(1), infeasible, new double[2], 0).status());
        NonlinearProgram boxed = projection(1).toBuilder()
                .bounds(new double[] {-1, -1}, new double[2])
                .build();
        Result result = assess(boxed, infeasible, new double[2], 0);
        assertEquals(Status.INFEASIBLE, result.status());
        assertEquals(List.of(new Violation(0, "c[0]", 2)), result.violations());
    }

    @Test
    void aBoundsDualIsTheObjectivesRateOfChange() {
        NonlinearProgram program = Callbacks.maximize(2, x -> 3 * x[0] - 2 * x[1])
                .bounds(new double[] {-INF, 1}, new double[] {4, INF})
                .build();
        Result result = assess(program, StopReason.CONVERGED, new double[] {4, 1});
        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new double[] {3, -2}, result.boundDuals(), 1e-8);
    }
}
