package dev.tandem.model;

import dev.tandem.internal.interpolation.Interpolant;
import dev.tandem.internal.interpolation.Knots;

/**
 * Smooth functions through the entries of a table, with exact derivatives. The points must increase, and need not be
 * evenly spaced; arrays are copied.
 *
 * <p>Outside the table each function goes on in a straight line, with the slope that it has at the edge. So it is
 * defined everywhere; use bounds or constraints to keep a solution within the data.
 */
public final class Interpolation {
    private Interpolation() {}

    /** The natural cubic spline. Its curvature is continuous, but it may overshoot where the data turn sharply. */
    public static UserFunction spline(double[] x, double[] values) {
        return new UserFunction(Interpolant.spline(new Knots("x", x), values));
    }

    /** The natural bicubic spline, which is {@code values[i][j]} at {@code (x[i], y[j])}. */
    public static UserFunction spline(double[] x, double[] y, double[][] values) {
        return new UserFunction(Interpolant.spline(new Knots("x", x), new Knots("y", y), values));
    }

    /**
     * A piecewise cubic that is monotone between neighbouring points, and so never overshoots (Fritsch and Butland,
     * 1984). Its slope is continuous; its second derivative jumps at the points.
     */
    public static UserFunction monotone(double[] x, double[] values) {
        return new UserFunction(Interpolant.monotone(new Knots("x", x), values));
    }
}
