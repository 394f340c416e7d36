package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Residuals;
import dev.tandem.nlp.Result;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The answer to a nonlinear program: residuals, counts, and variables and constraints by name. */
final class ResultView implements OutcomeView<Result> {
    @Override
    public Class<Result> type() {
        return Result.class;
    }

    @Override
    public void addFacts(Result result, Table facts) {
        Residuals residuals = result.residuals();
        EvaluationCounts counts = result.counts();
        facts.row("violation", Numbers.scientific(residuals.violation(), 1));
        facts.row(
                "residuals",
                "feasibility " + Numbers.scientific(residuals.feasibility(), 1)
                        + ", stationarity " + Numbers.scientific(residuals.stationarity(), 1)
                        + ", complementarity " + Numbers.scientific(residuals.complementarity(), 1));
        facts.row(
                "evaluations",
                "objective " + counts.objective() + ", gradient " + counts.gradient() + ", constraints "
                        + counts.constraints() + ", Jacobian " + counts.jacobian() + ", Hessian " + counts.hessian());
        for (String note : result.notes()) {
            facts.row("note", note);
        }
    }

    @Override
    public void printSolution(Result result, PrintStream out, int limit) {
        NonlinearProgram program = result.program();
        new Items("variable", program::variableName, result.values(), result.boundDuals())
                .print(out, program.lower(), program.upper(), limit);
        new Items("constraint", program::rowName, result.rowValues(), result.duals())
                .print(out, program.rowLower(), program.rowUpper(), limit);
    }

    @Override
    public Optional<Result> programResult(Result result) {
        return Optional.of(result);
    }

    @Override
    public void addJson(Result result, JsonObject json) {
        NonlinearProgram program = result.program();
        addMeasures(result, json);
        json.putTexts("notes", result.notes());
        json.put("variables", program::variableName, result.values());
        json.put("duals", program::rowName, result.duals());
        json.put("bound_duals", program::variableName, result.boundDuals());
    }

    /** Adds the residuals and the counts. */
    static void addMeasures(Result result, JsonObject json) {
        Residuals residuals = result.residuals();
        EvaluationCounts counts = result.counts();
        json.put(
                "residuals",
                new JsonObject()
                        .put("violation", residuals.violation())
                        .put("feasibility", residuals.feasibility())
                        .put("stationarity", residuals.stationarity())
                        .put("complementarity", residuals.complementarity()));
        json.put(
                "evaluations",
                new JsonObject()
                        .put("objective", counts.objective())
                        .put("gradient", counts.gradient())
                        .put("constraints", counts.constraints())
                        .put("jacobian", counts.jacobian())
                        .put("hessian", counts.hessian()));
    }

    private record Items(String kind, IntFunction<String> names, double[] values, double[] duals) {
        void print(PrintStream out, double[] lower, double[] upper, int limit) {
            if (values.length > 0) {
                Columns.print(
                        out,
                        List.of(kind, "value", "lower", "upper", "dual"),
                        values.length,
                        limit,
                        i -> Stream.of(
                                names.apply(i),
                                Numbers.general(values[i], 10),
                                bound(lower[i]),
                                bound(upper[i]),
                                Numbers.general(duals[i], 7)));
            }
        }

        private static String bound(double bound) {
            return Double.isFinite(bound) ? Numbers.general(bound, 7) : "-";
        }
    }
}
