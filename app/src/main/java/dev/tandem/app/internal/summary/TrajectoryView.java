package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.JsonObject;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import dev.tandem.control.Trajectory;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The answer to a control or boundary-value problem: its parameters, and its states and controls against time. */
final class TrajectoryView implements OutcomeView<Trajectory> {
    /** A table that is too long for the limit shows so many equal parts of the horizon. */
    private static final int SAMPLED_PARTS = 10;

    @Override
    public Class<Trajectory> type() {
        return Trajectory.class;
    }

    @Override
    public void addFacts(Trajectory trajectory, Table facts) {
        new ResultView().addFacts(trajectory.discretized(), facts);
        facts.row("local error", Numbers.scientific(trajectory.discretizationError(), 1));
        for (Variable parameter : trajectory.parameters()) {
            facts.row(parameter.name(), Numbers.general(trajectory.value(parameter), 10));
        }
    }

    @Override
    public void printSolution(Trajectory trajectory, PrintStream out, int limit) {
        List<String> names = new ArrayList<>(List.of("time"));
        List<double[]> columns = new ArrayList<>();
        columns.add(trajectory.times());
        for (Variable signal : signals(trajectory)) {
            names.add(signal.name());
            columns.add(trajectory.values(signal));
        }
        int last = columns.get(0).length - 1;
        int parts = last < limit ? last : Math.min(last, SAMPLED_PARTS);
        Table table = new Table("r".repeat(names.size())).row(names.toArray(String[]::new));
        for (long part = 0; part <= parts; part++) {
            int node = (int) (part * last / parts);
            table.row(columns.stream()
                    .map(column -> Numbers.general(column[node], 7))
                    .toArray(String[]::new));
        }
        out.println();
        table.print(out);
        if (parts < last) {
            out.println("... of " + (last + 1) + " nodes (--full shows all)");
        }
    }

    @Override
    public Optional<Result> programResult(Trajectory trajectory) {
        return Optional.of(trajectory.discretized());
    }

    @Override
    public void addJson(Trajectory trajectory, JsonObject json) {
        ResultView.addMeasures(trajectory.discretized(), json);
        JsonObject parameters = new JsonObject();
        trajectory.parameters().forEach(parameter -> parameters.put(parameter.name(), trajectory.value(parameter)));
        JsonObject values = new JsonObject();
        signals(trajectory).forEach(signal -> values.put(signal.name(), trajectory.values(signal)));
        json.put("discretization_error", trajectory.discretizationError())
                .put("parameters", parameters)
                .put("times", trajectory.times())
                .put("trajectory", values);
    }

    private static List<Variable> signals(Trajectory trajectory) {
        return Stream.concat(trajectory.states().stream(), trajectory.controls().stream())
                .toList();
    }
}
