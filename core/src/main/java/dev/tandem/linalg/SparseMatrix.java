package dev.tandem.linalg;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;

/** An immutable matrix of finite numbers, stored by rows. A dense matrix is one with every entry present. */
public final class SparseMatrix {
    private final SparsePattern pattern;
    private final double[] values;

    private SparseMatrix(SparsePattern pattern, double[] values) {
        this.pattern = pattern;
        this.values = values;
    }

    /** A matrix from a pattern and a copy of its values. */
    public static SparseMatrix of(SparsePattern pattern, double[] values) {
        if (values.length != pattern.size()) {
            throw new InvalidInputException(values.length + " values for a pattern of " + pattern.size() + " entries");
        }
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                if (!Double.isFinite(values[k])) {
                    throw new InvalidInputException(
                            "entry (" + i + ", " + pattern.column(k) + ") of the matrix is " + values[k]);
                }
            }
        }
        return new SparseMatrix(pattern, values.clone());
    }

    /** A matrix from coordinates, counted from 0 and in any order. Repeats are summed. */
    public static SparseMatrix of(int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
        if (rows < 0 || columns < 0) {
            throw new InvalidInputException("a matrix cannot have " + rows + " rows and " + columns + " columns");
        }
        if (values.length != rowOf.length) {
            throw new InvalidInputException(rowOf.length + " row indices but " + values.length + " values");
        }
        int[] entryOf = new int[values.length];
        SparsePattern pattern = SparsePattern.of(rows, columns, rowOf, columnOf, entryOf);
        double[] sums = new double[pattern.size()];
        for (int k = 0; k < values.length; k++) {
            sums[entryOf[k]] += values[k];
        }
        return of(pattern, sums);
    }

    /** A matrix from its rows. Zeros are not stored. */
    public static SparseMatrix ofRows(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        int[] rowStart = new int[rows.length + 1];
        IntList column = new IntList();
        DoubleList values = new DoubleList();
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new InvalidInputException(
                        "row " + i + " has " + rows[i].length + " entries, but row 0 has " + columns);
            }
            for (int j = 0; j < columns; j++) {
                if (rows[i][j] != 0) {
                    column.add(j);
                    values.add(rows[i][j]);
                }
            }
            rowStart[i + 1] = column.size();
        }
        return of(SparsePattern.compressed(columns, rowStart, column.toArray()), values.toArray());
    }

    public int rows() {
        return pattern.rows();
    }

    public int columns() {
        return pattern.columns();
    }

    public SparsePattern pattern() {
        return pattern;
    }

    /** A copy of the values, in the order of the pattern. */
    public double[] values() {
        return values.clone();
    }

    /** The value of an entry of the pattern. */
    public double value(int entry) {
        return values[entry];
    }

    /** The value at a position; 0 where there is no entry. */
    public double get(int row, int column) {
        int entry = pattern.find(row, column);
        return entry < 0 ? 0 : values[entry];
    }

    /** Sets {@code result} to A x. */
    public void multiply(double[] x, double[] result) {
        pattern.multiply(values, x, result);
    }

    /** Aᵀ y. */
    public double[] transposeTimes(double[] y) {
        double[] product = new double[columns()];
        pattern.addTransposeProduct(values, y, product);
        return product;
    }

    public SparseMatrix transpose() {
        int[] rowOf = new int[values.length];
        int[] columnOf = new int[values.length];
        for (int i = 0; i < rows(); i++) {
            Arrays.fill(rowOf, pattern.start(i), pattern.end(i), i);
        }
        Arrays.setAll(columnOf, pattern::column);
        return of(columns(), rows(), columnOf, rowOf, values);
    }

    /** Whether the matrix equals its transpose, but for rounding in the last few digits. */
    public boolean isSymmetric() {
        if (rows() != columns()) {
            return false;
        }
        for (int i = 0; i < rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                if (Math.abs(values[k] - get(pattern.column(k), i)) > 1e-14 * Math.abs(values[k])) {
                    return false;
                }
            }
        }
        return true;
    }
}
