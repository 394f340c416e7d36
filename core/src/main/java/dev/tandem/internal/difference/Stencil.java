package dev.tandem.internal.difference;

/**
 * The two offsets at which to sample a variable for a second-order difference: one on each side where the bounds
 * allow it, else both on the side with more room.
 */
public record Stencil(double first, double second) {
    /** Balances truncation against rounding: the cube root of the machine precision. */
    public static final double RELATIVE_STEP = 6e-6;

    /** Both offsets are 0 if the bounds leave no room. */
    public static Stencil at(double x, double lower, double upper, double relativeStep) {
        double h = relativeStep * Math.max(1, Math.abs(x));
        double up = upper - x;
        double down = x - lower;
        if (up > h && down > h) {
            return exact(x, h, -h);
        }
        double side = up >= down ? Math.min(h, up / 3) : -Math.min(h, down / 3);
        return exact(x, side, 2 * side);
    }

    /** Both samples on the side of that offset, the farther one at it. */
    public static Stencil towards(double x, double offset) {
        return exact(x, offset / 2, offset);
    }

    /** Rounds the offsets to those that adding them to x really gives. */
    private static Stencil exact(double x, double first, double second) {
        return new Stencil((x + first) - x, (x + second) - x);
    }

    /** The slope at the centre of the parabola through the three values; 0 if there is no room. */
    public double derivative(double center, double atFirst, double atSecond) {
        if (first == 0 || first == second) {
            return 0;
        }
        return ((atFirst - center) * second / first - (atSecond - center) * first / second) / (second - first);
    }
}
