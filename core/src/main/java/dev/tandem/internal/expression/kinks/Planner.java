package dev.tandem.internal.expression.kinks;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;
import dev.tandem.internal.expression.Ranges;
import dev.tandem.internal.expression.Subgraph;
import dev.tandem.internal.expression.kinks.Plan.Kind;
import dev.tandem.internal.expression.kinks.Plan.Step;
import dev.tandem.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Finds the kinks in convex position: an {@code abs} or a {@code max} that may be overestimated, and a {@code min} that
 * may be underestimated. That depends on a program's sense, bounds and parameters, so each solve has its own plan.
 */
public final class Planner {
    private final Graph graph;
    private final Subgraph part;
    private final int[] roots;
    private final NonlinearProgram program;
    private final Ranges ranges;
    private final Monotonicity monotonicity;
    private final int[] uses;

    /** By {@link #key}: whether there is a kink in convex position at or below the node. */
    private final BitSet kinked = new BitSet();

    private final BitSet absorbed = new BitSet();

    /** By {@link #key}: 1 more than the index of a root that needs the node rebuilt, or 0. */
    private final int[] wantedBy;

    /** Prepares the plan for a program whose rows, and then objective, are the roots of the subgraph. */
    public Planner(Graph graph, Subgraph part, int[] roots, NonlinearProgram program, double[] parameters) {
        this.graph = graph;
        this.part = part;
        this.roots = roots;
        this.program = program;
        ranges = new Ranges(graph, part, program.lower(), program.upper(), parameters);
        monotonicity = new Monotonicity(graph, ranges);
        uses = new int[graph.size()];
        wantedBy = new int[2 * graph.size()];
    }

    /** Numbers the pairs of a node and a position other than 0. */
    static int key(int node, int position) {
        return 2 * node + (position > 0 ? 1 : 0);
    }

    /** The plan, which has no steps if no kink is in convex position. */
    public Plan plan() {
        for (int k = 0; k < part.size(); k++) {
            findKinks(part.node(k));
        }
        List<Integer> positions = wantRoots();
        List<Step> steps = new ArrayList<>();
        for (int k = part.size() - 1; k >= 0; k--) {
            for (int position = -1; position <= 1; position += 2) {
                if (wantedBy[key(part.node(k), position)] > 0) {
                    steps.add(step(part.node(k), position));
                }
            }
        }
        Collections.reverse(steps);
        return new Plan(steps, positions);
    }

    private void findKinks(int node) {
        if (graph.op(node).arity() == 0) {
            return;
        }
        uses[graph.left(node)]++;
        uses[graph.right(node)]++;
        for (int position = -1; position <= 1; position += 2) {
            kinked.set(key(node, position), isKink(node, position) || hasKinkBelow(node, position));
        }
    }

    private List<Integer> wantRoots() {
        double[] lower = program.rowLower();
        double[] upper = program.rowUpper();
        List<Integer> positions = new ArrayList<>();
        for (int i = 0; i < roots.length; i++) {
            int root = roots[i];
            int position = i < lower.length
                    ? rowPosition(root, lower[i], upper[i])
                    : (int) program.sense().sign();
            uses[root]++;
            positions.add(want(root, ifKinked(root, position), i));
        }
        return positions;
    }

    /** A bound that the body cannot pass, as the 0 in 0 ≤ |x| ≤ 1, is no side. */
    private int rowPosition(int body, double lower, double upper) {
        return lower == upper ? 0 : (upper < ranges.high(body) ? 1 : 0) - (lower > ranges.low(body) ? 1 : 0);
    }

    private Step step(int node, int position) {
        int root = wantedBy[key(node, position)] - 1;
        int left = want(graph.left(node), left(node, position), root);
        int right = want(graph.right(node), right(node, position), root);
        if (!isKink(node, position)) {
            return new Step(node, position, Kind.COPY, left, right, root);
        }
        if (graph.op(node) != Op.ABS) {
            absorb(graph.left(node), left);
            absorb(graph.right(node), right);
        }
        return new Step(node, position, absorbed.get(node) ? Kind.PIECES : Kind.KINK, left, right, root);
    }

    private int want(int node, int position, int root) {
        if (position != 0) {
            wantedBy[key(node, position)] = root + 1;
        }
        return position;
    }

    private void absorb(int operand, int position) {
        if (uses[operand] == 1 && isKink(operand, position)) {
            absorbed.set(operand);
        }
    }

    private boolean isKink(int node, int position) {
        if (graph.degree(node) == 0) {
            return false;
        }
        int a = graph.left(node);
        return switch (graph.op(node)) {
            // The slope of abs at 0 is 1, which is right for an operand that is never negative.
            case ABS -> position > 0 && ranges.low(a) < 0 && ranges.high(a) >= 0;
            case MAX -> position > 0;
            case MIN -> position < 0;
            default -> false;
        };
    }

    private boolean hasKinkBelow(int node, int position) {
        return left(node, position) != 0 || right(node, position) != 0;
    }

    private int left(int node, int position) {
        int operand = graph.left(node);
        int wanted = ifKinked(operand, monotonicity.left(node, position));
        return wanted != 0 && flattensKink(node) && !hasKinkBelow(operand, wanted) ? 0 : wanted;
    }

    private int right(int node, int position) {
        return ifKinked(graph.right(node), monotonicity.right(node, position));
    }

    private int ifKinked(int node, int position) {
        return position != 0 && kinked.get(key(node, position)) ? position : 0;
    }

    /**
     * Whether the node is like |e|² or max(e, 0)², which have continuous slopes. Restated, they would have a bound that
     * is active with a dual of 0, to which methods converge slowly.
     */
    private boolean flattensKink(int node) {
        Op op = graph.op(node);
        int base = graph.left(node);
        boolean isPower = op == Op.POWER || op == Op.INTEGER_POWER;
        if (op != Op.SQUARE && !(isPower && ranges.low(graph.right(node)) >= 2)) {
            return false;
        }
        return switch (graph.op(base)) {
            case ABS -> true;
            case MIN, MAX -> graph.left(base) == Graph.ZERO || graph.right(base) == Graph.ZERO;
            default -> false;
        };
    }
}
