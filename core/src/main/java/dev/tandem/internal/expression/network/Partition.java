package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;

/**
 * Decides which nodes become stages of a network: those used more than once, long sums inside nonlinear functions, and
 * whatever would make an element large. What remains between stages is a tree of bounded size.
 */
final class Partition {
    /** A sum of more variables than this is a stage: a function of it then has one second derivative, not dozens. */
    private static final int WIDEST_INNER_SUM = 6;

    private static final int MOST_VARIABLES = 10;
    static final int MOST_NODES = 48;

    private final Graph graph;

    /** 0, 1, or 2 for more. */
    private final byte[] uses;

    /** The nodes and the occurrences of variables in the tree below each node, capped; a stage counts as one. */
    private final byte[] nodes;

    private final byte[] variables;
    private final boolean[] stage;

    private Partition(Graph graph, int[] roots) {
        this.graph = graph;
        int size = graph.size();
        uses = new byte[size];
        nodes = new byte[size];
        variables = new byte[size];
        stage = new boolean[size];
        for (int root : roots) {
            use(root);
        }
        for (int node = size - 1; node >= 0; node--) {
            useOperands(node);
        }
        for (int node = 0; node < size; node++) {
            measure(node);
        }
    }

    /** For each node, whether it is a stage. */
    static boolean[] stages(Graph graph, int[] roots) {
        return new Partition(graph, roots).stage;
    }

    private void use(int node) {
        uses[node] = (byte) (uses[node] == 0 ? 1 : 2);
    }

    private void useOperands(int node) {
        if (uses[node] > 0 && graph.op(node).arity() > 0) {
            use(graph.left(node));
            use(graph.right(node));
        }
    }

    private void measure(int node) {
        if (uses[node] == 0) {
            return;
        }
        Op op = graph.op(node);
        if (op.arity() == 0) {
            nodes[node] = 1;
            variables[node] = (byte) graph.degree(node);
            return;
        }
        int a = graph.left(node);
        int b = graph.right(node);
        if (op == Op.ARGUMENT || op == Op.CALL) {
            // A call is a stage of its own, which reads each argument from a slot.
            int whole = op == Op.CALL ? node : b;
            if (graph.op(whole).arity() > 0) {
                cut(whole);
            }
            return;
        }
        if (!graph.isLinear(node)) {
            cutIfWideSum(a);
            cutIfWideSum(b);
            while (nodes[a] + nodes[b] >= MOST_NODES || variables[a] + variables[b] > MOST_VARIABLES) {
                cut(nodes[a] >= nodes[b] ? a : b);
            }
        }
        nodes[node] = (byte) Math.min(Byte.MAX_VALUE, 1 + nodes[a] + nodes[b]);
        variables[node] = (byte) Math.min(Byte.MAX_VALUE, variables[a] + variables[b]);
        if (uses[node] > 1) {
            cut(node);
        }
    }

    private void cutIfWideSum(int node) {
        if (variables[node] > WIDEST_INNER_SUM && graph.isLinear(node)) {
            cut(node);
        }
    }

    private void cut(int node) {
        stage[node] = true;
        nodes[node] = 1;
        variables[node] = (byte) Math.min(1, graph.degree(node));
    }
}
