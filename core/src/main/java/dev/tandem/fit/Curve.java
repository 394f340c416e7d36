package dev.tandem.fit;

/** A function of one input, with parameters to fit. Where it is undefined it should return NaN. */
@FunctionalInterface
public interface Curve {
    double value(double x, double[] parameters);

    /** The derivatives of a curve by its parameters. */
    @FunctionalInterface
    interface Gradient {
        /** Writes them into {@code output}, which arrives filled with zeros. */
        void evaluate(double x, double[] parameters, double[] output);
    }
}
