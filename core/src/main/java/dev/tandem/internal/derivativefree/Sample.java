package dev.tandem.internal.derivativefree;

import dev.tandem.internal.math.Vectors;
import java.util.stream.IntStream;

/** The free variables at a point, with the objective to minimise and the rows there. */
record Sample(double[] x, double objective, double[] rows) {
    boolean isDefined() {
        return Double.isFinite(objective) && Vectors.isFinite(rows);
    }

    /** Whether all values agree to so many digits that a model could tell little from their differences. */
    boolean resembles(Sample other) {
        return agree(objective, other.objective)
                && IntStream.range(0, rows.length).allMatch(i -> agree(rows[i], other.rows[i]));
    }

    private static boolean agree(double a, double b) {
        return Math.abs(a - b) <= 1e-6 * Math.abs(a);
    }
}
