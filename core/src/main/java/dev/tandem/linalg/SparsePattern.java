package dev.tandem.linalg;

import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;

/**
 * The positions of a sparse matrix's entries, row by row, with columns ascending in each row. A matrix is a pattern
 * and a {@code double[]} of values in the same order. Of a symmetric matrix only the lower triangle is stored.
 */
public final class SparsePattern {
    private final int columns;
    private final int[] rowStart;
    private final int[] column;

    private SparsePattern(int columns, int[] rowStart, int[] column) {
        this.columns = columns;
        this.rowStart = rowStart;
        this.column = column;
    }

    /**
     * A pattern from compressed rows. It takes the arrays over, so do not change them afterwards.
     *
     * @param rowStart where each row begins in {@code column}, then the number of entries
     */
    public static SparsePattern compressed(int columns, int[] rowStart, int[] column) {
        if (rowStart.length == 0 || rowStart[0] != 0 || rowStart[rowStart.length - 1] != column.length) {
            throw new InvalidInputException("row starts must run from 0 to the number of entries, " + column.length);
        }
        for (int i = 0; i + 1 < rowStart.length; i++) {
            if (rowStart[i + 1] < rowStart[i] || rowStart[i + 1] > column.length) {
                throw new InvalidInputException("row starts are out of order at row " + i);
            }
            for (int k = rowStart[i], previous = -1; k < rowStart[i + 1]; previous = column[k++]) {
                if (column[k] <= previous || column[k] >= columns) {
                    throw new InvalidInputException(
                            "the columns of row " + i + " must ascend from 0 and stay below " + columns);
                }
            }
        }
        return new SparsePattern(columns, rowStart, column);
    }

    /** A pattern from coordinates in any order. Repeated positions become one entry. */
    public static SparsePattern of(int rows, int columns, int[] rowOf, int[] columnOf) {
        return of(rows, columns, rowOf, columnOf, new int[rowOf.length]);
    }

    /**
     * A pattern from coordinates in any order, in time linear in their number.
     *
     * @param entryOf receives, for each coordinate, the entry that it became
     */
    public static SparsePattern of(int rows, int columns, int[] rowOf, int[] columnOf, int[] entryOf) {
        if (rowOf.length != columnOf.length) {
            throw new InvalidInputException(rowOf.length + " row indices but " + columnOf.length + " column indices");
        }
        for (int k = 0; k < rowOf.length; k++) {
            if (rowOf[k] < 0 || rowOf[k] >= rows || columnOf[k] < 0 || columnOf[k] >= columns) {
                throw new InvalidInputException("entry (" + rowOf[k] + ", " + columnOf[k] + ") lies outside a " + rows
                        + " by " + columns + " matrix");
            }
        }
        int[] identity = new int[rowOf.length];
        Arrays.setAll(identity, k -> k);
        int[] rowStart = new int[rows + 1];
        int[] column = new int[rowOf.length];
        int size = 0;
        int lastRow = -1;
        for (int k : stableSort(stableSort(identity, columnOf, columns), rowOf, rows)) {
            if (rowOf[k] != lastRow || columnOf[k] != column[size - 1]) {
                lastRow = rowOf[k];
                column[size++] = columnOf[k];
                rowStart[lastRow + 1]++;
            }
            entryOf[k] = size - 1;
        }
        for (int i = 0; i < rows; i++) {
            rowStart[i + 1] += rowStart[i];
        }
        return new SparsePattern(columns, rowStart, Arrays.copyOf(column, size));
    }

    private static int[] stableSort(int[] items, int[] key, int keys) {
        int[] next = new int[keys + 1];
        for (int item : items) {
            next[key[item] + 1]++;
        }
        for (int i = 0; i < keys; i++) {
            next[i + 1] += next[i];
        }
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[key[item]]++] = item;
        }
        return sorted;
    }

    /** No entries. */
    public static SparsePattern empty(int rows, int columns) {
        return new SparsePattern(columns, new int[rows + 1], new int[0]);
    }

    /** Every entry, so that the values are the matrix in row-major order. */
    public static SparsePattern dense(int rows, int columns) {
        return filled(rows, columns, false);
    }

    /** Every entry on and below the diagonal. */
    public static SparsePattern denseLower(int order) {
        return filled(order, order, true);
    }

    private static SparsePattern filled(int rows, int columns, boolean lower) {
        long size = lower ? rows * (rows + 1L) / 2 : (long) rows * columns;
        if (size > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException(
                    "a dense " + rows + " by " + columns + " matrix is too large; give its sparsity pattern");
        }
        int[] rowStart = new int[rows + 1];
        int[] column = new int[(int) size];
        for (int i = 0, k = 0; i < rows; i++) {
            for (int j = 0; j < (lower ? i + 1 : columns); j++) {
                column[k++] = j;
            }
            rowStart[i + 1] = k;
        }
        return new SparsePattern(columns, rowStart, column);
    }

    public int rows() {
        return rowStart.length - 1;
    }

    public int columns() {
        return columns;
    }

    /** The number of entries. */
    public int size() {
        return column.length;
    }

    /** The first entry of a row. */
    public int start(int row) {
        return rowStart[row];
    }

    /** One past the last entry of a row. */
    public int end(int row) {
        return rowStart[row + 1];
    }

    /** The column of an entry. */
    public int column(int entry) {
        return column[entry];
    }

    /** The entry at a position, or a negative number if there is none. */
    public int find(int row, int column) {
        return Arrays.binarySearch(this.column, rowStart[row], rowStart[row + 1], column);
    }

    /** Sets {@code result} to A x. */
    public void multiply(double[] values, double[] x, double[] result) {
        for (int i = 0; i < rows(); i++) {
            double sum = 0;
            for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
                sum += values[k] * x[column[k]];
            }
            result[i] = sum;
        }
    }

    /** Adds Aᵀ y to {@code result}. */
    public void addTransposeProduct(double[] values, double[] y, double[] result) {
        for (int i = 0; i < rows(); i++) {
            double weight = y[i];
            for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
                result[column[k]] += values[k] * weight;
            }
        }
    }

    /** Sets {@code result} to A x, for the symmetric A of which this is the lower triangle. */
    public void multiplySymmetric(double[] values, double[] x, double[] result) {
        for (int i = 0; i < rows(); i++) {
            double sum = 0;
            double xi = x[i];
            int end = rowStart[i + 1];
            if (end > rowStart[i] && column[end - 1] == i) {
                sum = values[--end] * xi;
            }
            for (int k = rowStart[i]; k < end; k++) {
                sum += values[k] * x[column[k]];
                result[column[k]] += values[k] * xi;
            }
            result[i] = sum;
        }
    }
}
