package dev.tandem.internal.math;

/** Operations on whole arrays. Where two are given, the first sets the length. */
public final class Vectors {
    /** The spacing of doubles at 1. */
    public static final double EPSILON = Math.ulp(1.0);

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double sumNorm(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += Math.abs(value);
        }
        return sum;
    }

    /** NaN if any entry is. */
    public static double maxNorm(double[] a) {
        double largest = 0;
        for (double value : a) {
            // Not Math.max, which is a call until the optimising compiler has seen it.
            if (!(Math.abs(value) <= largest)) {
                if (Double.isNaN(value)) {
                    return value;
                }
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** Sets {@code target} to the leading entries of {@code source}. */
    public static void assign(double[] target, double[] source) {
        System.arraycopy(source, 0, target, 0, target.length);
    }

    /** Adds {@code factor * a} to {@code target}. */
    public static void addScaled(double[] target, double factor, double[] a) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * a[i];
        }
    }

    /** Sets {@code target} to {@code a - b}. */
    public static void subtract(double[] target, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] = a[i] - b[i];
        }
    }

    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    public static boolean isFinite(double[] a) {
        double poison = 0;
        for (double value : a) {
            poison += value * 0;
        }
        return poison == 0;
    }

    /** Moves {@code x} into a box, in place. */
    public static void project(double[] x, double[] lower, double[] upper) {
        for (int j = 0; j < x.length; j++) {
            x[j] = clamp(x[j], lower[j], upper[j]);
        }
    }

    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : value > upper ? upper : value;
    }
}
