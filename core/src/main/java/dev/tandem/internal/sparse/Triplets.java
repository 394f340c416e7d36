package dev.tandem.internal.sparse;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.linalg.SparseMatrix;

/** The entries of a matrix, collected in any order. */
public final class Triplets {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    public void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    /** Repeats are summed. */
    public SparseMatrix toMatrix(int rowCount, int columnCount) {
        return SparseMatrix.of(rowCount, columnCount, rows.toArray(), columns.toArray(), values.toArray());
    }
}
