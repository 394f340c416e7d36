package dev.tandem.internal.program;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;

/**
 * The bounds that follow from linear rows on one variable. A row counts as linear if its derivative is the very same
 * at three points and predicts its values there. A wrong guess cannot lead to a false claim, since the answer is judged
 * on the rows themselves.
 */
public final class SingletonRows {
    /** The variables' bounds, tightened. */
    public final double[] lower;

    public final double[] upper;

    /** For each variable, the row that gave it its lower or its upper bound, or −1. */
    private final int[] lowerRow;

    private final int[] upperRow;
    /** The row's coefficient if it has become a bound, and else 0. */
    private final double[] coefficient;

    /** Leaves the bounds as they are. */
    public SingletonRows(SmoothProgram program) {
        lower = program.lower().clone();
        upper = program.upper().clone();
        lowerRow = new int[lower.length];
        Arrays.fill(lowerRow, -1);
        upperRow = lowerRow.clone();
        coefficient = new double[program.rows()];
    }

    /** Turns into bounds all such rows that leave their variable some value. */
    public static SingletonRows of(SmoothProgram program) {
        SingletonRows bounds = new SingletonRows(program);
        SparsePattern pattern = program.pattern();
        int[] entry = new int[program.rows()];
        Arrays.setAll(entry, i -> onlyFreeEntry(program, i));
        if (Arrays.stream(entry).allMatch(k -> k < 0)) {
            return bounds;
        }
        // Where 0 is within the bounds, the first point gives the rows' constants without rounding.
        double[] origin = new double[program.variables()];
        Vectors.project(origin, program.lower(), program.upper());
        double[] values = program.constraints(origin);
        double[] jacobian = program.jacobian(origin);
        for (double side : new double[] {0.61, -1.37}) {
            double[] x = origin.clone();
            for (int i = 0; i < entry.length; i++) {
                if (entry[i] >= 0) {
                    int j = pattern.column(entry[i]);
                    double bound =
                            Double.isFinite(program.rowLower()[i]) ? program.rowLower()[i] : program.rowUpper()[i];
                    double length = Math.abs((bound - values[i]) / jacobian[entry[i]]) + Math.abs(program.start()[j]);
                    length = length > 0 && Double.isFinite(length) ? length : 1;
                    x[j] = origin[j] + program.moveWithin(j, origin[j], 2 * side * length);
                }
            }
            double[] others = program.constraints(x);
            double[] slopes = program.jacobian(x);
            for (int i = 0; i < entry.length; i++) {
                int k = entry[i];
                if (k >= 0) {
                    double change = jacobian[k] * (x[pattern.column(k)] - origin[pattern.column(k)]);
                    double rounding = 8 * Vectors.EPSILON * (Math.abs(values[i]) + Math.abs(others[i]));
                    boolean linear = slopes[k] == jacobian[k] && Math.abs(others[i] - values[i] - change) <= rounding;
                    entry[i] = linear && jacobian[k] != 0 ? k : -1;
                }
            }
        }
        for (int i = 0; i < entry.length; i++) {
            if (entry[i] >= 0) {
                int j = pattern.column(entry[i]);
                double slope = jacobian[entry[i]];
                double constant = values[i] - slope * origin[j];
                bounds.tighten(i, j, slope, program.rowLower()[i] - constant, program.rowUpper()[i] - constant);
            }
        }
        return bounds;
    }

    private static int onlyFreeEntry(SmoothProgram program, int row) {
        SparsePattern pattern = program.pattern();
        int entry = -1;
        for (int k = pattern.start(row); k < pattern.end(row); k++) {
            if (program.isFree(pattern.column(k))) {
                if (entry >= 0) {
                    return -1;
                }
                entry = k;
            }
        }
        return entry;
    }

    private void tighten(int row, int j, double slope, double from, double to) {
        double low = (slope > 0 ? from : to) / slope;
        double high = (slope > 0 ? to : from) / slope;
        double width = Math.min(high, upper[j]) - Math.max(low, lower[j]);
        // An interval that only rounding keeps open has no interior to iterate in.
        if (!(width == 0
                || width > 1e3 * Math.ulp(Math.min(Math.abs(low), Math.abs(high)))
                || width > Double.MAX_VALUE)) {
            return;
        }
        coefficient[row] = slope;
        if (low > lower[j]) {
            lower[j] = low;
            lowerRow[j] = row;
        }
        if (high < upper[j]) {
            upper[j] = high;
            upperRow[j] = row;
        }
    }

    public boolean isBound(int row) {
        return coefficient[row] != 0;
    }

    /** The row's coefficient if it has become a bound, and else 0. */
    public double coefficient(int row) {
        return coefficient[row];
    }

    /** The row that holds a variable against a reduced cost of that sign, in a minimisation; −1 if none does. */
    public int holder(int variable, double reducedCost) {
        return reducedCost > 0 ? lowerRow[variable] : upperRow[variable];
    }

    /** The same functions within the tightened bounds. */
    public SmoothProgram tightened(SmoothProgram program) {
        return new SmoothProgram(
                program.sign(),
                lower,
                upper,
                program.rowLower(),
                program.rowUpper(),
                program.start(),
                program.functions());
    }
}
