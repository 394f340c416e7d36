package dev.tandem.internal.expression.network;

import dev.tandem.internal.difference.AdaptiveJacobian;
import dev.tandem.internal.difference.UncertainDerivatives;
import dev.tandem.nlp.Evaluator;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * An evaluator of functions that call a user's code. Errors are measured at each call. To see what they do to the
 * program's functions, the network is run again with each call's value and slopes moved by their errors: once all
 * upwards, which shows a common bias, and a few times with random signs, which shows what that would cancel.
 */
final class BlackBoxEvaluator extends NetworkEvaluator implements UncertainDerivatives {
    private static final int RANDOM_TRIALS = 8;

    private final CompiledFunctions functions;
    private final double[] parameters;
    private final Call[] calls;
    private final LiveSite[] sites;

    BlackBoxEvaluator(CompiledFunctions functions, double[] parameters, LiveSite[] sites) {
        super(functions, parameters, sites);
        this.functions = functions;
        this.parameters = parameters;
        this.sites = sites;
        calls = functions.network().calls();
    }

    @Override
    public Optional<String> mismatchAt(double[] x) {
        double[] slots = slotsAt(x);
        Optional<String> mismatch = Optional.empty();
        for (int c = 0; c < calls.length && mismatch.isEmpty(); c++) {
            mismatch = calls[c].function().isBlackBox() ? sites[c].mismatch(slots) : mismatch;
        }
        return mismatch;
    }

    @Override
    public Errors errorsAt(double[] x) {
        double[] slots = slotsAt(x);
        Tangent[] tangents = new Tangent[calls.length];
        AdaptiveJacobian.Bounds[] errors = new AdaptiveJacobian.Bounds[calls.length];
        for (int c = 0; c < calls.length; c++) {
            Call call = calls[c];
            errors[c] = call.function().isBlackBox()
                    ? sites[c].errors(slots)
                    : new AdaptiveJacobian.Bounds(new double[1], new double[call.varying().length]);
            double value = slots[functions.network().variables() + call.stage()];
            tangents[c] =
                    new Tangent(call, slots, value, sites[c].gradient(slots).clone());
        }
        double[][] center = outputs(tangents, x);
        double[][] largest = new double[center.length][];
        Arrays.setAll(largest, k -> new double[center[k].length]);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial <= RANDOM_TRIALS; trial++) {
            DoubleSupplier signs = trial == 0 ? () -> 1 : () -> random.nextBoolean() ? 1 : -1;
            Tangent[] moved = new Tangent[calls.length];
            Arrays.setAll(moved, c -> tangents[c].movedBy(errors[c], signs));
            double[][] outputs = outputs(moved, x);
            for (int k = 0; k < outputs.length; k++) {
                widen(largest[k], center[k], outputs[k]);
            }
        }
        return new Errors(largest[0][0], largest[1], largest[2], largest[3]);
    }

    /** The objective, the rows, the gradient and the Jacobian, without any call of the user's code. */
    private double[][] outputs(Tangent[] tangents, double[] x) {
        Evaluator evaluator = new NetworkEvaluator(functions, parameters, tangents);
        double[] rows = new double[functions.network().rows()];
        double[] gradient = new double[x.length];
        double[] jacobian = new double[jacobianPattern().size()];
        evaluator.constraints(x, rows);
        evaluator.gradient(x, gradient);
        evaluator.jacobian(x, jacobian);
        return new double[][] {{evaluator.objective(x)}, rows, gradient, jacobian};
    }

    private static void widen(double[] largest, double[] center, double[] moved) {
        for (int i = 0; i < largest.length; i++) {
            double change = Math.abs(moved[i] - center[i]);
            largest[i] = Double.isNaN(change) ? Double.POSITIVE_INFINITY : Math.max(largest[i], change);
        }
    }

    /** A call's linearisation about the given slots, which passes on the errors of any calls in its arguments. */
    private static final class Tangent implements Site {
        private final Call call;
        private final double[] origin;
        private final double value;
        private final double[] slopes;

        Tangent(Call call, double[] origin, double value, double[] slopes) {
            this.call = call;
            this.origin = origin;
            this.value = value;
            this.slopes = slopes;
        }

        Tangent movedBy(AdaptiveJacobian.Bounds errors, DoubleSupplier signs) {
            double[] moved = new double[slopes.length];
            Arrays.setAll(moved, k -> slopes[k] + signs.getAsDouble() * errors.entries()[k]);
            return new Tangent(call, origin, value + signs.getAsDouble() * errors.noise()[0], moved);
        }

        @Override
        public double value(double[] slots) {
            double sum = value;
            for (int k = 0; k < slopes.length; k++) {
                int slot = call.slotOfVarying(k);
                sum += slots[slot] == origin[slot] ? 0 : slopes[k] * (slots[slot] - origin[slot]);
            }
            return sum;
        }

        @Override
        public double[] gradient(double[] slots) {
            return slopes;
        }

        @Override
        public double[] hessian(double[] slots) {
            return new double[call.pairs()];
        }
    }
}
