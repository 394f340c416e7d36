package dev.tandem.equilibrium;

import dev.tandem.linalg.SparsePattern;

/** The function F of a complementarity problem, with the working memory to evaluate it. Each solve has its own. */
public interface Mapping {
    /** Sets {@code values} to F(x), with NaN where it is undefined. */
    void evaluate(double[] x, double[] values);

    /** One row for each component of F. It never changes. */
    SparsePattern jacobianPattern();

    /** Sets {@code values} to the Jacobian at x, in the order of its pattern. */
    void jacobian(double[] x, double[] values);
}
