package dev.tandem.problems.internal.papers;

import dev.tandem.problem.Outcome;
import dev.tandem.problem.Problem;
import dev.tandem.run.Iteration;
import dev.tandem.solver.Recipe;
import dev.tandem.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A solve, with its iterations and their points. The start is number 0. */
public record Trace<R extends Outcome>(R result, List<Iteration> iterations, List<double[]> points) {
    /** What {@link #count(Predicate)} gives for a test that was never met. */
    public static final int NEVER = -1;

    public static <R extends Outcome> Trace<R> of(Recipe recipe, Problem<R> problem) {
        return of(recipe.build(), problem);
    }

    public static <R extends Outcome> Trace<R> of(Solver solver, Problem<R> problem) {
        return until(solver, problem, iteration -> false);
    }

    /** Runs until the solver stops, or an iteration passes a paper's own stopping test. */
    public static <R extends Outcome> Trace<R> until(Solver solver, Problem<R> problem, Predicate<Iteration> test) {
        List<Iteration> iterations = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        R result = solver.solve(problem, iteration -> {
            iterations.add(iteration);
            points.add(iteration.point().get());
            return !test.test(iteration);
        });
        return new Trace<>(result, iterations, points);
    }

    /** The objective if the run solved the problem, and else NaN, which agrees with nothing. */
    public static double optimum(Outcome outcome) {
        return outcome.status().isSolved() ? outcome.objective() : Double.NaN;
    }

    public double optimum() {
        return optimum(result);
    }

    /** The iterations after the start. */
    public int count() {
        return iterations.size() - 1;
    }

    /** The iterations before a test is first met. */
    public int count(Predicate<Iteration> test) {
        return iterations.stream()
                .filter(test)
                .mapToInt(Iteration::index)
                .findFirst()
                .orElse(NEVER);
    }

    public Iteration last() {
        return iterations.get(count());
    }

    /** The last point, which need not be the result's. */
    public double[] end() {
        return points.get(count());
    }

    public List<Iteration> inPhase(String phase) {
        return iterations.stream()
                .filter(iteration -> iteration.phase().equals(phase))
                .toList();
    }

    public double objective(int iteration) {
        return iterations.get(iteration).objective();
    }

    /** The objective when a test is first met, or NaN. */
    public double objective(Predicate<Iteration> test) {
        int count = count(test);
        return count == NEVER ? Double.NaN : objective(count);
    }

    /** On how many of the first steps the objective grows by more than rounding. */
    public int rises(int steps) {
        int rises = 0;
        for (int k = 1; k <= steps; k++) {
            rises += objective(k) > objective(k - 1) + 1e-12 * (1 + Math.abs(objective(k))) ? 1 : 0;
        }
        return rises;
    }
}
