package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nonsmooth.Certificate;
import dev.tandem.nonsmooth.NonsmoothResult;
import java.io.PrintStream;
import java.util.List;

/** The answer to a nonsmooth problem, with its certificate. */
final class NonsmoothView implements OutcomeView<NonsmoothResult> {
    @Override
    public Class<NonsmoothResult> type() {
        return NonsmoothResult.class;
    }

    @Override
    public void addFacts(NonsmoothResult result, Table facts) {
        addFacts(result.certificate(), facts);
        facts.row("evaluations", Long.toString(result.evaluations()));
    }

    static void addFacts(Certificate certificate, Table facts) {
        facts.row("violation", Numbers.scientific(certificate.violation(), 1));
        facts.row(
                "certificate",
                "gap " + Numbers.scientific(certificate.gap(), 1) + ", slope "
                        + Numbers.scientific(certificate.slope(), 1));
    }

    @Override
    public void printSolution(NonsmoothResult result, PrintStream out, int limit) {
        printValues(result.problem().program(), result.values(), out, limit);
    }

    static void printValues(NonlinearProgram program, double[] values, PrintStream out, int limit) {
        new Columns("variable", program::variableName, List.of("value"), List.of(values)).print(out, limit);
    }

    @Override
    public void addJson(NonsmoothResult result, JsonObject json) {
        NonlinearProgram program = result.problem().program();
        json.put("certificate", json(result.certificate()));
        json.put("evaluations", new JsonObject().put("objective", result.evaluations()));
        json.put("variables", program::variableName, result.values());
        json.put("duals", program::rowName, result.duals());
    }

    static JsonObject json(Certificate certificate) {
        return new JsonObject()
                .put("violation", certificate.violation())
                .put("gap", certificate.gap())
                .put("slope", certificate.slope());
    }
}
