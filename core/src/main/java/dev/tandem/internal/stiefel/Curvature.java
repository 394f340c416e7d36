package dev.tandem.internal.stiefel;

import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.verdict.Rounding;
import dev.tandem.nlp.VectorFunction;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** The curvature of an objective along the manifold at one point, from differences of its gradient. It minimises. */
public final class Curvature {
    /** Where the gradient vanishes, this share of the curvature stands in for its size. */
    private static final double LEAST_SHARE = 1e-4;

    private static final int MOST_DIRECTIONS = 30;
    private static final double[] TRIAL_STEPS = {0.3, 0.01};

    private final Frames frames;
    private final VectorFunction gradients;
    private final double[] x;
    private final double[] gradient;
    private final Matrix multiplier;
    private final double[] shifted;
    private final double[] probe;
    private final double[] product;
    private final double size;

    /** The arrays are shared, and must not change while this is in use. */
    public Curvature(Frames frames, VectorFunction gradients, double[] x, double[] gradient) {
        this.frames = frames;
        this.gradients = gradients;
        this.x = x;
        this.gradient = gradient;
        multiplier = new Matrix(frames.columns(), frames.columns());
        shifted = new double[x.length];
        probe = new double[x.length];
        product = new double[x.length];
        frames.project(x, gradient, multiplier, product);
        Random random = new Random(2);
        Arrays.setAll(probe, k -> random.nextDouble() - 0.5);
        frames.project(x, probe);
        multiply(probe);
        double ratio = Vectors.norm(product) / Vectors.norm(probe);
        size = Double.isFinite(ratio) ? ratio : 0;
    }

    /**
     * What is held against the tolerance. The tangent gradient is measured against the whole gradient's largest entry,
     * or against the curvature if that is less, as when much of the objective is constant on the manifold.
     */
    public static double residual(double error, double tangentNorm, double[] gradient, double curvature) {
        double scale = Vectors.clamp(Vectors.maxNorm(gradient), LEAST_SHARE * curvature, curvature);
        return Math.max(error, Rounding.relative(tangentNorm, Rounding.SHARE * Vectors.norm(gradient), scale));
    }

    /** The tangent gradient's rate of change along a pseudorandom direction. */
    public double size() {
        return size;
    }

    /** Sets {@code product} to the Lagrangian's Hessian times a tangent direction, projected on the tangent space. */
    private void multiply(double[] direction) {
        double step = Math.sqrt(Vectors.EPSILON * frames.columns()) / Vectors.norm(direction);
        if (!Double.isFinite(step)) {
            Arrays.fill(product, 0);
            return;
        }
        Vectors.assign(shifted, x);
        Vectors.addScaled(shifted, step, direction);
        gradients.evaluate(shifted, product);
        Vectors.addScaled(product, -1, gradient);
        Vectors.scale(product, 1 / step);
        frames.addProduct(product, 1, direction, multiplier);
        frames.project(x, product);
    }

    /** A lower point that shows this one to be a saddle, if a few conjugate gradients meet negative curvature. */
    public Optional<double[]> escape(ToDoubleFunction<double[]> objective) {
        double[] residual = probe.clone();
        double[] direction = probe.clone();
        double squared = Vectors.dot(residual, residual);
        for (int k = 0; k < MOST_DIRECTIONS && squared > 1e-12 * Vectors.dot(probe, probe); k++) {
            multiply(direction);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                return descend(objective, direction);
            }
            Vectors.addScaled(residual, -squared / curvature, product);
            double next = Vectors.dot(residual, residual);
            Vectors.scale(direction, next / squared);
            Vectors.addScaled(direction, 1, residual);
            squared = next;
        }
        return Optional.empty();
    }

    /** A flat direction may seem to curve down, so the fall must exceed what the slope and rounding explain. */
    private Optional<double[]> descend(ToDoubleFunction<double[]> objective, double[] direction) {
        double value = objective.applyAsDouble(x);
        double noise = 100 * Rounding.SHARE * (Math.abs(value) + size) + 2 * frames.tangentNorm(x, gradient);
        noise += 2 * frames.error(x) * Vectors.norm(gradient);
        for (double step : TRIAL_STEPS) {
            double[] trial = x.clone();
            Vectors.addScaled(trial, step / Vectors.norm(direction), direction);
            if (frames.orthonormalize(trial) && objective.applyAsDouble(trial) < value - noise) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }
}
