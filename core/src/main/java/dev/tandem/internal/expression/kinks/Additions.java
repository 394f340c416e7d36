package dev.tandem.internal.expression.kinks;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Subgraph;
import dev.tandem.internal.expression.kinks.Epigraph.Column;
import dev.tandem.internal.expression.kinks.Epigraph.Row;
import dev.tandem.internal.expression.kinks.Plan.Step;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The variables and rows that an epigraph adds, which extend a program's bounds, start and names. */
public final class Additions {
    private final Graph graph;
    private final Subgraph terms;
    private final List<Column> columns;
    private final List<Row> rows;

    /** Keeps what an epigraph added to the original graph. */
    public Additions(Graph original, Epigraph epigraph) {
        graph = original;
        columns = epigraph.columns();
        rows = epigraph.rows();
        terms = new Subgraph(graph, columns.stream().mapToInt(Column::term).toArray());
    }

    /**
     * The restatement of a program; empty if that is undefined at the start, and the program is not.
     *
     * @param functions the epigraph's functions
     * @param addedDuals see {@link dev.tandem.internal.expression.Restatable#restate}
     */
    public Optional<NonlinearProgram> extend(
            NonlinearProgram program, Supplier<Evaluator> functions, double[] parameters, double[] addedDuals) {
        int n = program.variables();
        int m = program.rows();
        NonlinearProgram.Builder builder = NonlinearProgram.builder(
                        n + columns.size(), m + rows.size(), program.derivatives(), functions)
                .name(program.name())
                .sense(program.sense())
                .toleranceFactor(program.toleranceFactor())
                .bounds(
                        joined(program.lower(), columns, Column::lower),
                        joined(program.upper(), columns, Column::upper))
                .rowBounds(joined(program.rowLower(), rows, Row::lower), joined(program.rowUpper(), rows, Row::upper))
                .start(start(program, Starts.projected(program), parameters))
                .nominalSizes(Arrays.copyOf(program.nominalSizes(), n + columns.size()))
                .rowNominalSizes(Arrays.copyOf(program.rowNominalSizes(), m + rows.size()))
                .objectiveNominalSize(program.objectiveNominalSize())
                .variableNames(j -> j < n
                        ? program.variableName(j)
                        : name(program, columns.get(j - n).kink()))
                .rowNames(i -> i < m
                        ? program.rowName(i)
                        : name(program, rows.get(i - m).kink()));
        if (program.isWarmStarted() && addedDuals.length == rows.size() + columns.size()) {
            double[] duals = Arrays.copyOf(program.startDuals().orElse(new double[0]), m + rows.size());
            double[] boundDuals = Arrays.copyOf(program.startBoundDuals().orElseThrow(), n + columns.size());
            System.arraycopy(addedDuals, 0, duals, m, rows.size());
            System.arraycopy(addedDuals, rows.size(), boundDuals, n, columns.size());
            builder.startDuals(duals).startBoundDuals(boundDuals);
        } else {
            // Without the added duals the start is not near a solution of the restatement, so it is not a warm one.
            program.startDuals().ifPresent(duals -> builder.startDuals(Arrays.copyOf(duals, m + rows.size())));
        }
        NonlinearProgram restated = builder.build();
        boolean finite = Starts.hasFiniteValues(restated);
        if (!finite && Starts.hasFiniteValues(program)) {
            return Optional.empty(); // a kink caps an infinite piece, as in min(1/x, 5), and no row can hold that
        }
        // A method moves x off a bound at which log(min(x, y)) is singular, but not the free variable for the min.
        return Optional.of(
                finite && Starts.hasFiniteSlopes(restated)
                        ? restated
                        : builder.start(start(program, Starts.interior(program), parameters))
                                .build());
    }

    /** Each new variable starts at the value of its term at x, so the new rows hold and no size is assumed. */
    private double[] start(NonlinearProgram program, double[] x, double[] parameters) {
        double[] values = terms.values(j -> x[j], k -> parameters[k]);
        return joined(program.start(), columns, column -> {
            double value = column.sign() * values[terms.position(column.term())];
            return Vectors.clamp(Double.isFinite(value) ? value : 0, column.lower(), column.upper());
        });
    }

    private String name(NonlinearProgram program, Step kink) {
        return graph.op(kink.node()).name().toLowerCase(Locale.ROOT) + "(...) in "
                + (kink.root() < program.rows() ? program.rowName(kink.root()) : "the objective");
    }

    private static <T> double[] joined(double[] old, List<T> added, ToDoubleFunction<T> entry) {
        double[] all = Arrays.copyOf(old, old.length + added.size());
        for (int k = 0; k < added.size(); k++) {
            all[old.length + k] = entry.applyAsDouble(added.get(k));
        }
        return all;
    }
}
