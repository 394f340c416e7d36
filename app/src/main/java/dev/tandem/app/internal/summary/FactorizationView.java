package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.equilibrium.FactorizationResult;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The answer to a nonnegative factorisation: Y and the transpose of Z, with a column for each component. */
final class FactorizationView implements OutcomeView<FactorizationResult> {
    @Override
    public Class<FactorizationResult> type() {
        return FactorizationResult.class;
    }

    @Override
    public void addFacts(FactorizationResult result, Table facts) {
        facts.row("residual norm", Numbers.general(result.residualNorm(), 10));
        facts.row("stationarity", Numbers.scientific(result.stationarity(), 1));
    }

    @Override
    public void printSolution(FactorizationResult result, PrintStream out, int limit) {
        double[][] left = result.left();
        List<double[]> right = List.of(result.right());
        List<String> headings =
                IntStream.range(0, right.size()).mapToObj(a -> "component " + a).toList();
        List<double[]> columns = IntStream.range(0, right.size())
                .mapToObj(a -> Arrays.stream(left).mapToDouble(row -> row[a]).toArray())
                .toList();
        new Columns("left factor", i -> "row " + i, headings, columns).print(out, limit);
        new Columns("right factor", j -> "column " + j, headings, right).print(out, limit);
    }

    @Override
    public void addJson(FactorizationResult result, JsonObject json) {
        json.put("residual_norm", result.residualNorm());
        json.put("stationarity", result.stationarity());
        json.put("left", result.left());
        json.put("right", result.right());
    }
}
