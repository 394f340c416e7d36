package dev.tandem.app.internal.fit;

import dev.tandem.fit.Fit;
import dev.tandem.fit.LeastSquares;
import dev.tandem.fit.Loss;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sample with its fit.
 *
 * @param scale that of the loss; NaN under plain least squares
 * @param iterations those of all the fits that it took to find the scale
 */
public record Fitted(Regression.Stated stated, Fit fit, Loss loss, double scale, int iterations) {
    private static final int MOST_RESCALINGS = 100;
    private static final double SCALE_TOLERANCE = 1e-6;

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6744897501960817;

    /**
     * Fits a sample. A robust loss without a scale gets one from the median size of the residuals, and fit and scale
     * are found in turn until they agree (Holland and Welsch, 1977).
     */
    public static Fitted of(
            Regression.Stated stated, Loss loss, @Nullable Double scale, Function<LeastSquares, Fit> solver) {
        if (loss == Loss.SQUARED || scale != null) {
            Fit fit = solver.apply(
                    scale == null ? stated.problem() : stated.problem().withLoss(loss, scale));
            return new Fitted(stated, fit, loss, scale == null ? Double.NaN : scale, fit.iterations());
        }
        // Cauchy's loss is not convex, so it starts from Huber's fit.
        Fitted huber = loss == Loss.CAUCHY ? of(stated, Loss.HUBER, null, solver) : null;
        Fit fit = huber == null ? null : huber.fit();
        int iterations = huber == null ? 0 : huber.iterations();
        double found = tuning(loss) * spread(stated, fit);
        for (int round = 1; ; round++) {
            LeastSquares problem =
                    fit == null ? stated.problem() : stated.problem().withStart(fit.values());
            double used = found > 0 ? found : 1; // with every residual 0, any scale will do
            fit = solver.apply(problem.withLoss(loss, used));
            iterations += fit.iterations();
            found = tuning(loss) * spread(stated, fit);
            if (!fit.status().isSolved()
                    || round == MOST_RESCALINGS
                    || !(found > 0)
                    || Math.abs(found - used) <= SCALE_TOLERANCE * used) {
                return new Fitted(stated, fit, loss, used, iterations);
            }
        }
    }

    /** The scale, in standard deviations, at which a loss keeps 95% of the efficiency of least squares. */
    private static double tuning(Loss loss) {
        return switch (loss) {
            case CAUCHY -> 2.385;
            case SOFT_L1 -> 1.287;
            default -> 1.345;
        };
    }

    /** A robust estimate of the deviation of the weighted residuals that are not 0; at the start if there is no fit. */
    private static double spread(Regression.Stated stated, @Nullable Fit fit) {
        double[] residuals = fit == null ? stated.startResiduals() : fit.residuals();
        double[] sizes = IntStream.range(0, residuals.length)
                .mapToDouble(i -> Math.sqrt(stated.weights()[i]) * Math.abs(residuals[i]))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : (sizes[sizes.length / 2] + sizes[(sizes.length - 1) / 2]) / 2 / NORMAL_MEDIAN;
    }
}
