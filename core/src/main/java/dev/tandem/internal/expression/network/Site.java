package dev.tandem.internal.expression.network;

/** One evaluator's view of a {@link Call}, as a function of the varying arguments. It reads them from the slots. */
interface Site {
    double value(double[] slots);

    /** The derivative by each varying argument. The array is valid until the next call. */
    double[] gradient(double[] slots);

    /** The lower triangle of second derivatives, row by row. The array is valid until the next call. */
    double[] hessian(double[] slots);
}
