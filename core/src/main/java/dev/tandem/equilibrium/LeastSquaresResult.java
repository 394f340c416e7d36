package dev.tandem.equilibrium;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import java.util.Locale;

/** The answer to a nonnegative least-squares problem. Methods that return an array return a copy. */
public final class LeastSquaresResult implements Outcome {
    private final RunSummary run;
    private final double[] x;
    private final double[] residuals;
    private final double[] gradient;
    private final double stationarity;
    private final Status status;

    private LeastSquaresResult(NonnegativeLeastSquares problem, double[] point, RunSummary run) {
        this.run = run;
        SparseMatrix matrix = problem.matrix();
        x = Box.nonnegative(matrix.columns()).project(point);
        residuals = new double[matrix.rows()];
        matrix.multiply(x, residuals);
        Vectors.addScaled(residuals, -1, problem.target());
        gradient = matrix.transposeTimes(residuals);
        double[] lengths = problem.lengths();
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            double slope = gradient[j] / lengths[j] / lengths[x.length];
            double room = slope > 0 ? Math.min(1, x[j] * lengths[j] / lengths[x.length]) : 1;
            largest = Math.max(largest, Math.abs(slope) * room);
        }
        stationarity = largest;
        status = Status.decide(run, stationarity, false);
    }

    /** Judges a point, with negative entries set to 0, on A and b themselves. */
    public static LeastSquaresResult assess(NonnegativeLeastSquares problem, double[] x, RunSummary run) {
        return new LeastSquaresResult(problem, x, run);
    }

    @Override
    public Status status() {
        return status;
    }

    /** ½‖Ax − b‖². */
    @Override
    public double objective() {
        return Vectors.dot(residuals, residuals) / 2;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    /** x. */
    public double[] values() {
        return x.clone();
    }

    /** Ax − b. */
    public double[] residualVector() {
        return residuals.clone();
    }

    /** ‖Ax − b‖. */
    public double residualNorm() {
        return Vectors.norm(residuals);
    }

    /** Aᵀ(Ax − b), which holds the duals of the bounds. */
    public double[] gradient() {
        return gradient.clone();
    }

    /** The largest entry of the gradient that no bound accounts for, with b and each column scaled to length 1. */
    public double stationarity() {
        return stationarity;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; residual norm %.10g after %d iterations of %s",
                message(),
                residualNorm(),
                iterations(),
                algorithm());
    }
}
