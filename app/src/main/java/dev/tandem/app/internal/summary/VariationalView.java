package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.variational.VariationalResult;
import java.io.PrintStream;
import java.util.List;

/** The answer to a variational inequality: each variable beside its component of the operator. */
final class VariationalView implements OutcomeView<VariationalResult> {
    @Override
    public Class<VariationalResult> type() {
        return VariationalResult.class;
    }

    @Override
    public void addFacts(VariationalResult result, Table facts) {
        facts.row("natural residual", Numbers.scientific(result.naturalResidual(), 1));
    }

    @Override
    public void printSolution(VariationalResult result, PrintStream out, int limit) {
        List<double[]> columns = List.of(result.values(), result.operatorValues());
        new Columns("variable", result.problem().program()::variableName, List.of("value", "operator"), columns)
                .print(out, limit);
    }

    @Override
    public void addJson(VariationalResult result, JsonObject json) {
        NonlinearProgram set = result.problem().program();
        json.put("natural_residual", result.naturalResidual());
        json.put("variables", set::variableName, result.values());
        json.put("functions", set::variableName, result.operatorValues());
        json.put("duals", set::rowName, result.duals());
    }
}
