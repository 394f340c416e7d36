package dev.tandem.internal.expression.network;

import dev.tandem.internal.math.IntList;

/** The definition of a {@link SparseRecurrence}: its vectors in order, term by term. */
final class Terms {
    final int columns;
    final IntList start = new IntList();

    /** Below {@code columns} a unit vector; from there on, a vector of the recurrence. */
    final IntList source = new IntList();

    /** Where each term finds its coefficient. */
    final IntList coefficient = new IntList();

    Terms(int columns) {
        this.columns = columns;
        start.add(0);
    }

    /** Adds a multiple of a column's unit vector, or of what {@link #endVector} returned. */
    void add(int vector, int coefficientIndex) {
        source.add(vector);
        coefficient.add(coefficientIndex);
    }

    int endVector() {
        start.add(source.size());
        return columns + vectors() - 1;
    }

    int vectors() {
        return start.size() - 1;
    }

    /** The same paths in reverse, which give the transpose of the matrix in the last {@code rows} vectors. */
    Terms transposed(int rows) {
        int inner = vectors() - rows;
        int[] reversedOwner = new int[source.size()];
        for (int v = 0; v < vectors(); v++) {
            for (int t = start.get(v); t < start.get(v + 1); t++) {
                reversedOwner[t] = v < inner ? rows + inner - 1 - v : v - inner;
            }
        }
        Buckets uses = Buckets.of(source.toArray(), columns + inner);
        Terms reversed = new Terms(rows);
        for (int k = 0; k < inner + columns; k++) {
            int used = k < inner ? columns + inner - 1 - k : k - inner;
            for (int at = uses.start()[used]; at < uses.start()[used + 1]; at++) {
                reversed.add(reversedOwner[uses.items()[at]], coefficient.get(uses.items()[at]));
            }
            reversed.endVector();
        }
        return reversed;
    }
}
