package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Differentiator;
import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.math.IntList;
import java.util.Arrays;

/** The code that all elements of one shape share. */
final class Kernel {
    /** How many inputs have derivatives. */
    final int variables;

    /** How many inputs have none: constants, parameters, conditions and functions of these. */
    final int constants;

    final Tape value;

    /** The variables by which the derivative is not identically zero. */
    final int[] sloped;

    /** One output for each of {@link #sloped}. */
    final Tape gradient;

    private final Shape shape;

    /** The second derivatives that are not identically zero: output k is by variables first[k] ≥ second[k]. */
    record Curvature(Tape tape, int[] first, int[] second) {}

    Kernel(Shape shape, int variables, int constants) {
        this.shape = shape;
        this.variables = variables;
        this.constants = constants;
        Graph graph = Graph.merging();
        int[] leaves = leaves(graph);
        int root = shape.build(graph, leaves);
        value = new Tape(graph, root);
        int[] slopes = new Differentiator(graph).gradient(root, leaves);
        IntList inputs = new IntList();
        IntList outputs = new IntList();
        for (int i = 0; i < variables; i++) {
            if (slopes[i] != Graph.ZERO) {
                inputs.add(i);
                outputs.add(slopes[i]);
            }
        }
        sloped = inputs.toArray();
        gradient = new Tape(graph, outputs.toArray());
    }

    Curvature curvature() {
        Graph graph = Graph.merging();
        Differentiator differentiator = new Differentiator(graph);
        int[] leaves = leaves(graph);
        int[] slopes = differentiator.gradient(shape.build(graph, leaves), leaves);
        IntList outputs = new IntList();
        IntList first = new IntList();
        IntList second = new IntList();
        for (int i = 0; i < variables; i++) {
            int[] row = differentiator.gradient(slopes[i], Arrays.copyOf(leaves, i + 1));
            for (int j = 0; j <= i; j++) {
                if (row[j] != Graph.ZERO) {
                    outputs.add(row[j]);
                    first.add(i);
                    second.add(j);
                }
            }
        }
        return new Curvature(new Tape(graph, outputs.toArray()), first.toArray(), second.toArray());
    }

    private int[] leaves(Graph graph) {
        int[] leaves = new int[variables];
        for (int i = 0; i < variables; i++) {
            leaves[i] = graph.variable(i);
        }
        return leaves;
    }
}
