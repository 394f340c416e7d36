package dev.tandem.lagrangian;

import dev.tandem.fit.Curve;
import dev.tandem.fit.LeastSquares;
import dev.tandem.model.Expression;
import dev.tandem.model.Functions;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Noisy samples of 3 exp(−t), which the tests of fits share. */
record Decay(double[] t, double[] y) {
    static final Curve CURVE = (t, b) -> b[0] * Math.exp(-b[1] * t);
    static final Curve.Gradient GRADIENT = (t, b, gradient) -> {
        gradient[0] = Math.exp(-b[1] * t);
        gradient[1] = -t * b[0] * gradient[0];
    };

    static Decay sample(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] t = IntStream.rangeClosed(1, 30).mapToDouble(i -> i / 8.0).toArray();
        return new Decay(
                t,
                Arrays.stream(t)
                        .map(time -> 3 * Math.exp(-time) + 0.05 * random.nextGaussian())
                        .toArray());
    }

    LeastSquares of(Curve curve, double... start) {
        return LeastSquares.curve(curve, t, y, start);
    }

    LeastSquares problem() {
        return of(CURVE, 1, 2).withGradient(GRADIENT);
    }

    /** The same fit from expressions in two variables. */
    LeastSquares in(Model model, Expression amplitude, Expression rate) {
        Parameter time = model.parameter("t", 0);
        Expression curve = amplitude.times(Functions.exp(rate.times(time).negated()));
        return LeastSquares.curve(model, curve, List.of(time), new double[][] {t}, y);
    }
}
