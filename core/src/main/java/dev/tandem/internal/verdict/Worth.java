package dev.tandem.internal.verdict;

import dev.tandem.internal.math.Vectors;

/** The size against which an error in a convex objective is measured. It scales with the objective. */
public final class Worth {
    /** The share of the way back to the start over which {@link #of} takes the objective's rise. */
    public static final double PROBE = 1e-3;

    /** However little a run gains, this share of the objective's value counts, so 13 digits are always enough. */
    private static final double LEAST_SHARE = 1e-5;

    private Worth() {}

    /**
     * The objective's value, or what the run has changed of it if that is less, so that a constant term does not loosen
     * a test. A value near 0 is no size, and gives way to how much the objective changes nearby.
     *
     * @param terms the sum of the sizes of the Lagrangian's slopes, each times its variable's distance from the start
     * @param rise how much higher the objective is at the {@link #PROBE}; any lower bound will do
     */
    public static double of(double value, double startValue, double terms, double rise) {
        double change = Double.isFinite(startValue) ? Math.max(Math.abs(startValue - value), terms) : terms;
        double size = Vectors.clamp(change, LEAST_SHARE * Math.abs(value), Math.abs(value));
        return Math.max(size, Math.max(PROBE * terms, Double.isFinite(rise) ? rise : 0));
    }

    /** How much of a plane's slope is typical near a point: all of it, unless its error there exceeds the worth. */
    public static double discount(double worth, double error) {
        return error <= worth ? 1 : worth / error;
    }
}
