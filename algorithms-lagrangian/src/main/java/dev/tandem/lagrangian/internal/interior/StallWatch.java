package dev.tandem.lagrangian.internal.interior;

import dev.tandem.internal.math.Vectors;

/** Notices that a run is going nowhere, though its steps are still being accepted. */
final class StallWatch {
    /** So many acceptable points that are hardly better than the best before them end the run. */
    private static final int MOST_ACCEPTABLE = 6;

    private static final double LEAST_GAIN = 1e-9;

    private final double acceptable;
    private final Plateau frozen = new Plateau(50, 1e-6);
    private final Plateau creeping = new Plateau(300, 1e-6);
    private int acceptablePoints;
    private double leastObjective = Double.MAX_VALUE;
    private double leastResidual = Double.POSITIVE_INFINITY;

    StallWatch(double acceptable) {
        this.acceptable = acceptable;
    }

    /** Takes the next point, and returns whether the run has stalled. */
    boolean stalledAt(double residual, double objective, double infeasibility) {
        // A run that still gains is not stalled, whatever its residual does.
        boolean gaining = objective < leastObjective - LEAST_GAIN * Math.abs(objective);
        leastObjective = gaining && residual <= acceptable ? objective : leastObjective;
        acceptablePoints += residual <= acceptable && residual > 0.9 * leastResidual && !gaining ? 1 : 0;
        leastResidual = residual < leastResidual ? residual : leastResidual;
        frozen.add(residual, objective, infeasibility);
        creeping.add(residual, objective, 0);
        return (acceptablePoints >= MOST_ACCEPTABLE && residual <= acceptable) || frozen.isLong() || creeping.isLong();
    }

    /** A run of points that neither halve the residual, nor move the objective by a given share or the violation. */
    private static final class Plateau {
        private final int longest;
        private final double share;
        private int length;
        private double firstResidual = Double.POSITIVE_INFINITY;
        private double firstObjective = Double.NaN;
        private double firstInfeasibility = Double.NaN;

        Plateau(int longest, double share) {
            this.longest = longest;
            this.share = share;
        }

        void add(double residual, double objective, double infeasibility) {
            boolean level = Math.abs(objective - firstObjective) <= share * Math.abs(objective)
                    && Math.abs(infeasibility - firstInfeasibility) <= 1e-3 * infeasibility + 1e3 * Vectors.EPSILON;
            if (level && !(residual < firstResidual / 2)) {
                length++;
            } else {
                length = 0;
                firstResidual = residual;
                firstObjective = objective;
                firstInfeasibility = infeasibility;
            }
        }

        boolean isLong() {
            return length >= longest;
        }
    }
}
