package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;
import dev.tandem.internal.math.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An element's formula without its data, in prefix order: the key by which elements share a kernel. A token is an
 * operation and a number: which input a leaf reads, or the exponent of an integer power.
 */
final class Shape {
    private static final int OP_BITS = 8;

    private final int[] tokens;
    private int size;
    private int hash;

    /** An empty shape with room for any element. */
    Shape() {
        tokens = new int[Partition.MOST_NODES];
    }

    Shape(Shape other) {
        tokens = Arrays.copyOf(other.tokens, other.size);
        size = other.size;
        hash = other.hash;
    }

    void clear() {
        size = 0;
        hash = 0;
    }

    void add(Op op, int number) {
        int token = (number << OP_BITS) | op.ordinal();
        tokens[size++] = token;
        hash = hash * 0x01000193 + token;
    }

    /** Adds the formula to a graph, over the given variable nodes, and returns its root. */
    int build(Graph graph, int[] variables) {
        IntList operands = new IntList();
        for (int k = size - 1; k >= 0; k--) {
            Op op = Op.withOrdinal(tokens[k] & ((1 << OP_BITS) - 1));
            int number = tokens[k] >> OP_BITS;
            if (op == Op.VARIABLE) {
                operands.add(variables[number]);
            } else if (op == Op.PARAMETER) {
                operands.add(graph.parameter(number));
            } else if (op == Op.INTEGER_POWER) {
                operands.add(graph.apply(op, operands.pop(), graph.constant(number)));
            } else if (op.arity() == 1) {
                operands.add(graph.apply(op, operands.pop()));
            } else {
                int left = operands.pop();
                operands.add(graph.apply(op, left, operands.pop()));
            }
        }
        return operands.pop();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shape shape && Arrays.equals(tokens, 0, size, shape.tokens, 0, shape.size);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
