package dev.tandem.problems.internal.papers.restoration;

import static dev.tandem.model.Functions.square;

import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.Result;
import dev.tandem.problems.internal.papers.Row;
import dev.tandem.problems.internal.papers.Trace;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.Registry;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Ferreira (2016), chapter 1: the ellipse, and a selection from appendix B. */
public final class FilterExperiments {
    private FilterExperiments() {}

    /**
     * A row of appendix B.
     *
     * @param iterations those of the slanting filter without derivatives, where the problem is a quadratic program
     */
    private record Entry(String name, double objective, int iterations) {}

    public static List<NamedProblem> entries() {
        return List.of(new NamedProblem(
                "ellipse",
                "ferreira-2016",
                "A quadratic on an ellipse",
                FilterExperiments::ellipse,
                OptionalDouble.of(2)));
    }

    private static Model ellipse() {
        Model model = new Model("ellipse");
        Variable x = model.variable("x1").start(4);
        Variable y = model.variable("x2").start(2);
        model.subjectTo("ellipse", square(x.minus(3)).plus(square(y).times(4)).equalTo(4));
        model.minimize(square(x).times(2).plus(square(y).times(0.5)));
        return model;
    }

    public static void reproduce(Registry registry, Consumer<Row> rows) {
        List<Entry> table = List.of(
                new Entry("hs006", 0, 0),
                new Entry("hs007", -1.7321, 0),
                new Entry("hs021", -99.96, 0),
                new Entry("hs022", 1, 0),
                new Entry("hs028", 0, 0),
                new Entry("hs035", 0.11111, 2),
                new Entry("hs039", -1, 0),
                new Entry("hs040", -0.25, 0),
                new Entry("hs052", 5.3266, 2),
                new Entry("hs076", -4.6818, 3),
                new Entry("hs078", -2.9197, 0));
        for (String filter : List.of("slanting", "original")) {
            String free = "df-filter-ir-" + filter;
            String withGradient = "filter-ir-" + filter;
            rows.accept(Row.published("ellipse, " + free, "distance to (1, 0)")
                    .within(0, 1e-4, Runs.distance(Trace.of(registry.recipe(free), ellipse()), 1, 0)));
            EvaluationCounts freeCounts = EvaluationCounts.NONE;
            EvaluationCounts gradientCounts = EvaluationCounts.NONE;
            for (Entry entry : table) {
                Trace<Result> trace = solve(registry, free, entry, rows);
                freeCounts = freeCounts.plus(trace.result().counts());
                gradientCounts = gradientCounts.plus(
                        solve(registry, withGradient, entry, rows).result().counts());
                if (entry.iterations() > 0) {
                    rows.accept(Row.notReproducible(
                                    entry.name() + ", " + free,
                                    "iterations",
                                    Integer.toString(entry.iterations()),
                                    "a margin for the restoration, which the thesis does not state")
                            .atMost(10, trace.count()));
                }
            }
            rows.accept(Row.published(free, "gradients and Hessians of f")
                    .exactly(0, freeCounts.gradient() + freeCounts.hessian()));
            rows.accept(Row.published(withGradient, "evaluations of f")
                    .holds(
                            "fewer than without derivatives",
                            gradientCounts.objective() < freeCounts.objective(),
                            gradientCounts.objective() + " against " + freeCounts.objective()));
        }
    }

    private static Trace<Result> solve(Registry registry, String recipe, Entry entry, Consumer<Row> rows) {
        Trace<Result> trace = Runs.of(registry.recipe(recipe), registry, entry.name());
        boolean feasible = trace.result().residuals().violation() <= 1e-6;
        rows.accept(Row.published(entry.name() + ", " + recipe, "objective, with h ≤ 1e-6")
                .within(
                        entry.objective(),
                        1e-4 * Math.max(1, Math.abs(entry.objective())),
                        feasible ? trace.optimum() : Double.NaN));
        return trace;
    }
}
