package dev.tandem.internal.verdict;

/** The part of an error that floating point explains. */
public final class Rounding {
    /** The share of its terms by which a computed point or sum may be off. */
    public static final double SHARE = 1e-14;

    private Rounding() {}

    /** An error beyond its rounding, as a share of a size; infinite if there is such an error and the size is 0. */
    public static double relative(double error, double rounding, double size) {
        return error <= rounding ? 0 : (error - rounding) / size;
    }
}
