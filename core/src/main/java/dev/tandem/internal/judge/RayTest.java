package dev.tandem.internal.judge;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.linalg.SparsePattern;
import java.util.stream.IntStream;

/**
 * Follows a feasible path outwards, each step ten times as long as the one before, to see whether the objective falls
 * without limit. It does if no step gains less than the one before, up to where floating point can tell no more.
 */
final class RayTest {
    private static final double GROWTH = 10;
    private static final int MOST_STEPS = 60;

    /** So many steps must have been seen before rounding may end the path. */
    private static final int FEWEST_STEPS = 4;

    /** The relative accuracy to which the path is followed. */
    private static final double ACCURACY = 1e-13;

    /** The accuracy of its direction, which comes from iterates. */
    private static final double AIM = 1e-9;

    private final SmoothProgram program;
    private final Yardsticks yardsticks;
    private final LeastViolation restoration;

    RayTest(SmoothProgram program, Yardsticks yardsticks, LeastViolation restoration) {
        this.program = program;
        this.yardsticks = yardsticks;
        this.restoration = restoration;
    }

    /** Whether such a path leads on from a point, in the direction that it has taken from the start. */
    boolean leadsOnFrom(double[] point) {
        double[] x = restoration.from(point, 30, this::isOnPath).point().x();
        double[] step = new double[x.length];
        Vectors.subtract(step, x, yardsticks.start);
        keepLeading(step);
        double value = program.objective(x);
        if (!(value < Double.POSITIVE_INFINITY) || Vectors.maxNorm(step) == 0) {
            return false;
        }
        double lastGain = 0;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Vectors.scale(step, GROWTH - 1);
            LeastViolation.Search search = restoration.from(program.moved(x, 1, step), 30, this::isOnPath);
            double[] next = search.point().x();
            double gain = value - program.objective(next);
            if (search.end() != LeastViolation.End.REACHED || gainsByViolating(search.point())) {
                return false;
            }
            if (gain == Double.POSITIVE_INFINITY || value == Double.NEGATIVE_INFINITY) {
                return true;
            }
            if (!(gain > 0 && gain >= (steps < 2 ? 0 : 0.9999) * lastGain)) {
                return steps >= FEWEST_STEPS && hasRunOff(point, x) && lastGain - gain <= AIM * terms(next);
            }
            Vectors.subtract(step, next, x);
            Vectors.scale(step, GROWTH / (GROWTH - 1));
            x = next;
            value -= gain;
            lastGain = gain;
            if (Vectors.maxNorm(x) > 1e150) {
                return steps >= FEWEST_STEPS;
            }
        }
        return hasRunOff(point, x);
    }

    /** Whether the path has led far beyond its first point, and has not just crept along a constraint. */
    private boolean hasRunOff(double[] from, double[] to) {
        return IntStream.range(0, to.length)
                .anyMatch(j -> Math.abs(to[j] - from[j])
                        > 100
                                * Math.max(
                                        Math.abs(from[j] - yardsticks.start[j]),
                                        yardsticks.units.variables()[j]));
    }

    /** Drops the moves that a bound ends, and those that are slight beside the one that runs off. */
    private void keepLeading(double[] step) {
        double[] units = yardsticks.units.variables();
        double longest = 0;
        for (int j = 0; j < step.length; j++) {
            step[j] = Double.isFinite(step[j] > 0 ? program.upper()[j] : program.lower()[j]) ? 0 : step[j];
            longest = Math.max(longest, Math.abs(step[j]) / units[j]);
        }
        for (int j = 0; j < step.length; j++) {
            step[j] = Math.abs(step[j]) / units[j] < Math.min(100, 1e-4 * longest) ? 0 : step[j];
        }
    }

    /**
     * Whether a row is missed by a real part of what a variable of the objective adds to it, however large the rest.
     */
    private boolean gainsByViolating(LeastViolation.Point point) {
        double[] x = point.x();
        double[] gradient = program.gradient(x);
        double leading = 1e-3 * terms(x);
        SparsePattern pattern = program.pattern();
        for (int i = 0; i < program.rows(); i++) {
            double missed = Math.abs(program.violation(i, point.rows()[i]));
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                int j = pattern.column(k);
                double term = Math.abs(point.jacobian()[k] * x[j]);
                if (Math.abs(gradient[j] * x[j]) >= leading && term > 0 && missed > 1e-3 * term) {
                    return true;
                }
            }
        }
        return false;
    }

    private double terms(double[] x) {
        double[] gradient = program.gradient(x);
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += Math.abs(gradient[j] * x[j]);
        }
        return sum;
    }

    private boolean isOnPath(LeastViolation.Point point) {
        double[] terms = new double[program.rows()];
        program.rowTerms(point.jacobian(), point.x(), terms);
        for (int i = 0; i < terms.length; i++) {
            double allowed = ACCURACY * (terms[i] + yardsticks.rowData[i]);
            if (!(Math.abs(program.violation(i, point.rows()[i])) <= allowed)) {
                return false;
            }
        }
        return true;
    }
}
