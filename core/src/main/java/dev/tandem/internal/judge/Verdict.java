package dev.tandem.internal.judge;

import org.jspecify.annotations.Nullable;

/**
 * What the judge found at a point. Duals have AMPL's sign. The first four measures are those of {@code Residuals}.
 *
 * @param rowViolations the relative violation of each row
 * @param betterPoint a nearby point that shows this one to be no minimum
 * @param mismatch names a derivative of the user's that is wrong
 * @param withinNoise whether all that is left to gain is lost in the noise or the rounding of the objective
 * @param undetermined the variables that the objective does not determine
 * @param hugeDuals the rows whose duals are out of all proportion to the objective
 */
public record Verdict(
        double violation,
        double feasibility,
        double stationarity,
        double complementarity,
        double objective,
        double[] rowValues,
        double[] rowViolations,
        double[] duals,
        double[] boundDuals,
        double @Nullable [] betterPoint,
        @Nullable String mismatch,
        boolean withinNoise,
        int[] undetermined,
        int[] hugeDuals) {

    /** The number to hold against the tolerance; NaN passes no test. */
    public double residual() {
        return Double.isFinite(objective) ? Math.max(feasibility, Math.max(stationarity, complementarity)) : Double.NaN;
    }

    /** Whether the point is acceptable only because a better one could not be told from it. */
    public boolean isAtResolution() {
        return withinNoise && !isRefuted();
    }

    /** Whether something other than the residuals rules the point out as a solution. */
    public boolean isRefuted() {
        return betterPoint != null || mismatch != null;
    }
}
