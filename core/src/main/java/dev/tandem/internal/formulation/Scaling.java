package dev.tandem.internal.formulation;

import dev.tandem.internal.units.NaturalUnits;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;

/** Positive factors on the objective and on each row. */
record Scaling(double objective, double[] rows) {
    /** Steeper functions are scaled down to this slope (Wächter and Biegler, 2006, section 3.8). */
    private static final double STEEPEST = 100;
    /** Flatter rows are scaled up to this slope. */
    private static final double FLATTEST = 1e-3;

    /** The objective's steepest slope in natural units, which sets the weight of the first barrier. */
    private static final double NATURAL_SLOPE = 10;

    private static final double SMALLEST_FACTOR = 1e-8;
    private static final double LARGEST_FACTOR = 1e12;

    static Scaling none(int rows) {
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        return new Scaling(1, ones);
    }

    static Scaling byUnits(NaturalUnits units) {
        double[] rows = new double[units.rows().length];
        Arrays.setAll(rows, i -> 1 / units.rows()[i]);
        return new Scaling(NATURAL_SLOPE / units.objective(), rows);
    }

    /**
     * Scales by the derivatives at the start.
     *
     * @param column negative for a fixed variable, whose derivatives do not count
     * @param magnitudes the size of each row's value and bounds: a row is tiny only if they are, too
     */
    static Scaling byGradients(
            int[] column, double[] gradient, SparsePattern pattern, double[] jacobian, double[] magnitudes) {
        double slope = 0;
        for (int j = 0; j < gradient.length; j++) {
            slope = column[j] < 0 ? slope : Math.max(slope, Math.abs(gradient[j]));
        }
        double[] rows = new double[pattern.rows()];
        for (int i = 0; i < rows.length; i++) {
            double rowSlope = 0;
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                rowSlope = column[pattern.column(k)] < 0 ? rowSlope : Math.max(rowSlope, Math.abs(jacobian[k]));
            }
            double size = Math.max(rowSlope, magnitudes[i]);
            rows[i] = rowSlope > 0 && size < FLATTEST ? Math.min(LARGEST_FACTOR, FLATTEST / size) : damping(rowSlope);
        }
        return new Scaling(damping(slope), rows);
    }

    private static double damping(double slope) {
        return slope > STEEPEST ? Math.max(SMALLEST_FACTOR, STEEPEST / slope) : 1;
    }
}
