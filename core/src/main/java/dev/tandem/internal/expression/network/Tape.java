package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;
import dev.tandem.internal.expression.Subgraph;
import dev.tandem.internal.math.IntList;
import java.util.Arrays;

/** Straight-line code over registers. A register holds one number for each element of a block. */
final class Tape {
    private final Op[] ops;
    private final int[] target;
    private final int[] left;
    private final int[] right;
    private final double[] literal;
    private final int[] outputs;
    private final int registers;

    Tape(Graph graph, int... roots) {
        Subgraph part = new Subgraph(graph, roots);
        int size = part.size();
        ops = new Op[size];
        target = new int[size];
        left = new int[size];
        right = new int[size];
        literal = new double[size];
        int[] lastUse = new int[size];
        for (int k = 0; k < size; k++) {
            int node = part.node(k);
            ops[k] = graph.op(node);
            if (ops[k] == Op.CONSTANT) {
                literal[k] = graph.value(node);
            } else if (ops[k].arity() == 0) {
                left[k] = graph.index(node);
            } else {
                left[k] = part.position(graph.left(node));
                right[k] = ops[k].arity() == 1 ? left[k] : part.position(graph.right(node));
                lastUse[left[k]] = k;
                lastUse[right[k]] = k;
            }
        }
        for (int root : roots) {
            lastUse[part.position(root)] = size;
        }
        registers = assignRegisters(lastUse);
        outputs = new int[roots.length];
        for (int k = 0; k < roots.length; k++) {
            outputs[k] = target[part.position(roots[k])];
        }
    }

    /** Turns operands from positions into registers, reusing those of dead values so that a block stays in cache. */
    private int assignRegisters(int[] lastUse) {
        IntList free = new IntList();
        int count = 0;
        for (int k = 0; k < ops.length; k++) {
            target[k] = free.size() > 0 ? free.pop() : count++;
            if (ops[k].arity() > 0) {
                int a = left[k];
                int b = right[k];
                left[k] = target[a];
                right[k] = target[b];
                if (lastUse[a] == k) {
                    free.add(target[a]);
                }
                if (lastUse[b] == k && b != a) {
                    free.add(target[b]);
                }
            }
        }
        return count;
    }

    int registers() {
        return registers;
    }

    int outputs() {
        return outputs.length;
    }

    /** The register that holds an output after a run. */
    int output(int index) {
        return outputs[index];
    }

    /** Runs for {@code count} elements of a batch, from element {@code from} on. */
    void run(double[][] register, double[] slots, Batch batch, int from, int count) {
        Kernel kernel = batch.kernel();
        for (int k = 0; k < ops.length; k++) {
            Op op = ops[k];
            double[] out = register[target[k]];
            if (op == Op.VARIABLE) {
                gather(slots, batch.variables(), from * kernel.variables + left[k], kernel.variables, out, count);
            } else if (op == Op.PARAMETER) {
                gather(slots, batch.constants(), from * kernel.constants + left[k], kernel.constants, out, count);
            } else if (op == Op.CONSTANT) {
                Arrays.fill(out, 0, count, literal[k]);
            } else {
                VectorOps.apply(op, register[left[k]], register[right[k]], out, count);
            }
        }
    }

    private static void gather(double[] slots, int[] inputs, int first, int stride, double[] out, int count) {
        for (int e = 0, at = first; e < count; e++, at += stride) {
            out[e] = slots[inputs[at]];
        }
    }
}
