package dev.tandem.internal.derivativefree;

/** The two points on a variable's axis that begin an interpolation set: opposite if the bounds allow it. */
public record AxisOffsets(double first, double second) {
    /** For a centre with that much room below and above it. */
    public static AxisOffsets within(double below, double above, double spacing) {
        double first = Math.min(spacing, Math.max(above, below)) * (above >= Math.min(spacing, below) ? 1 : -1);
        return new AxisOffsets(first, Math.min(above, below) >= Math.abs(first) ? -first : first / 2);
    }
}
