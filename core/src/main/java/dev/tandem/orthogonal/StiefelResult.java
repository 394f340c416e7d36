package dev.tandem.orthogonal;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.stiefel.Curvature;
import dev.tandem.internal.stiefel.Frames;
import dev.tandem.nlp.VectorFunction;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import java.util.Locale;

/** The answer to a problem with orthogonality constraints: the best point of the run, whatever its status. */
public final class StiefelResult implements Outcome {
    private final int rows;
    private final double[] x;
    private final RunSummary run;
    private final double objective;
    private final double orthogonalityError;
    private final double gradientNorm;
    private final boolean saddle;
    private final Status status;

    private StiefelResult(StiefelProblem problem, double[] x, RunSummary run) {
        this.x = x.clone();
        this.run = run;
        rows = problem.rows();
        MatrixObjective function = problem.newObjective();
        objective = function.value(x);
        double[] gradient = new double[x.length];
        double sign = problem.sense().sign();
        VectorFunction gradients = (point, output) -> {
            function.gradient(point, output);
            Vectors.scale(output, sign);
        };
        gradients.evaluate(x, gradient);
        Frames frames = new Frames(rows, problem.columns());
        orthogonalityError = frames.error(x);
        gradientNorm = frames.tangentNorm(x, gradient);
        Curvature curvature = new Curvature(frames, gradients, x, gradient);
        double residual = Curvature.residual(orthogonalityError, gradientNorm, gradient, curvature.size());
        saddle = residual <= run.acceptableTolerance()
                && curvature.escape(point -> sign * function.value(point)).isPresent();
        status = Status.decide(run, Double.isFinite(objective) && !saddle ? residual : Double.NaN, false);
    }

    /** Judges a point by evaluating the problem there. This is the only way to a result, and so to a status. */
    public static StiefelResult assess(StiefelProblem problem, double[] x, RunSummary run) {
        if (x.length != problem.rows() * problem.columns()) {
            throw new InvalidInputException(
                    "expected " + problem.rows() * problem.columns() + " entries, got " + x.length);
        }
        return new StiefelResult(problem, x, run);
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    /** A copy of X, row by row. */
    public double[][] matrix() {
        double[][] matrix = new double[rows][x.length / rows];
        for (int k = 0; k < x.length; k++) {
            matrix[k % rows][k / rows] = x[k];
        }
        return matrix;
    }

    /** A copy of X, stored as {@link MatrixObjective} says. */
    public double[] values() {
        return x.clone();
    }

    /** ‖XᵀX − I‖, in the Frobenius norm. */
    public double orthogonalityError() {
        return orthogonalityError;
    }

    /**
     * The Frobenius norm of the gradient's projection on the tangent space. The tolerance applies to it relative to the
     * gradient's largest entry, or to the objective's curvature along the manifold if that is less.
     */
    public double gradientNorm() {
        return gradientNorm;
    }

    @Override
    public String message() {
        return saddle
                ? status + ": the point is stationary, but there are better ones nearby"
                : Outcome.super.message();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; objective %.10g at a %d by %d matrix, orthogonal to %.2g, after %d iterations of %s",
                message(),
                objective,
                rows,
                x.length / rows,
                orthogonalityError,
                iterations(),
                algorithm());
    }
}
