package dev.tandem.internal.expression.network;

import dev.tandem.internal.math.IntList;
import java.util.Arrays;

/** The symbolic phase of a {@link SparseRecurrence}. Nothing changes after {@link #analyze}. */
final class RecurrenceStructure {
    /** Scanning this many marks costs about as much as sorting one entry. */
    private static final int SCAN_RATIO = 16;

    final int[] termStart;
    final int[] coefficient;

    /** For a unit vector, its column. For an inner vector, after analysis, the complement (~) of its first entry. */
    final int[] source;

    /** Where the entries that a term takes from an inner vector end. */
    final int[] sourceEnd;

    final Vectors inner;
    final Vectors rows;
    private final int columns;

    RecurrenceStructure(Terms terms, int rowCount) {
        columns = terms.columns;
        termStart = terms.start.toArray();
        coefficient = terms.coefficient.toArray();
        source = terms.source.toArray();
        inner = new Vectors(terms.vectors() - rowCount);
        rows = new Vectors(rowCount);
        sourceEnd = new int[inner.count == 0 ? 0 : source.length];
    }

    /** Finds the patterns, or gives up when the inner vectors pass {@code limit} entries. */
    boolean analyze(long limit, boolean lowerTriangle) {
        int[] seenIn = new int[columns];
        Arrays.fill(seenIn, -1);
        for (int v = 0; v < inner.count; v++) {
            findPattern(v, columns - 1, inner, v, seenIn);
            if (inner.start[v + 1] > limit) {
                return false;
            }
        }
        inner.trim();
        for (int i = 0; i < rows.count; i++) {
            findPattern(inner.count + i, lowerTriangle ? i : columns - 1, rows, i, seenIn);
        }
        rows.trim();
        return true;
    }

    private void findPattern(int vector, int lastColumn, Vectors into, int index, int[] seenIn) {
        int from = into.start[index];
        int[] found = into.withRoom(from, lastColumn + 1);
        int[] innerColumn = inner.column;
        int end = from;
        for (int t = termStart[vector]; t < termStart[vector + 1]; t++) {
            if (source[t] >= columns) {
                int k = inner.start[source[t] - columns];
                int stop = inner.start[source[t] - columns + 1];
                source[t] = ~k;
                for (; k < stop && innerColumn[k] <= lastColumn; k++) {
                    if (seenIn[innerColumn[k]] != vector) {
                        seenIn[innerColumn[k]] = vector;
                        found[end++] = innerColumn[k];
                    }
                }
                sourceEnd[t] = k;
            } else if (seenIn[source[t]] != vector) {
                seenIn[source[t]] = vector;
                found[end++] = source[t];
            }
        }
        sort(found, from, end, seenIn, vector);
        into.start[index + 1] = end;
    }

    /** Sorts the columns marked with {@code mark}; where they lie close together, by reading the marks in order. */
    private static void sort(int[] found, int from, int end, int[] seenIn, int mark) {
        int lowest = Integer.MAX_VALUE;
        int highest = -1;
        boolean ascending = true;
        for (int k = from; k < end; k++) {
            ascending &= found[k] > highest;
            lowest = Math.min(lowest, found[k]);
            highest = Math.max(highest, found[k]);
        }
        if (ascending) {
            return;
        }
        if ((highest - lowest) / SCAN_RATIO > end - from) {
            Arrays.sort(found, from, end);
            return;
        }
        for (int j = lowest, k = from; j <= highest; j++) {
            if (seenIn[j] == mark) {
                found[k++] = j;
            }
        }
    }

    /** The patterns of consecutive vectors. */
    static final class Vectors {
        final int count;
        final int[] start;
        int[] column = new int[0];

        private Vectors(int count) {
            this.count = count;
            start = new int[count + 1];
        }

        private int[] withRoom(int used, int more) {
            int capacity = column.length;
            while (capacity - used < more) {
                capacity = IntList.grown(capacity);
            }
            if (capacity > column.length) {
                column = Arrays.copyOf(column, capacity);
            }
            return column;
        }

        private void trim() {
            column = Arrays.copyOf(column, start[count]);
        }
    }
}
