package dev.tandem.lagrangian.internal.barrier;

import dev.tandem.internal.math.Vectors;

/** The residuals of the barrier problem's optimality conditions at one point (Wächter and Biegler, 2006, eq. 5). */
public final class KktError {
    /** Multipliers above this mean size loosen the dual tolerances in proportion. */
    private static final double LARGE_MULTIPLIER = 100;

    /** A smaller residual may be rounding, and does not hold μ up. */
    private static final double ROUNDING = 1e-12;

    /** ∇f + Jᵀy. */
    final double[] lagrangianGradient;

    private final double[] dualResidual;
    private double primal;
    private double dual;
    private double leastProduct;
    private double greatestProduct;

    public KktError(int variables) {
        lagrangianGradient = new double[variables];
        dualResidual = new double[variables];
    }

    public void measure(PrimalDual state) {
        state.point.lagrangianGradient(1, state.y(), lagrangianGradient);
        Vectors.assign(dualResidual, lagrangianGradient);
        BoundSet bounds = state.bounds;
        leastProduct = Double.POSITIVE_INFINITY;
        greatestProduct = Double.NEGATIVE_INFINITY;
        double boundSum = 0;
        for (int k = 0; k < bounds.size; k++) {
            dualResidual[bounds.variable[k]] -= bounds.sign[k] * state.z[k];
            // The last digits of a distance are rounding error, which a large multiplier would magnify.
            double blur = 2 * Vectors.EPSILON * Math.abs(bounds.value[k]);
            double least = state.z[k] * (state.distance[k] + blur);
            double greatest = state.z[k] * (state.distance[k] - blur);
            leastProduct = least < leastProduct ? least : leastProduct;
            greatestProduct = greatest > greatestProduct ? greatest : greatestProduct;
            boundSum += state.z[k];
        }
        dual = Vectors.maxNorm(dualResidual)
                / scale(boundSum + Vectors.sumNorm(state.y()), bounds.size + state.y().length);
        primal = Vectors.maxNorm(state.point.constraints());
    }

    private static double scale(double sum, int count) {
        return Math.max(1, sum / Math.max(1, count) / LARGE_MULTIPLIER);
    }

    /** E_μ. */
    public double at(double mu) {
        double residual = Math.max(primal, dual);
        return Math.max(residual > ROUNDING ? residual : 0, Math.max(greatestProduct - mu, mu - leastProduct));
    }

    /** The largest violation of a row. */
    public double primal() {
        return primal;
    }

    /** ∇f + Jᵀy − z, not scaled. */
    double[] dualResidual() {
        return dualResidual;
    }

    /** The sum of all residuals, for the point last measured. */
    public double total(PrimalDual state, double mu) {
        double sum = Vectors.sumNorm(dualResidual) + Vectors.sumNorm(state.point.constraints());
        for (int k = 0; k < state.z.length; k++) {
            sum += Math.abs(state.z[k] * state.distance[k] - mu);
        }
        return sum;
    }
}
