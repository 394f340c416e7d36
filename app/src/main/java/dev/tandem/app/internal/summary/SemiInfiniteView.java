package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Table;
import dev.tandem.semiinfinite.FamilyReport;
import dev.tandem.semiinfinite.SemiInfiniteResult;
import java.io.PrintStream;
import java.util.List;

/** The answer to a semi-infinite program: its certificate, and where each family comes nearest to failing. */
final class SemiInfiniteView implements OutcomeView<SemiInfiniteResult> {
    @Override
    public Class<SemiInfiniteResult> type() {
        return SemiInfiniteResult.class;
    }

    @Override
    public void addFacts(SemiInfiniteResult result, Table facts) {
        NonsmoothView.addFacts(result.certificate(), facts);
    }

    @Override
    public void printSolution(SemiInfiniteResult result, PrintStream out, int limit) {
        NonsmoothView.printValues(result.problem().program(), result.values(), out, limit);
        List<FamilyReport> families = result.families();
        List<double[]> columns = List.of(
                families.stream().mapToDouble(FamilyReport::worstIndex).toArray(),
                families.stream().mapToDouble(FamilyReport::worstValue).toArray(),
                families.stream().mapToDouble(FamilyReport::upperBound).toArray());
        new Columns(
                        "family",
                        k -> families.get(k).name(),
                        List.of("worst index", "value there", "upper bound"),
                        columns)
                .print(out, limit);
    }

    @Override
    public void addJson(SemiInfiniteResult result, JsonObject json) {
        json.put("certificate", NonsmoothView.json(result.certificate()));
        json.put("lipschitz_bounds", result.lipschitzEstimated() ? "estimated" : "given");
        json.put("variables", result.problem().program()::variableName, result.values());
        JsonObject families = new JsonObject();
        for (FamilyReport family : result.families()) {
            families.put(
                    family.name(),
                    new JsonObject()
                            .put("worst_index", family.worstIndex())
                            .put("worst_value", family.worstValue())
                            .put("upper_bound", family.upperBound()));
        }
        json.put("families", families);
    }
}
