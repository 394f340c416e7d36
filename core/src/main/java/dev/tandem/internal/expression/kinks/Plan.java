package dev.tandem.internal.expression.kinks;

import java.util.List;

/**
 * What a restatement changes. Equal plans for one graph give the same functions.
 *
 * @param steps the nodes that are rebuilt, operands first; a node may be rebuilt once for each position
 * @param roots the position of each row and then of the objective; 0 for one that stays as it is
 */
public record Plan(List<Step> steps, List<Integer> roots) {
    /** What becomes of a node. */
    enum Kind {
        /** The same operation on rebuilt operands. */
        COPY,
        /** A kink that new variables replace. */
        KINK,
        /** A kink whose pieces join those of the one {@code max} or {@code min} that uses it. */
        PIECES
    }

    /**
     * One node in one position, as {@link Monotonicity} defines it.
     *
     * @param left the position in which the first operand is rebuilt; 0 if it stays as it is
     * @param root a function that uses the node, for messages
     */
    record Step(int node, int position, Kind kind, int left, int right, int root) {}
}
