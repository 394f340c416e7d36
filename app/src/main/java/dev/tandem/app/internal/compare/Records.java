package dev.tandem.app.internal.compare;

import dev.tandem.app.internal.report.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A comparison for programs: one record for each finished run, by problem and then by recipe. */
public final class Records {
    private static final List<Column> COLUMNS = List.of(
            new Text("name", run -> run.row().instance().label()),
            new Text("recipe", Run::label),
            new Text("algorithm", run -> run.trial().algorithm()),
            new Text("status", run -> run.trial().status()),
            new Figure("objective", run -> run.trial().objective()),
            new Figure("best_objective", run -> run.row().bestObjective()),
            new Figure("reference_objective", run -> run.row().instance().reference()),
            new Figure("violation", run -> run.trial().violation()),
            new Figure("iterations", run -> run.trial().iterations()),
            new Figure("objective_evaluations", run -> run.trial().evaluations()),
            new Figure("seconds", run -> run.trial().seconds()),
            new Text("message", run -> run.trial().message()));
    /** What a spreadsheet would take for a formula. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@＝＋－＠]");

    private final List<Run> runs = new ArrayList<>();

    public Records(Comparison comparison) {
        for (Comparison.Row row : comparison.rows()) {
            for (int k = 0; k < row.trials().size(); k++) {
                String label = comparison.labels().get(k);
                row.trials().get(k).ifPresent(trial -> runs.add(new Run(row, label, trial)));
            }
        }
    }

    /** As RFC 4180 has it. Text is always quoted, and a figure that is not finite is left empty. */
    public String csv() {
        StringBuilder csv = new StringBuilder();
        csv.append(COLUMNS.stream().map(Column::name).collect(Collectors.joining(",", "", "\r\n")));
        for (Run run : runs) {
            csv.append(COLUMNS.stream().map(column -> column.csv(run)).collect(Collectors.joining(",", "", "\r\n")));
        }
        return csv.toString();
    }

    public List<JsonObject> objects() {
        List<JsonObject> objects = new ArrayList<>();
        for (Run run : runs) {
            JsonObject json = new JsonObject();
            COLUMNS.forEach(column -> column.add(run, json));
            objects.add(json);
        }
        return objects;
    }

    /** One array, with an object on each line. */
    public String json() {
        return objects().stream().map(JsonObject::toString).collect(Collectors.joining(",\n", "[\n", "\n]\n"));
    }

    private record Run(Comparison.Row row, String label, Trial trial) {}

    private interface Column {
        String name();

        String csv(Run run);

        void add(Run run, JsonObject json);
    }

    private record Text(String name, Function<Run, String> value) implements Column {
        @Override
        public String csv(Run run) {
            String text = value.apply(run);
            return "\"" + (FORMULA.matcher(text).lookingAt() ? "'" : "") + text.replace("\"", "\"\"") + "\"";
        }

        @Override
        public void add(Run run, JsonObject json) {
            json.put(name, value.apply(run));
        }
    }

    private record Figure(String name, ToDoubleFunction<Run> value) implements Column {
        @Override
        public String csv(Run run) {
            double number = value.applyAsDouble(run);
            return isWhole(number)
                    ? Long.toString((long) number)
                    : Double.isFinite(number) ? Double.toString(number) : "";
        }

        @Override
        public void add(Run run, JsonObject json) {
            double number = value.applyAsDouble(run);
            if (isWhole(number)) {
                json.put(name, (long) number);
            } else {
                json.put(name, number);
            }
        }

        private static boolean isWhole(double number) {
            return number == Math.rint(number) && Math.abs(number) < 1e15;
        }
    }
}
