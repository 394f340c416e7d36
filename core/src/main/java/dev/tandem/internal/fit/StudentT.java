package dev.tandem.internal.fit;

import dev.tandem.internal.math.Vectors;

/** Student's t distribution. */
public final class StudentT {
    private static final int MOST_STEPS = 100;

    private StudentT() {}

    /** The t for which P(|T| ≤ t) is the level; NaN without a degree of freedom. */
    public static double twoSidedQuantile(double level, int degrees) {
        if (degrees < 1) {
            return Double.NaN;
        }
        // In θ = atan(t / √ν) the density is a multiple of cos^(ν−1) θ. It falls, so Newton's method rises from 0.
        double peak = degrees % 2 == 1 ? 2 / Math.PI : 1;
        for (int k = degrees % 2 == 1 ? 2 : 3; k < degrees; k += 2) {
            peak *= k / (k - 1.0);
        }
        double angle = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double change = (level - probability(angle, degrees)) / (peak * Math.pow(Math.cos(angle), degrees - 1));
            if (!(change > Vectors.EPSILON * angle)) {
                break;
            }
            angle += change;
        }
        return Math.sqrt(degrees) * Math.tan(angle);
    }

    /** P(|T| ≤ √ν tan θ), by the finite series that integration by parts gives. */
    private static double probability(double angle, int degrees) {
        boolean odd = degrees % 2 == 1;
        double cosine = Math.cos(angle);
        double sum = 0;
        double term = odd ? cosine : 1;
        for (int power = odd ? 1 : 0; power <= degrees - 2; power += 2) {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }
        return odd ? 2 / Math.PI * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
    }
}
