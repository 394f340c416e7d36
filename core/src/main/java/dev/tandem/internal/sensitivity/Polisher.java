package dev.tandem.internal.sensitivity;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.Inertia;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import java.util.Arrays;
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

    /** A quantity counts as zero within this multiple of its sampled rounding error. */
    static final double NOISE_ALLOWANCE = 1e3;

    /** It also does within this share of its largest correction, for rounding inside the functions is not sampled. */
    private static final double CORRECTION_SHARE = 1e-6;

    /** The point has converged when two steps in a row each foretell a next one that is shorter by this factor. */
    private static final double CONTRACTION = 1e-4;

    /** The relative distance of a second point, at which only exact zeros are looked for. */
    private static final double PROBE = 1e-3;

    final NonlinearProgram program;
    final int variables;
    final int items;
    final double sign;
    final ActiveSet active;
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
        evaluator = program.newEvaluator();
        corrections = PrimalDual.zero(items);
        negligible = PrimalDual.zero(items);
        double[] duals = joined(result.boundDuals(), result.duals());
        Vectors.scale(duals, sign);
        double[] lower = joined(program.lower(), program.rowLower());
        active = new ActiveSet(variables, lower, joined(program.upper(), program.rowUpper()), duals);
        at = evaluate(new PrimalDual(joined(result.values(), result.rowValues()), duals));
        system = new ActiveSystem(at);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] joined = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, joined, first.length, second.length);
        return joined;
    }

    /** Polishes the point and factors its matrix, or says why the solution has no derivatives. */
    Optional<String> polish() {
        system.factor(at, active.barrierCompliance(at.point));
        active.keepIndicated(at.point, newtonStep());
        setAsideLooseEnds();
        at = evaluate(at.point);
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
            boolean revised = active.revise(next, negligible);
            Linearization reached = evaluate(next);
            contractions = !revised && contracts(step, reached, noise, CONTRACTION) ? contractions + 1 : 0;
            at = reached;
        }
        return Optional.of("Newton's method does not converge quadratically at the solution, so the curvature or a"
                + " constraint's gradient vanishes there, or a function has a kink");
    }

    private void setAsideLooseEnds() {
        double[] x = Arrays.copyOf(at.point.values(), variables);
        // A derivative that is exactly zero at a second, arbitrary point is so everywhere.
        Random random = new Random(1);
        double[] elsewhere = new double[variables];
        Arrays.setAll(elsewhere, j -> x[j] + PROBE * random.nextDouble() * (x[j] == 0 ? 1 : x[j]));
        Vectors.project(elsewhere, active.lower, active.upper);
        double[] gradient = new double[variables];
        evaluator.gradient(elsewhere, gradient);
        IntPredicate free = j -> gradient[j] == 0
                && at.gradient[j] == 0
                && !active.holds(j)
                && active.lower[j] < x[j]
                && x[j] < active.upper[j];
        active.setAside(LooseEnds.find(at, free, active::holds), x);
    }

    /** Inactive items lose their duals, and no function is evaluated outside the variables' bounds. */
    private Linearization evaluate(PrimalDual point) {
        double[] x = new double[variables];
        Arrays.setAll(x, j -> Vectors.clamp(point.values()[j], active.lower[j], active.upper[j]));
        double[] kept = new double[items];
        Arrays.setAll(kept, k -> active.holds(k) ? point.duals()[k] : 0);
        return new Linearization(evaluator, sign, x, kept, active::holds);
    }

    private PrimalDual newtonStep() {
        double[] shifts = new double[variables];
        Arrays.setAll(shifts, j -> active.holds(j) ? active.target[j] - at.point.values()[j] : 0);
        return system.solve(at.residual(active.target), shifts);
    }

    private Optional<String> factor() {
        if (!at.isFinite()) {
            return Optional.of("a first or second derivative is not finite at the solution");
        }
        Inertia inertia = system.factor(at, active.compliance());
        if (inertia.positive() != variables) {
            return Optional.of(FLAT);
        }
        dependent = inertia.zero() > 0;
        if (dependent && inertia.zero() != active.heldRows(at.jacobianPattern) && !hasLinearConstraints()) {
            return Optional.of("the gradients of the active constraints are linearly dependent");
        }
        return system.condition() < MOST_CONDITION ? Optional.empty() : Optional.of(SINGULAR);
    }

    /** Linear constraints that are dependent here are so everywhere, and H is the same for all their duals. */
    private boolean hasLinearConstraints() {
        Random random = new Random(1);
        double[] weights = new double[items - variables];
        Arrays.setAll(weights, i -> active.holds(variables + i) ? 1 + random.nextDouble() : 0);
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
        if (active.restsOnLooseEnds(at.jacobianPattern)) {
            return Optional.of(FLAT);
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
            double left = active.holds(k) ? active.target[k] - at.point.values()[k] : step.values()[k];
            if (!(Math.abs(left) <= allowed[k])) {
                return false;
            }
        }
        return true;
    }
}
