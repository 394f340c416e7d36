package dev.tandem.restoration.internal.stiefel;

import dev.tandem.internal.math.Vectors;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.TangentTask;
import java.util.Arrays;

/**
 * Near a solution, truncated conjugate gradients on the Lagrangian's quadratic model within the tangent space
 * (Shariff's method; Tenorio, 2018, algorithm 5). Elsewhere, or if that step is poor, the spectral step.
 */
public final class ConjugateTangentPhase extends SpectralPhase {
    static final Option<Double> THRESHOLD = Option.real(
                    "threshold", 1e-2, Range.POSITIVE, "conjugate gradients run once the tangent gradient is shorter")
            .from("Tenorio (2018), chapter 4");
    static final Option<Double> ACCURACY =
            Option.real("accuracy", 1e-4, Range.FRACTION, "share of the model's gradient that may remain");
    static final Option<Integer> MAX_STEPS =
            Option.integer("max-steps", 50, Range.atLeast(1), "most conjugate directions");
    static final Option<Double> SAFEGUARD = Option.real(
                    "safeguard", 1e-8, Range.POSITIVE, "least length and slope of a step, relative to the gradient")
            .from("μ in Tenorio (2018), algorithm 3");

    private static final double LEAST_CURVATURE = 1e-10;

    private final Options options;
    private double[] residual = new double[0];
    private double[] direction = new double[0];
    private double[] product = new double[0];

    public ConjugateTangentPhase(Options options) {
        this.options = options;
    }

    @Override
    boolean findBetterStep(TangentTask task, SpectralGradient at) {
        if (!(at.norm() < options.get(THRESHOLD) && at.norm() > 0)) {
            return false;
        }
        double[] step = task.step();
        if (residual.length == 0) {
            residual = new double[step.length];
            direction = new double[step.length];
            product = new double[step.length];
        }
        minimizeModel(task, at);
        double length = Vectors.norm(step);
        double least = options.get(SAFEGUARD);
        return length >= least * at.norm() && Vectors.dot(at.tangent, step) <= -least * length * length;
    }

    private void minimizeModel(TangentTask task, SpectralGradient at) {
        Iterate from = task.from();
        Manifold manifold = Manifold.of(from);
        double longest = 10 * Math.sqrt(manifold.frames.columns());
        Vectors.assign(residual, at.tangent);
        // The first projection leaves the rounding error of the whole gradient, which may dwarf the tangent part's.
        manifold.frames.project(from.x(), residual);
        Arrays.fill(direction, 0);
        double squared = Vectors.dot(residual, residual);
        for (int k = 0; k < options.get(MAX_STEPS) && !task.isInterrupted(); k++) {
            Vectors.addScaled(direction, -1, residual);
            manifold.hessianTimes(from, direction, product);
            manifold.frames.addProduct(product, 1, direction, at.multiplier);
            manifold.conjugateSteps++;
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > LEAST_CURVATURE * Vectors.dot(direction, direction))) {
                return;
            }
            Vectors.addScaled(task.step(), squared / curvature, direction);
            Vectors.addScaled(residual, squared / curvature, product);
            manifold.frames.project(from.x(), residual);
            double next = Vectors.dot(residual, residual);
            if (Math.sqrt(next) <= options.get(ACCURACY) * at.norm() || Vectors.norm(task.step()) > longest) {
                return;
            }
            Vectors.scale(direction, next / squared);
            squared = next;
        }
    }
}
