package dev.tandem.app.benchmark;

import dev.tandem.Tandem;
import dev.tandem.fit.Curve;
import dev.tandem.fit.Fit;
import dev.tandem.fit.LeastSquares;
import dev.tandem.problem.Status;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** A curve with its gradient, and noisy samples of it. The start is 10 to 30% off in each parameter. */
record FitCase(Curve curve, Curve.Gradient gradient, Joint joint, double[] x, double[] y, double[] start) {
    /** Value and gradient at once, which lets Hipparchus share their terms. */
    interface Joint {
        double evaluate(double x, double[] b, double[] gradient);
    }

    static FitCase named(String name, int points) {
        return switch (name) {
            case "uptake" -> sampled((x, b) -> b[0] * (1 - Math.exp(-b[1] * x)), FitCase::uptake, points, 1, 240, 0.3);
            case "logistic" ->
                sampled(
                        (x, b) -> b[0] + b[1] / (1 + Math.exp((b[2] - x) / b[3])),
                        FitCase::logistic,
                        points,
                        1,
                        10,
                        90,
                        5,
                        0.8);
            case "peak" -> sampled(FitCase::peaks, FitCase::peaks, points, 1, 20, 80, 4, 1.5);
            case "peaks" ->
                sampled(FitCase::peaks, FitCase::peaks, points, 1, 20, 80, 1.5, 0.8, 60, 4, 1, 70, 7.5, 1.5);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static FitCase sampled(Curve curve, Joint joint, int points, double noise, double... truth) {
        SplittableRandom random = new SplittableRandom(1);
        double[] start = Arrays.stream(truth)
                .map(b -> b * (1 + random.nextDouble(0.1, 0.3) * (random.nextBoolean() ? 1 : -1)))
                .toArray();
        double[] x = IntStream.rangeClosed(1, points)
                .mapToDouble(i -> 10.0 * i / points)
                .toArray();
        double[] y = Arrays.stream(x)
                .map(t -> curve.value(t, truth) + noise * random.nextGaussian())
                .toArray();
        return new FitCase(curve, joint::evaluate, joint, x, y, start);
    }

    private static double uptake(double x, double[] b, double[] gradient) {
        double decay = Math.exp(-b[1] * x);
        gradient[0] = 1 - decay;
        gradient[1] = b[0] * x * decay;
        return b[0] * (1 - decay);
    }

    private static double logistic(double x, double[] b, double[] gradient) {
        double z = (b[2] - x) / b[3];
        double share = 1 / (1 + Math.exp(z));
        gradient[0] = 1;
        gradient[1] = share;
        gradient[2] = -b[1] * share * (1 - share) / b[3];
        gradient[3] = -z * gradient[2];
        return b[0] + b[1] * share;
    }

    /** A constant, and then a height, a centre and a width for each Gaussian. */
    private static double peaks(double x, double[] b) {
        double sum = b[0];
        for (int j = 1; j < b.length; j += 3) {
            double z = (x - b[j + 1]) / b[j + 2];
            sum += b[j] * Math.exp(-z * z);
        }
        return sum;
    }

    private static double peaks(double x, double[] b, double[] gradient) {
        double sum = b[0];
        gradient[0] = 1;
        for (int j = 1; j < b.length; j += 3) {
            double z = (x - b[j + 1]) / b[j + 2];
            gradient[j] = Math.exp(-z * z);
            gradient[j + 1] = 2 * b[j] * gradient[j] * z / b[j + 2];
            gradient[j + 2] = z * gradient[j + 1];
            sum += b[j] * gradient[j];
        }
        return sum;
    }

    /** States and solves the problem. Returns the sum of squares, if the fit is optimal. */
    double tandem() {
        Fit fit = Tandem.solve(LeastSquares.curve(curve, x, y, start).withGradient(gradient));
        if (fit.status() != Status.OPTIMAL) {
            throw new IllegalStateException(fit.toString());
        }
        return 2 * fit.objective();
    }

    /** The same with Hipparchus's Levenberg-Marquardt method at its defaults. */
    double hipparchus() {
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(start)
                .target(y)
                .model(point -> {
                    double[] b = point.toArray();
                    double[] values = new double[x.length];
                    double[][] jacobian = new double[x.length][b.length];
                    for (int i = 0; i < x.length; i++) {
                        values[i] = joint.evaluate(x[i], b, jacobian[i]);
                    }
                    return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
                })
                .maxIterations(1000)
                .maxEvaluations(1000)
                .build();
        double cost = new LevenbergMarquardtOptimizer().optimize(problem).getCost();
        return cost * cost;
    }
}
