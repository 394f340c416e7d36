package dev.tandem.internal.sensitivity;

/**
 * A change of a program's data, to first order and at a fixed point. Items are those of {@link PrimalDual}.
 *
 * @param gradient for each variable, the change in ∇f − Jᵀy
 * @param lower for each item, the change in its lower bound less that in its function
 * @param upper the same for its upper bound
 */
public record Perturbation(double[] gradient, double[] lower, double[] upper) {
    /** No change yet. */
    public Perturbation(int variables, int rows) {
        this(new double[variables], new double[variables + rows], new double[variables + rows]);
    }
}
