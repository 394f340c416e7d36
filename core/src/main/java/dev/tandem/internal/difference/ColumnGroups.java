package dev.tandem.internal.difference;

import dev.tandem.linalg.SparsePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Jacobian's pattern by columns, in groups that share no row and so can be perturbed together (Curtis, Powell and
 * Reid, 1974). A banded matrix has a few groups whatever its size.
 */
public final class ColumnGroups {
    private final SparsePattern byColumn;
    private final int[] entry;
    private final List<int[]> groups = new ArrayList<>();

    public ColumnGroups(SparsePattern pattern) {
        int[] functionOf = new int[pattern.size()];
        int[] variableOf = new int[pattern.size()];
        for (int i = 0; i < pattern.rows(); i++) {
            Arrays.fill(functionOf, pattern.start(i), pattern.end(i), i);
        }
        Arrays.setAll(variableOf, pattern::column);
        int[] transposed = new int[pattern.size()];
        byColumn = SparsePattern.of(pattern.columns(), pattern.rows(), variableOf, functionOf, transposed);
        entry = new int[pattern.size()];
        for (int k = 0; k < entry.length; k++) {
            entry[transposed[k]] = k;
        }
        groupColumns();
    }

    /** Greedy: each pass takes every remaining column whose rows are still free. */
    private void groupColumns() {
        int[] remaining = new int[byColumn.rows()];
        Arrays.setAll(remaining, j -> j);
        int[] takenIn = new int[byColumn.columns()];
        int[] group = new int[byColumn.rows()];
        for (int pass = 1, left = remaining.length; left > 0; pass++) {
            int size = 0;
            int deferred = 0;
            for (int r = 0; r < left; r++) {
                int j = remaining[r];
                int k = byColumn.start(j);
                while (k < byColumn.end(j) && takenIn[byColumn.column(k)] != pass) {
                    k++;
                }
                if (k < byColumn.end(j)) {
                    remaining[deferred++] = j;
                    continue;
                }
                group[size++] = j;
                for (k = byColumn.start(j); k < byColumn.end(j); k++) {
                    takenIn[byColumn.column(k)] = pass;
                }
            }
            groups.add(Arrays.copyOf(group, size));
            left = deferred;
        }
    }

    public List<int[]> groups() {
        return groups;
    }

    /** The places of column j are those from {@code start(j)} up to {@code end(j)}. */
    public int start(int j) {
        return byColumn.start(j);
    }

    public int end(int j) {
        return byColumn.end(j);
    }

    public int row(int place) {
        return byColumn.column(place);
    }

    /** The index of that place in the Jacobian's own pattern. */
    public int entry(int place) {
        return entry[place];
    }
}
