package dev.tandem.internal.expression.kinks;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;
import dev.tandem.internal.expression.kinks.Plan.Step;
import dev.tandem.internal.math.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries out a plan on a copy of a graph.
 *
 * <p>A maximum becomes a variable t with a row piece − t ≤ 0 for each piece, and a minimum the same with ≥. An absolute
 * value |e| becomes p + q with e − p + q = 0 and p, q ≥ 0. That states e once, and is never negative at an iterate.
 */
public final class Epigraph {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A program takes a bound of this size for an infinite one. */
    private static final double INFINITE_BOUND = 1e20;

    private final Graph graph;
    private final int variables;
    private final int[] roots;
    private final int[] rebuilt;
    private final Map<Integer, Step> absorbed = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** A new variable, which starts at {@code sign} times the value of the node {@code term}, within its bounds. */
    record Column(Step kink, int term, int sign, double lower, double upper) {}

    /** A new row. */
    record Row(Step kink, int body, double lower, double upper) {}

    /** Restates the rows, and then the objective, that are the given roots. */
    public Epigraph(Graph original, int variables, int[] roots, Plan plan) {
        graph = original.copy();
        this.variables = variables;
        rebuilt = new int[2 * original.size()];
        for (Step step : plan.steps()) {
            int key = Planner.key(step.node(), step.position());
            switch (step.kind()) {
                case COPY -> rebuilt[key] = copy(step);
                case KINK -> rebuilt[key] = graph.op(step.node()) == Op.ABS ? split(step) : bound(step);
                case PIECES -> absorbed.put(step.node(), step);
            }
        }
        this.roots = new int[roots.length];
        for (int i = 0; i < roots.length; i++) {
            this.roots[i] = version(roots[i], plan.roots().get(i));
        }
    }

    public Graph graph() {
        return graph;
    }

    /** The number of variables, old and new. */
    public int variables() {
        return variables + columns.size();
    }

    public int objective() {
        return roots[roots.length - 1];
    }

    /** The bodies of the old rows, and then of the new. */
    public int[] bodies() {
        int old = roots.length - 1;
        int[] bodies = new int[old + rows.size()];
        for (int i = 0; i < bodies.length; i++) {
            bodies[i] = i < old ? roots[i] : rows.get(i - old).body();
        }
        return bodies;
    }

    List<Column> columns() {
        return columns;
    }

    List<Row> rows() {
        return rows;
    }

    private int version(int node, int position) {
        return position == 0 ? node : rebuilt[Planner.key(node, position)];
    }

    private int copy(Step step) {
        Op op = graph.op(step.node());
        int left = version(graph.left(step.node()), step.left());
        return op.arity() == 1
                ? graph.apply(op, left)
                : graph.apply(op, left, version(graph.right(step.node()), step.right()));
    }

    private int split(Step kink) {
        int operand = graph.left(kink.node());
        int positive = add(new Column(kink, operand, 1, 0, INFINITY));
        int negative = add(new Column(kink, operand, -1, 0, INFINITY));
        int body = graph.add(graph.subtract(version(operand, kink.left()), positive), negative);
        rows.add(new Row(kink, body, 0, 0));
        return graph.add(positive, negative);
    }

    private int bound(Step kink) {
        int side = kink.position();
        IntList pieces = new IntList();
        double limit = -INFINITY;
        for (int piece : pieces(kink)) {
            if (graph.isConstant(piece) && side * graph.value(piece) < INFINITE_BOUND) {
                limit = Math.max(limit, side * graph.value(piece));
            } else {
                pieces.add(piece);
            }
        }
        int level = add(new Column(kink, kink.node(), 1, side > 0 ? limit : -INFINITY, side > 0 ? INFINITY : -limit));
        for (int piece : pieces.toArray()) {
            rows.add(new Row(kink, graph.subtract(piece, level), side > 0 ? -INFINITY : 0, side > 0 ? 0 : INFINITY));
        }
        return level;
    }

    private int[] pieces(Step kink) {
        IntList pieces = new IntList();
        Deque<Step> pending = new ArrayDeque<>(List.of(kink));
        while (!pending.isEmpty()) {
            Step step = pending.pop();
            int left = graph.left(step.node());
            if (graph.op(step.node()) == Op.ABS) {
                pieces.add(version(left, step.left()));
                pieces.add(graph.apply(Op.NEGATE, version(left, step.left())));
            } else {
                collect(left, step.left(), pieces, pending);
                collect(graph.right(step.node()), step.right(), pieces, pending);
            }
        }
        return pieces.toArray();
    }

    private void collect(int operand, int position, IntList pieces, Deque<Step> pending) {
        Step inner = absorbed.remove(operand);
        if (inner == null) {
            pieces.add(version(operand, position));
        } else {
            pending.push(inner);
        }
    }

    private int add(Column column) {
        columns.add(column);
        return graph.variable(variables() - 1);
    }
}
