package dev.tandem.internal.expression.network;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;

/**
 * Elements of one shape whose inputs are ready at the same time. Arrays run element by element.
 *
 * @param level the highest level among the inputs
 * @param owners the slot of the stage that each element is a term of
 * @param coefficients each element's factor in its stage
 * @param variables the slots of the inputs that have derivatives
 * @param constants the slots of the other inputs
 * @param edges for each of the kernel's sloped variables, the edge that leads to it from the owner
 */
record Batch(
        Kernel kernel, int level, int[] owners, double[] coefficients, int[] variables, int[] constants, int[] edges) {
    int size() {
        return owners.length;
    }

    /** A batch that is still collecting its elements. */
    static final class Builder {
        final Kernel kernel;
        final int level;
        final IntList owners = new IntList();
        final DoubleList coefficients = new DoubleList();
        final IntList variables = new IntList();
        final IntList constants = new IntList();
        final IntList edges = new IntList();

        Builder(Kernel kernel, int level) {
            this.kernel = kernel;
            this.level = level;
        }

        Batch build() {
            return new Batch(
                    kernel,
                    level,
                    owners.toArray(),
                    coefficients.toArray(),
                    variables.toArray(),
                    constants.toArray(),
                    edges.toArray());
        }
    }
}
