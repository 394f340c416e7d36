package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.equilibrium.LeastSquaresResult;
import java.io.PrintStream;
import java.util.List;

/** The answer to a nonnegative least-squares problem. */
final class LeastSquaresView implements OutcomeView<LeastSquaresResult> {
    @Override
    public Class<LeastSquaresResult> type() {
        return LeastSquaresResult.class;
    }

    @Override
    public void addFacts(LeastSquaresResult result, Table facts) {
        facts.row("least squares", result.residualVector().length + " rows, " + result.values().length + " columns");
        facts.row("residual norm", Numbers.general(result.residualNorm(), 10));
        facts.row("stationarity", Numbers.scientific(result.stationarity(), 1));
    }

    @Override
    public void printSolution(LeastSquaresResult result, PrintStream out, int limit) {
        new Columns(
                        "variable",
                        LeastSquaresView::name,
                        List.of("value", "dual"),
                        List.of(result.values(), result.gradient()))
                .print(out, limit);
    }

    @Override
    public void addJson(LeastSquaresResult result, JsonObject json) {
        json.put("residual_norm", result.residualNorm());
        json.put("stationarity", result.stationarity());
        json.put("variables", LeastSquaresView::name, result.values());
        json.put("bound_duals", LeastSquaresView::name, result.gradient());
    }

    private static String name(int column) {
        return "x[" + column + "]";
    }
}
