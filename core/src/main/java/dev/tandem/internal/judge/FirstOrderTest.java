package dev.tandem.internal.judge;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.Sample;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.linalg.SparsePattern;

/**
 * Measures a point against the Karush-Kuhn-Tucker conditions of the Lagrangian f − yᵀc. Each variable's reduced cost is
 * held against its own terms and curvature, and the sum of all that is left to gain against the objective.
 */
final class FirstOrderTest {
    /** A variable or a row whose whole range is worth less than tolerance times this share of the objective is idle. */
    static final double IDLE = 1e-3;

    /** The least such share, at which the default tolerance is the rounding of the objective. */
    private static final double LEAST_IDLE = 1e-5;

    /**
     * An optimal value of 0 has no digits of its own, so a share of the objective's range stands in for its size. The
     * share is tiny, since from a distant start a value of 1 looks just the same until the very end.
     */
    private static final double LEAST_SIZE = 1e-26;

    /** Huge duals that cancel make any point look stationary, so their terms count only up to this many objectives. */
    static final double DUAL_ALLOWANCE = 1e3;

    /** ∇f − Jᵀy. */
    final double[] reducedCosts;

    /** |∇f| + |J|ᵀ|y|. */
    final double[] terms;

    /** A bound on the error in each reduced cost, where derivatives are estimated. */
    final double[] error;

    /** The size against which a gain in the objective is measured. */
    double objectiveSize;

    /** The size against which the worth of one variable is measured. */
    double idleSize;

    /** What is as good as 0 for the objective, once a method can make it no smaller. */
    double negligible;

    /** The error that cancellation within its terms may leave in the objective. */
    double cancelled;

    /** A change in the objective that shows no better point. */
    double rounding;

    /** How much the objective varies over the variables' ranges, or has varied since the start. */
    double objectiveRange;

    /** What the objective may still gain, to first order. */
    double gap;

    double stationarity;
    double complementarity;

    private final SmoothProgram program;
    private final SparsePattern pattern;
    private final Yardsticks yardsticks;
    private final FeasibilityTest feasibility;
    private final Curvature curvature;
    private final double[] costScale;
    private final double[] idleWorth;

    FirstOrderTest(SmoothProgram program, Yardsticks yardsticks, FeasibilityTest feasibility, Curvature curvature) {
        this.program = program;
        this.yardsticks = yardsticks;
        this.feasibility = feasibility;
        this.curvature = curvature;
        pattern = program.pattern();
        reducedCosts = new double[program.variables()];
        terms = new double[program.variables()];
        error = new double[program.variables()];
        costScale = new double[program.variables()];
        idleWorth = new double[program.variables()];
    }

    /** Measures a point whose feasibility has just been measured. */
    void measure(Sample point, double[] y) {
        sumTerms(point, y);
        sizeObjective(point);
        gap = 0;
        stationarity = 0;
        for (int j = 0; j < terms.length; j++) {
            if (program.isFree(j)) {
                stationarity = Math.max(stationarity, measureVariable(j, point));
            }
        }
        complementarity = 0;
        for (int i = 0; i < y.length; i++) {
            if (y[i] != 0) {
                complementarity = Math.max(complementarity, measureRow(i, point, y[i]));
            }
        }
        complementarity = Math.max(complementarity, ratio(gap, objectiveSize));
    }

    private void sumTerms(Sample point, double[] y) {
        for (int j = 0; j < terms.length; j++) {
            reducedCosts[j] = point.gradient()[j];
            terms[j] = Math.abs(reducedCosts[j]);
        }
        double[] jacobian = point.jacobian();
        for (int i = 0; i < y.length; i++) {
            for (int k = pattern.start(i), end = y[i] == 0 ? k : pattern.end(i); k < end; k++) {
                double term = y[i] * jacobian[k];
                reducedCosts[pattern.column(k)] -= term;
                terms[pattern.column(k)] += Math.abs(term);
            }
        }
    }

    /** The objective's value, but no more than it varies, so that a large constant loosens no test. */
    private void sizeObjective(Sample point) {
        double overRange = 0;
        double overValue = 0;
        double lastPlace = 0;
        for (int j = 0; j < terms.length; j++) {
            double slope = Double.isFinite(point.gradient()[j]) ? Math.abs(point.gradient()[j]) : 0;
            double stiffness = program.isFree(j) ? ratio(curvature.overSize[j], yardsticks.size[j]) : 0;
            double length = Math.min(yardsticks.size[j], Math.abs(point.x()[j]));
            overRange += (slope + curvature.overRange[j]) * yardsticks.range[j];
            overValue += ((Double.isFinite(terms[j]) ? terms[j] : 0) + stiffness * length) * length;
            double ulps = FeasibilityTest.ROUNDING * point.x()[j];
            lastPlace += stiffness * ulps * ulps;
        }
        double progress = Math.abs(point.objective() - yardsticks.startObjective);
        objectiveRange = Math.max(overRange, Double.isFinite(progress) ? progress : 0);
        double value = Math.abs(point.objective());
        value = Vectors.clamp(objectiveRange, 1e-5 * value, value);
        double before =
                yardsticks.startObjective == 0 ? yardsticks.units.objective() : Math.abs(yardsticks.startObjective);
        double zero = LEAST_SIZE * Math.min(overRange, before);
        zero = value <= 1e-8 * zero ? zero : 0; // an objective with digits of its own is held to them
        // With the default tolerance, what the rounding of the variables is worth need not be gained.
        double least = zero + Math.min(1e9 * lastPlace, 1e-7 * before);
        objectiveSize = Math.max(value, least);
        idleSize = Math.max(IDLE * value, least);
        // An objective is as good as 0 if its own terms cancel to that, or if it has faded away with all its slopes.
        double faded = 1e-20 * before;
        negligible = overRange <= faded ? faded : 1e-12 * Math.min(overValue, before);
        cancelled = FeasibilityTest.ROUNDING * overValue;
        rounding = value <= negligible ? Math.max(0, point.objective()) + cancelled : Math.min(cancelled, 1e-6 * value);
    }

    private double measureVariable(int j, Sample point) {
        double range = yardsticks.range[j];
        double size = yardsticks.size[j];
        double slope = Math.abs(point.gradient()[j]);
        double allowed = slope + DUAL_ALLOWANCE * Math.max(objectiveRange, objectiveSize) / range;
        costScale[j] = Math.min(terms[j], allowed) + curvature.overSize[j];
        // A large cost elsewhere does not make idle a variable that has a cost of its own.
        double own = yardsticks.startWorth[j] + slope * range;
        idleWorth[j] = own > 0 ? Vectors.clamp(own, LEAST_IDLE * idleSize, idleSize) : idleSize;
        double cost = reducedCosts[j];
        if (error[j] > 0) {
            return Math.max(measureCost(j, point, cost - error[j], size), measureCost(j, point, cost + error[j], size));
        }
        return cost == 0 ? 0 : measureCost(j, point, cost, size);
    }

    private double measureCost(int j, Sample point, double cost, double size) {
        double room = room(j, point.x()[j], cost);
        if (room == 0 && !Double.isNaN(cost)) {
            return 0;
        }
        double pull = Math.abs(cost);
        double reach = Math.min(room, yardsticks.range[j]);
        double beyondRounding = Math.max(0, pull - FeasibilityTest.ROUNDING * costScale[j]);
        gap += beyondRounding * Math.min(reach, ratio(pull * size, curvature.overSize[j]));
        double ownTerms = ratio(pull, costScale[j]) * Math.min(1, room / size);
        // A variable near zero needs no digits of its own if its Newton step is short and gains next to nothing.
        double step = pull / curvature.overRange[j];
        double newton = Math.max(step, ratio(pull * step * yardsticks.range[j], idleWorth[j]));
        // Nor does one that is next to its bound, if going there gains next to nothing.
        double own = pull * yardsticks.range[j];
        double beside = Math.max(room / yardsticks.range[j], ratio(pull * room, Math.min(own, objectiveSize)));
        return Math.min(Math.min(Math.min(ownTerms, newton), beside), ratio(pull * reach, idleWorth[j]));
    }

    /** How far a variable can move against a reduced cost, beyond the rounding of its value. */
    double room(int j, double x, double cost) {
        double distance = cost > 0 ? x - program.lower()[j] : program.upper()[j] - x;
        return Math.max(0, distance - FeasibilityTest.ROUNDING * Math.abs(x));
    }

    /** How far a row is from the bound that its dual points at, beyond rounding. */
    double rowRoom(int i, double value, double dual) {
        double distance = dual > 0 ? value - program.rowLower()[i] : program.rowUpper()[i] - value;
        return program.rowLower()[i] == program.rowUpper()[i] ? 0 : Math.max(0, distance - feasibility.rounding[i]);
    }

    /** A row's dual is treated as the reduced cost of its slack. */
    private double measureRow(int i, Sample point, double dual) {
        double pull = Math.abs(dual);
        gap += pull * feasibility.excess[i];
        double room = rowRoom(i, point.rows()[i], dual);
        if (room == 0) {
            return 0;
        }
        double range = 0;
        double share = 0;
        double idle = idleSize;
        for (int k = pattern.start(i); k < pattern.end(i); k++) {
            int j = pattern.column(k);
            double slope = Math.abs(point.jacobian()[k]);
            if (slope > 0 && program.isFree(j)) {
                range += slope * yardsticks.range[j];
                share = Math.max(share, ratio(pull * slope, costScale[j]));
                idle = Math.min(idle, idleWorth[j]);
            }
        }
        double worth = pull * Math.min(room, range);
        gap += worth;
        return Math.min(share * Math.min(1, ratio(room, feasibility.rowSize[i])), ratio(worth, idle));
    }

    /** A quotient in which 0 over 0 is 0. */
    static double ratio(double amount, double size) {
        return amount == 0 ? 0 : amount / size;
    }
}
