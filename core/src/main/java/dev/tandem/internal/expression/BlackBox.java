package dev.tandem.internal.expression;

import dev.tandem.problem.InvalidInputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A user's function and the derivatives that came with it. Each gets a copy of the arguments, and zeros to fill. */
public record BlackBox(
        String name,
        int arity,
        ToDoubleFunction<double[]> function,
        @Nullable BiConsumer<double[], double[]> first,
        @Nullable BiConsumer<double[], double[]> second)
        implements External {
    @Override
    public int order() {
        return first == null ? 0 : (second == null ? 1 : 2);
    }

    @Override
    public boolean isBlackBox() {
        return true;
    }

    @Override
    public double value(double[] arguments) {
        try {
            return isDefined(arguments) ? function.applyAsDouble(arguments.clone()) : Double.NaN;
        } catch (ArrayIndexOutOfBoundsException e) {
            throw pastTheEnd(e);
        }
    }

    @Override
    public void gradient(double[] arguments, double[] gradient) {
        call(Objects.requireNonNull(first), arguments, gradient);
    }

    @Override
    public void hessian(double[] arguments, double[] hessian) {
        call(Objects.requireNonNull(second), arguments, hessian);
    }

    @Override
    public External partial(int argument) {
        if (first == null) {
            throw new InvalidInputException(
                    "a formula for the derivative of " + name + " is needed, but it was given no gradient");
        }
        return new BlackBox(
                "the derivative of " + name + " in argument " + argument,
                arity,
                arguments -> {
                    double[] gradient = new double[arity];
                    gradient(arguments, gradient);
                    return gradient[argument];
                },
                second == null ? null : (arguments, row) -> hessianRow(arguments, argument, row),
                null);
    }

    private void hessianRow(double[] arguments, int i, double[] row) {
        double[] hessian = new double[arity * arity];
        hessian(arguments, hessian);
        Arrays.setAll(row, j -> hessian[Math.max(i, j) * arity + Math.min(i, j)]);
    }

    private void call(BiConsumer<double[], double[]> derivative, double[] arguments, double[] output) {
        boolean defined = isDefined(arguments);
        Arrays.fill(output, defined ? 0 : Double.NaN);
        try {
            if (defined) {
                derivative.accept(arguments.clone(), output);
            }
        } catch (ArrayIndexOutOfBoundsException e) {
            throw pastTheEnd(e);
        }
    }

    /** The user's code is spared NaN, which it might turn into a number. */
    private static boolean isDefined(double[] arguments) {
        for (double argument : arguments) {
            if (Double.isNaN(argument)) {
                return false;
            }
        }
        return true;
    }

    private InvalidInputException pastTheEnd(ArrayIndexOutOfBoundsException e) {
        return new InvalidInputException(
                name + " went past the end of an array (" + e.getMessage() + "); its arguments number " + arity, e);
    }
}
