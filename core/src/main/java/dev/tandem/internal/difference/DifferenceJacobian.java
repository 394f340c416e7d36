package dev.tandem.internal.difference;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A Jacobian by second-order differences. Columns that share no row are perturbed together (Curtis, Powell and Reid,
 * 1974), so a banded matrix costs a few evaluations whatever its size. Not thread-safe.
 */
public final class DifferenceJacobian {
    private final BiConsumer<double[], double[]> function;
    private final double[] lower;
    private final double[] upper;
    private final SparsePattern byColumn;
    /** For each entry of {@code byColumn}, its place in the Jacobian. */
    private final int[] entry;

    private final List<int[]> groups = new ArrayList<>();
    private final double[] moved;
    private final double[] firstOffset;
    private final double[] secondOffset;
    private final double[] center;
    private final double[] atFirst;
    private final double[] atSecond;

    public DifferenceJacobian(
            BiConsumer<double[], double[]> function, SparsePattern pattern, double[] lower, double[] upper) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
        int[] functionOf = new int[pattern.size()];
        int[] variableOf = new int[pattern.size()];
        for (int i = 0; i < pattern.rows(); i++) {
            Arrays.fill(functionOf, pattern.start(i), pattern.end(i), i);
        }
        Arrays.setAll(variableOf, pattern::column);
        int[] transposed = new int[pattern.size()];
        byColumn = SparsePattern.of(lower.length, pattern.rows(), variableOf, functionOf, transposed);
        entry = new int[pattern.size()];
        for (int k = 0; k < entry.length; k++) {
            entry[transposed[k]] = k;
        }
        moved = new double[pattern.columns()];
        firstOffset = new double[moved.length];
        secondOffset = new double[moved.length];
        center = new double[pattern.rows()];
        atFirst = new double[center.length];
        atSecond = new double[center.length];
        groupColumns();
    }

    /** Greedy: each pass takes every remaining column whose rows are still free. */
    private void groupColumns() {
        int[] remaining = new int[moved.length];
        Arrays.setAll(remaining, j -> j);
        int[] takenIn = new int[center.length];
        int[] group = new int[moved.length];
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

    /** Writes the values in the order of the pattern. */
    public void evaluate(double[] x, double[] values) {
        if (entry.length == 0) {
            return;
        }
        Vectors.assign(moved, x);
        function.accept(moved, center);
        for (int[] group : groups) {
            for (int j : group) {
                place(j, Stencil.at(x[j], lower[j], upper[j], Stencil.RELATIVE_STEP));
            }
            sample(x, group);
            if (avoidUndefinedSides(x, group)) {
                sample(x, group);
            }
            for (int j : group) {
                Stencil stencil = new Stencil(firstOffset[j], secondOffset[j]);
                for (int k = byColumn.start(j); k < byColumn.end(j); k++) {
                    int i = byColumn.column(k);
                    values[entry[k]] = stencil.derivative(center[i], atFirst[i], atSecond[i]);
                }
                moved[j] = x[j];
            }
        }
    }

    private void place(int j, Stencil stencil) {
        firstOffset[j] = stencil.first();
        secondOffset[j] = stencil.second();
    }

    private void sample(double[] x, int[] group) {
        for (int j : group) {
            moved[j] = x[j] + firstOffset[j];
        }
        function.accept(moved, atFirst);
        for (int j : group) {
            moved[j] = x[j] + secondOffset[j];
        }
        function.accept(moved, atSecond);
    }

    /** Moves both samples to the side where the function is defined. Returns whether any moved. */
    private boolean avoidUndefinedSides(double[] x, int[] group) {
        boolean changed = false;
        for (int j : group) {
            boolean firstDefined = true;
            boolean secondDefined = true;
            for (int k = byColumn.start(j); k < byColumn.end(j); k++) {
                firstDefined &= Double.isFinite(atFirst[byColumn.column(k)]);
                secondDefined &= Double.isFinite(atSecond[byColumn.column(k)]);
            }
            if (firstDefined != secondDefined) {
                place(j, Stencil.towards(x[j], firstDefined ? firstOffset[j] : secondOffset[j]));
                changed = true;
            }
        }
        return changed;
    }
}
