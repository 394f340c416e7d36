package dev.tandem.internal.expression.network;

import dev.tandem.internal.difference.AdaptiveJacobian;
import dev.tandem.internal.difference.ColumnComparison;
import dev.tandem.internal.difference.DifferenceJacobian;
import dev.tandem.internal.difference.Domain;
import dev.tandem.internal.difference.Noise;
import dev.tandem.internal.expression.External;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.DerivativeCheck;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Calls an external function, and differences it where a derivative is missing. Differences move the function's own
 * arguments, so their cost does not depend on how many variables lie behind those.
 */
final class LiveSite implements Site {
    private final Call call;
    private final External function;
    private final Limits limits;
    private final double[] arguments;
    private final double[] point;
    private final double[] gradient;
    private final double[] fullGradient;
    private double[] fullHessian = {};
    private double[] hessian = {};
    private @Nullable Domain domain;
    private @Nullable AdaptiveJacobian differences;

    /** For each varying argument, the interval that differences must stay in, and its nominal size or 0. */
    record Limits(double[] lower, double[] upper, double[] nominalSizes) {}

    LiveSite(Call call, Limits limits) {
        this.call = call;
        this.limits = limits;
        function = call.function();
        arguments = new double[function.arity()];
        fullGradient = new double[function.arity()];
        point = new double[call.varying().length];
        gradient = new double[point.length];
    }

    @Override
    public double value(double[] slots) {
        read(slots);
        return function.value(arguments);
    }

    @Override
    public double[] gradient(double[] slots) {
        if (!read(slots) && function.order() == 0) {
            Arrays.fill(gradient, Double.NaN);
        } else if (point.length > 0) {
            gradientAt(point, gradient);
        }
        return gradient;
    }

    @Override
    public double[] hessian(double[] slots) {
        read(slots);
        int[] varying = call.varying();
        boolean exact = function.order() == 2;
        if (hessian.length == 0) {
            hessian = new double[call.pairs()];
            fullHessian = new double[arguments.length * arguments.length];
        }
        if (exact) {
            function.hessian(arguments, fullHessian);
        } else {
            // The program declares no second derivatives; this serves problems that difference all others too.
            SparsePattern square = SparsePattern.dense(point.length, point.length);
            new DifferenceJacobian(this::gradientAt, square, limits.lower(), limits.upper())
                    .evaluate(point, fullHessian);
        }
        for (int i = 0, k = 0; i < point.length; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[k++] = fullHessian[exact ? varying[i] * arguments.length + varying[j] : i * point.length + j];
            }
        }
        return hessian;
    }

    /** The noise in the value and the error in each derivative. */
    AdaptiveJacobian.Bounds errors(double[] slots) {
        if (!read(slots) || point.length == 0) {
            return new AdaptiveJacobian.Bounds(new double[1], new double[point.length]);
        }
        return function.order() == 0
                ? differences().boundsAt(point)
                : new AdaptiveJacobian.Bounds(
                        Noise.bounds(this::valueAt, 1, point, domain()), new double[point.length]);
    }

    /** A clause that names a supplied derivative that disagrees with the function, if one does. */
    Optional<String> mismatch(double[] slots) {
        if (!read(slots) || point.length == 0 || function.order() == 0) {
            return Optional.empty();
        }
        gradientAt(point, gradient);
        return ColumnComparison.spotCheck(point, domain())
                .compare(this::valueAt, SparsePattern.dense(1, point.length), gradient, false)
                .stream()
                .findFirst()
                .map(wrong -> new DerivativeCheck.Mismatch(
                                "the derivative of " + function.name() + " in argument "
                                        + call.varying()[wrong.column()],
                                wrong.supplied(),
                                wrong.estimated())
                        .toString());
    }

    /** Reads the arguments, and returns whether the varying ones are finite. */
    private boolean read(double[] slots) {
        for (int k = 0; k < arguments.length; k++) {
            arguments[k] = slots[call.slots()[k]];
        }
        for (int k = 0; k < point.length; k++) {
            point[k] = arguments[call.varying()[k]];
        }
        if (function.order() == 0) {
            Vectors.project(point, limits.lower(), limits.upper()); // rounding may have put an argument just outside
        }
        return Vectors.isFinite(point);
    }

    private double[] argumentsAt(double[] varying) {
        for (int k = 0; k < varying.length; k++) {
            arguments[call.varying()[k]] = varying[k];
        }
        return arguments;
    }

    private void valueAt(double[] varying, double[] output) {
        output[0] = function.value(argumentsAt(varying));
    }

    private void gradientAt(double[] varying, double[] output) {
        if (function.order() == 0) {
            differences().evaluate(varying, output);
            return;
        }
        function.gradient(argumentsAt(varying), fullGradient);
        for (int k = 0; k < output.length; k++) {
            output[k] = fullGradient[call.varying()[k]];
        }
    }

    private AdaptiveJacobian differences() {
        if (differences == null) {
            differences = new AdaptiveJacobian(this::valueAt, SparsePattern.dense(1, point.length), domain());
        }
        return differences;
    }

    /** The first point at which it is needed takes the part of the start. */
    private Domain domain() {
        if (domain == null) {
            domain = new Domain(limits.lower(), limits.upper(), point.clone(), limits.nominalSizes());
        }
        return domain;
    }
}
