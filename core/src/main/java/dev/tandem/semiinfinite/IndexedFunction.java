package dev.tandem.semiinfinite;

/** A function g(x, t), convex in x and continuous in t. It must not change x, and is NaN where undefined. */
public interface IndexedFunction {
    /** g(x, t). */
    double value(double[] x, double t);

    /** Writes a subgradient in x into an array of zeros. */
    void subgradient(double[] x, double t, double[] output);
}
