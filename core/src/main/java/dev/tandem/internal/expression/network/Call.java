package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.External;

/**
 * A stage that is one call of an external function.
 *
 * @param node the call in the graph
 * @param slots where each argument is found
 * @param varying the arguments that have derivatives
 * @param edges for each of those, the edge that leads to it
 */
record Call(External function, int stage, int node, int[] slots, int[] varying, int[] edges) {
    int slotOfVarying(int k) {
        return slots[varying[k]];
    }

    /** The number of second derivatives, in the lower triangle over the varying arguments. */
    int pairs() {
        return varying.length * (varying.length + 1) / 2;
    }
}
