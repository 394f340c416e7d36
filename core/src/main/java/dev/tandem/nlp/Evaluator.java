package dev.tandem.nlp;

import dev.tandem.linalg.SparsePattern;

/**
 * The functions of a nonlinear program, with the working memory to evaluate them. Each solve has its own.
 *
 * <p>Calls may come in any order, and overwrite the whole of their output. Where a function is undefined the answer
 * is NaN, not an exception.
 */
public interface Evaluator {
    /** f(x). */
    double objective(double[] x);

    /** Sets {@code values} to c(x). */
    void constraints(double[] x, double[] values);

    /** Sets {@code gradient} to ∇f(x). */
    void gradient(double[] x, double[] gradient);

    /** One row for each constraint. */
    SparsePattern jacobianPattern();

    /** Sets {@code values} to the Jacobian of c, in the order of its pattern. */
    void jacobian(double[] x, double[] values);

    /** The lower triangle of the Lagrangian's Hessian. Asked for only if the program has second derivatives. */
    default SparsePattern hessianPattern() {
        throw new UnsupportedOperationException("this problem has no second derivatives");
    }

    /** The Hessian of {@code objectiveWeight} f + Σ {@code multipliers[i]} cᵢ. Terms of weight 0 are left out. */
    default void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] values) {
        throw new UnsupportedOperationException("this problem has no second derivatives");
    }
}
