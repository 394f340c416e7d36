package dev.tandem.internal.difference;

import dev.tandem.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Samples the difference tables of a group of columns at one point, in six evaluations for the whole group. */
final class TableSampler {
    private final BiConsumer<double[], double[]> function;
    private final ColumnGroups columns;
    private final Domain domain;
    private final double[] x;
    private final double[] moved;
    private final double[][] samples = new double[DifferenceTable.NODES][];

    TableSampler(
            BiConsumer<double[], double[]> function, ColumnGroups columns, Domain domain, double[] x, double[] center) {
        this.function = function;
        this.columns = columns;
        this.domain = domain;
        this.x = x;
        moved = x.clone();
        Arrays.setAll(samples, s -> center.clone());
    }

    /** The distance from x to the farther bound of variable j. */
    double room(int j) {
        return Math.max(x[j] - domain.lower()[j], domain.upper()[j] - x[j]);
    }

    /** For each column of the group, a table for each of its rows; none for a column whose step is 0. */
    DifferenceTable[][] sample(int[] group, double[] steps) {
        double[][] offsets = new double[group.length][];
        for (int c = 0; c < group.length; c++) {
            int j = group[c];
            offsets[c] = DifferenceTable.offsets(x[j], x[j] - domain.lower()[j], domain.upper()[j] - x[j], steps[c]);
        }
        evaluate(group, offsets);
        boolean turned = false;
        for (int c = 0; c < group.length; c++) {
            int j = group[c];
            double down = isDefined(j, offsets[c], -1) ? x[j] - domain.lower()[j] : 0;
            double up = isDefined(j, offsets[c], 1) ? domain.upper()[j] - x[j] : 0;
            double[] defined = DifferenceTable.offsets(x[j], down, up, steps[c]);
            if (Math.max(down, up) >= DifferenceTable.WIDTH * steps[c] && !Arrays.equals(defined, offsets[c])) {
                offsets[c] = defined;
                turned = true;
            }
        }
        if (turned) {
            evaluate(group, offsets);
        }
        DifferenceTable[][] tables = new DifferenceTable[group.length][];
        Arrays.setAll(tables, c -> steps[c] > 0 ? tables(group[c], offsets[c]) : new DifferenceTable[0]);
        return tables;
    }

    private void evaluate(int[] group, double[][] offsets) {
        for (int s = 1; s < samples.length; s++) {
            for (int c = 0; c < group.length; c++) {
                int j = group[c];
                moved[j] = Vectors.clamp(x[j] + offsets[c][s], domain.lower()[j], domain.upper()[j]);
            }
            function.accept(moved, samples[s]);
        }
        for (int j : group) {
            moved[j] = x[j];
        }
    }

    /** Whether the functions that are defined at x are so at all nodes on one side. */
    private boolean isDefined(int j, double[] offsets, int side) {
        for (int s = 1; s < samples.length; s++) {
            for (int k = columns.start(j); side * offsets[s] > 0 && k < columns.end(j); k++) {
                if (Double.isFinite(samples[0][columns.row(k)]) && !Double.isFinite(samples[s][columns.row(k)])) {
                    return false;
                }
            }
        }
        return true;
    }

    private DifferenceTable[] tables(int j, double[] offsets) {
        double[][] polynomials = DifferenceTable.polynomials(offsets);
        DifferenceTable[] tables = new DifferenceTable[columns.end(j) - columns.start(j)];
        for (int f = 0; f < tables.length; f++) {
            int i = columns.row(columns.start(j) + f);
            double[] values = new double[samples.length];
            Arrays.setAll(values, s -> samples[s][i]);
            tables[f] = DifferenceTable.of(offsets, polynomials, values);
        }
        return tables;
    }
}
