package dev.tandem.internal.sensitivity;

import static dev.tandem.internal.sensitivity.ActiveSystem.INACTIVE;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.Inertia;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;

/**
 * Takes a solver's point to the exact solution beside it, by Newton steps on the active constraints. A solver's own
 * slacks and duals are only small where they should vanish, and what is small depends on the units. After these steps
 * they vanish to rounding, which can be measured. Steps that do not converge at Newton's rate show a degenerate point.
 */
final class Polisher {
    private static final String FLAT = "the objective is flat to rounding, or curves the wrong way, along some"
            + " direction that the active constraints allow";
    private static final String SINGULAR = "the optimality conditions are singular to rounding: the solution is not"
            + " isolated, or the active constraints are linearly dependent";

    private static final int MOST_STEPS = 15;

    /** A matrix is singular to rounding beyond this condition number. */
    private static final double MOST_CONDITION = 1e13;

    /** A quantity counts as zero up to this multiple of its sampled noise, */
    static final double NOISE_ALLOWANCE = 1e3;

    /** and this share of the largest correction that it needed. */
    private static final double CORRECTION_SHARE = 1e-6;

    /** The point has converged when two steps in a row each foretell a next one that is shorter by this factor. */
    private static final double CONTRACTION = 1e-4;

    private static final double PROBE = 1e-3;

    final NonlinearProgram program;
    final int variables;
    final int items;
    final double sign;
    final double[] lower;
    final double[] upper;

    /** For each item, the bound that holds it; NaN if none does. */
    final double[] target;

    /** The items that the solution leaves undetermined; see {@link LooseEnds}. */
    final BitSet loose = new BitSet();

    final ActiveSystem system;
    Linearization at;

    /** For each value and dual, the largest size that counts as zero. */
    PrimalDual negligible;

    /** Whether the active constraints depend on each other, in a way that leaves only the duals open. */
    boolean dependent;

    private final Evaluator evaluator;
    private final PrimalDual corrections;

    Polisher(Result result) {
        program = result.program();
        variables = program.variables();
        items = variables + program.rows();
        sign = program.sense().sign();
        lower = joined(program.lower(), program.rowLower());
        upper = joined(program.upper(), program.rowUpper());
        evaluator = program.newEvaluator();
        target = new double[items];
        corrections = PrimalDual.zero(items);
        negligible = PrimalDual.zero(items);
        double[] duals = joined(result.boundDuals(), result.duals());
        Vectors.scale(duals, sign);
        for (int k = 0; k < items; k++) {
            double bound = duals[k] > 0 ? lower[k] : upper[k];
            boolean candidate = lower[k] == upper[k] || (duals[k] != 0 && Double.isFinite(bound));
            target[k] = candidate ? bound : Double.NaN;
        }
        at = evaluate(new PrimalDual(joined(result.values(), result.rowValues()), duals));
        system = new ActiveSystem(at);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] joined = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, joined, first.length, second.length);
        return joined;
    }

    boolean isActive(int item) {
        return !Double.isNaN(target[item]);
    }

    /** Polishes the point and factors its matrix, or says why the solution has no derivatives. */
    Optional<String> polish() {
        guessActiveSet();
        setAsideLooseEnds();
        int contractions = 0;
        for (int count = 0; count < MOST_STEPS; count++) {
            Optional<String> defect = factor();
            if (defect.isPresent()) {
                return defect;
            }
            PrimalDual noise = system.noise(at.residualTerms());
            PrimalDual step = newtonStep();
            if (contractions == 2) {
                return review(step, noise);
            }
            corrections.cover(step);
            negligible = allowance(noise, NOISE_ALLOWANCE, CORRECTION_SHARE);
            PrimalDual next = at.point.plus(step);
            boolean revised = reviseActiveSet(next);
            Linearization reached = evaluate(next);
            contractions = !revised && contracts(step, reached, noise, CONTRACTION) ? contractions + 1 : 0;
            at = reached;
        }
        return Optional.of("Newton's method does not converge quadratically at the solution, so the curvature or a"
                + " constraint's gradient vanishes there, or a function has a kink");
    }

    /**
     * The indicators of Tapia (El-Bakry, Tapia and Zhang, 1994). A primal-dual step towards μ = 0 removes, in sum, all
     * of a slack and its dual. The constraint is active if the slack loses the larger share.
     */
    private void guessActiveSet() {
        double[] values = at.point.values();
        double[] compliance = new double[items];
        for (int k = 0; k < items; k++) {
            double ratio = (values[k] - target[k]) / at.point.duals()[k];
            compliance[k] = !isActive(k) ? INACTIVE : lower[k] == upper[k] || !(ratio > Double.MIN_NORMAL) ? 0 : ratio;
        }
        system.factor(at, compliance);
        PrimalDual step = newtonStep();
        for (int k = 0; k < items; k++) {
            if (compliance[k] > 0 && !(step.values()[k] / (target[k] - values[k]) > 0.5)) {
                target[k] = Double.NaN;
            }
        }
    }

    /** Fixes the undetermined variables where they are and frees their rows, which changes nothing for the rest. */
    private void setAsideLooseEnds() {
        double[] x = Arrays.copyOf(at.point.values(), variables);
        // A derivative that is exactly zero at a second, arbitrary point is so everywhere.
        Random random = new Random(1);
        double[] elsewhere = new double[variables];
        Arrays.setAll(elsewhere, j -> x[j] + PROBE * random.nextDouble() * (x[j] == 0 ? 1 : x[j]));
        Vectors.project(elsewhere, lower, upper);
        double[] gradient = new double[variables];
        evaluator.gradient(elsewhere, gradient);
        IntPredicate free =
                j -> gradient[j] == 0 && at.gradient[j] == 0 && !isActive(j) && lower[j] < x[j] && x[j] < upper[j];
        loose.or(LooseEnds.find(at, free, this::isActive));
        loose.stream().forEach(k -> {
            target[k] = k < variables ? x[k] : Double.NaN;
            lower[k] = k < variables ? x[k] : Double.NEGATIVE_INFINITY;
            upper[k] = k < variables ? x[k] : Double.POSITIVE_INFINITY;
        });
        at = evaluate(at.point);
    }

    /** Inactive items lose their duals, and no function is evaluated outside the variables' bounds. */
    private Linearization evaluate(PrimalDual point) {
        double[] x = new double[variables];
        Arrays.setAll(x, j -> Vectors.clamp(point.values()[j], lower[j], upper[j]));
        double[] kept = new double[items];
        Arrays.setAll(kept, k -> isActive(k) ? point.duals()[k] : 0);
        return new Linearization(evaluator, sign, x, kept, this::isActive);
    }

    private PrimalDual newtonStep() {
        double[] shifts = new double[variables];
        Arrays.setAll(shifts, j -> isActive(j) ? target[j] - at.point.values()[j] : 0);
        return system.solve(at.residual(target), shifts);
    }

    private Optional<String> factor() {
        if (!at.isFinite()) {
            return Optional.of("a first or second derivative is not finite at the solution");
        }
        double[] compliance = new double[items];
        Arrays.setAll(compliance, k -> isActive(k) ? 0 : INACTIVE);
        Inertia inertia = system.factor(at, compliance);
        if (inertia.positive() != variables) {
            return Optional.of(FLAT);
        }
        dependent = inertia.zero() > 0;
        if (dependent && inertia.zero() != heldRows() && !hasLinearConstraints()) {
            return Optional.of("the gradients of the active constraints are linearly dependent");
        }
        return system.condition() < MOST_CONDITION ? Optional.empty() : Optional.of(SINGULAR);
    }

    /** The active rows in which a bound holds every variable. They repeat those bounds, and steer nothing else. */
    private int heldRows() {
        int count = 0;
        for (int i = 0; i < items - variables; i++) {
            boolean held = isActive(variables + i);
            for (int k = at.jacobianPattern.start(i); held && k < at.jacobianPattern.end(i); k++) {
                held = isActive(at.jacobianPattern.column(k));
            }
            count += held ? 1 : 0;
        }
        return count;
    }

    /** Linear constraints that are dependent here are so everywhere, and H is the same for all their duals. */
    private boolean hasLinearConstraints() {
        Random random = new Random(1);
        double[] weights = new double[items - variables];
        Arrays.setAll(weights, i -> isActive(variables + i) ? 1 + random.nextDouble() : 0);
        double[] curvature = new double[at.hessian.length];
        evaluator.hessian(Arrays.copyOf(at.point.values(), variables), 0, weights, curvature);
        return Vectors.maxNorm(curvature) == 0;
    }

    private PrimalDual allowance(PrimalDual noise, double noiseFactor, double correctionShare) {
        PrimalDual sum = PrimalDual.zero(items);
        Arrays.setAll(
                sum.values(),
                k -> noiseFactor * noise.values()[k]
                        + correctionShare * corrections.values()[k]);
        Arrays.setAll(
                sum.duals(),
                k -> noiseFactor * noise.duals()[k]
                        + correctionShare * corrections.duals()[k]);
        return sum;
    }

    /** Releases the items whose duals vanish at a point, and holds those that cross a bound. Says if any did. */
    private boolean reviseActiveSet(PrimalDual point) {
        double[] values = point.values();
        double[] duals = point.duals();
        boolean revised = false;
        for (int k = 0; k < items; k++) {
            if (isActive(k)) {
                values[k] = target[k];
                if (lower[k] < upper[k]
                        && (target[k] == lower[k] ? duals[k] : -duals[k])
                                <= negligible.duals()[k]) {
                    target[k] = Double.NaN;
                    revised = true;
                }
            } else if (Math.max(lower[k] - values[k], values[k] - upper[k])
                    > negligible.values()[k]) {
                target[k] = values[k] < lower[k] ? lower[k] : upper[k];
                revised = true;
            }
        }
        return revised;
    }

    /**
     * Whether the step after this one is shorter by a factor. It is foretold from the change of the matrix, since a
     * real one may be nothing but noise.
     */
    private boolean contracts(PrimalDual step, Linearization reached, PrimalDual noise, double factor) {
        double[] remainder = reached.times(step);
        Vectors.addScaled(remainder, -1, at.times(step));
        PrimalDual next = system.solve(remainder, new double[variables]);
        for (int j = 0; j < variables; j++) {
            double allowed = factor * (Math.abs(step.values()[j]) + noise.values()[j]);
            if (!(Math.abs(next.values()[j])
                    <= allowed + NOISE_ALLOWANCE * Vectors.EPSILON * corrections.values()[j])) {
                return false;
            }
        }
        return true;
    }

    /** The last tests, at a point that has converged. A matrix that rounding errors can change may be singular. */
    private Optional<String> review(PrimalDual step, PrimalDual noise) {
        for (int k = variables; k < items; k++) {
            if (isActive(k) && LooseEnds.involves(at.jacobianPattern, k - variables, loose)) {
                return Optional.of(FLAT); // the row became active after they were set aside
            }
        }
        PrimalDual error = system.roundingError(at.residualTerms());
        if (!contracts(error, evaluate(at.point.plus(error)), noise, 1)) {
            return Optional.of(SINGULAR);
        }
        return isSpent(step, noise) ? Optional.empty() : Optional.of("the functions are not smooth at the solution");
    }

    /** Whether nothing is left to correct. A kink is not seen in the matrix, but sends the steps to and fro. */
    private boolean isSpent(PrimalDual step, PrimalDual noise) {
        double[] allowed =
                allowance(noise, NOISE_ALLOWANCE * NOISE_ALLOWANCE, CONTRACTION).values();
        for (int k = 0; k < items; k++) {
            double left = isActive(k) ? target[k] - at.point.values()[k] : step.values()[k];
            if (!(Math.abs(left) <= allowed[k])) {
                return false;
            }
        }
        return true;
    }
}
