package dev.tandem.lagrangian.internal.marquardt;

import dev.tandem.internal.fit.FitFunctions;
import dev.tandem.internal.fit.FitPoint;
import dev.tandem.internal.fit.GaussNewtonModel;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Monitor;
import dev.tandem.spi.RadiusRule;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** One run of Levenberg-Marquardt steps, with the memory that it needs. */
final class Descent {
    /** A step is taken if it gains this share of what the model predicts. */
    private static final double LEAST_RATIO = 1e-4;

    /** Below this share the region shrinks, even if the step is taken. */
    private static final double POOR_RATIO = 0.25;

    /** Below this share a step is worth correcting. */
    private static final double GOOD_RATIO = 0.75;

    /** Keeps the squares of scaled steps finite. */
    private static final double LARGEST_SCALE = 1e30;

    /** Steps whose gain is lost in rounding may fail to lower the least offset this many times in a row. */
    private static final int MOST_IDLE_STEPS = 10;

    /**
     * The method's settings.
     *
     * @param initialRadius relative to the size of the residuals
     * @param leastInfluence the least share of its length that a column of the Jacobian may keep in one step
     * @param largestBend the longest second-order correction, relative to its step
     */
    record Settings(
            RadiusRule radiusRule,
            LinearSolver linearSolver,
            double initialRadius,
            double leastInfluence,
            double largestBend) {}

    private final Settings settings;
    private final Monitor monitor;
    private final LongSupplier evaluations;
    private final GaussNewtonModel model;
    private final DampedStep step;

    /** The greatest length that each column has had: Moré's scaling D. */
    private final double[] longest;

    private final double[] scales;
    private final double[] end;
    private final double[] bentEnd;
    private FitPoint point;
    private FitPoint trial;

    /** Bounds ‖D s‖, and so has the unit of the residuals. */
    private double radius;

    private boolean measurable = true;

    /** Starts a run, after others that have spent that many evaluations. */
    Descent(NonlinearProgram program, Settings settings, Monitor monitor, long spent) {
        this.settings = settings;
        this.monitor = monitor;
        FitFunctions functions = new FitFunctions(program);
        LongSupplier own = functions.evaluations();
        evaluations = () -> spent + own.getAsLong();
        monitor.countEvaluations(evaluations);
        point = functions.start();
        trial = new FitPoint(functions);
        longest = new double[functions.parameters()];
        scales = new double[longest.length];
        end = new double[longest.length];
        bentEnd = new double[longest.length];
        model = new GaussNewtonModel(functions, settings.linearSolver());
        step = new DampedStep(functions, model, scales);
        radius = settings.initialRadius() * point.size();
    }

    long evaluations() {
        return evaluations.getAsLong();
    }

    /** The best point so far. */
    double[] x() {
        return point.x();
    }

    StopReason run() {
        Supplier<double[]> copy = () -> point.x().clone();
        double leastOffset = Double.POSITIVE_INFINITY;
        double previousReach = Double.POSITIVE_INFINITY;
        int idleSteps = 0;
        while (true) {
            model.moveTo(point);
            double offset = model.offset();
            monitor.report("", point.objective(), 0, offset, copy, new Detail("damping", step.lambda()));
            double reach = offset * point.size();
            if (offset <= monitor.tolerance() || (reach <= point.rounding() && reach > previousReach / 2)) {
                return StopReason.CONVERGED;
            }
            if (monitor.mustStop()) {
                return monitor.limit();
            }
            idleSteps = measurable || offset < leastOffset ? 0 : idleSteps + 1;
            leastOffset = measurable ? offset : Math.min(leastOffset, offset);
            previousReach = reach;
            rescale();
            if (idleSteps > MOST_IDLE_STEPS || !advance()) {
                return monitor.isInterrupted() ? monitor.limit() : StopReason.STALLED;
            }
        }
    }

    private void rescale() {
        for (int j = 0; j < scales.length; j++) {
            double length = point.length(j);
            longest[j] = Math.max(longest[j], length);
            scales[j] = length > 0 ? Math.min(LARGEST_SCALE, longest[j] / length) : 1;
        }
    }

    /** Shrinks the region until a step succeeds. Returns false if none is left to try. */
    private boolean advance() {
        RadiusRule rule = settings.radiusRule();
        for (boolean retry = false; !retry || !monitor.isInterrupted(); retry = true) {
            step.find(point.x(), radius / point.size(), retry, end);
            double length = step.length() * point.size();
            double predicted = step.predictedDecrease();
            if (!(predicted > Vectors.EPSILON * Vectors.EPSILON)) {
                return false;
            }
            double ratio = tryStep(predicted);
            radius = ratio >= POOR_RATIO ? rule.accepted(radius, length, ratio) : rule.rejected(radius, length);
            if (ratio >= LEAST_RATIO) {
                FitPoint previous = point;
                point = trial;
                trial = previous;
                return true;
            }
        }
        return false;
    }

    /** The actual decrease over the predicted one; 0 for a point that cannot be used. */
    private double tryStep(double predicted) {
        if (!trial.moveTo(end)) {
            return 0;
        }
        double decrease = point.decreaseTo(trial);
        measurable = Math.max(predicted, Math.abs(decrease)) > 10 * point.decreaseError();
        if (measurable && decrease < GOOD_RATIO * predicted) {
            decrease = accelerate(decrease);
        }
        if ((measurable && decrease < LEAST_RATIO * predicted) || !trial.differentiate() || flattens()) {
            return 0;
        }
        return (measurable ? decrease : point.decreaseBySlopes(trial)) / predicted;
    }

    /** Moves the trial point to the end of the bent step if that is better, and returns its decrease. */
    private double accelerate(double straight) {
        if (settings.largestBend() == 0 || !step.bend(point, trial, settings.largestBend(), bentEnd)) {
            return straight;
        }
        if (trial.moveTo(bentEnd) && point.decreaseTo(trial) > straight) {
            return point.decreaseTo(trial);
        }
        return straight > 0 && trial.moveTo(end) ? straight : 0;
    }

    /** Whether the step takes a parameter out onto a plateau, from which no slope would bring it back. */
    private boolean flattens() {
        double least = settings.leastInfluence() * Math.min(1, trial.size() / point.size());
        for (int j = 0; j < scales.length; j++) {
            if (trial.length(j) < least * point.length(j)) {
                return true;
            }
        }
        return false;
    }
}
