package dev.tandem.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.internal.difference.UncertainDerivatives;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DifferenceErrorsTest {
    /** A function of t, its derivative, and the largest acceptable bound on the derivative's error for |t| ≤ 1. */
    private record Shape(String name, DoubleUnaryOperator value, DoubleUnaryOperator slope, double accuracy) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape("peak", t -> -Math.exp(-t * t), t -> 2 * t * Math.exp(-t * t), 1e-6),
            new Shape("sine", Math::sin, Math::cos, 1e-6),
            new Shape("line", t -> 3 * t + 1, t -> 3, 1e-6),
            new Shape("valley", t -> t * t * (1 + t / 4), t -> 2 * t + 0.75 * t * t, 1e-6),
            new Shape("float", t -> (float) (1000 + t * t), t -> 2 * t, 0.03),
            new Shape("float cosh", t -> (float) Math.cosh(t), Math::sinh, 1e-3),
            new Shape("offset", t -> 1e12 + t * t, t -> 2 * t, 0.1),
            new Shape("six decimals", t -> Math.rint(1e6 * Math.exp(t)) / 1e6, Math::exp, 5e-3),
            new Shape("one coarse term", t -> (1e6 + Math.exp(t)) - 1e6 + t / 3, t -> Math.exp(t) + 1.0 / 3, 1e-4),
            new Shape("noisy", t -> Math.cosh(t) + 1e-6 * noise(t), Math::sinh, 1e-2));

    private static double noise(double t) {
        return new SplittableRandom(Double.doubleToLongBits(t)).nextDouble(-1, 1);
    }

    private static double slope(Evaluator evaluator, double x) {
        double[] gradient = new double[1];
        evaluator.gradient(new double[] {x}, gradient);
        return gradient[0];
    }

    private static UncertainDerivatives.Errors errors(Evaluator evaluator, double... x) {
        return ((UncertainDerivatives) evaluator).errorsAt(x);
    }

    private static Optional<String> mismatch(Callbacks problem, double... x) {
        return ((UncertainDerivatives) problem.build().newEvaluator()).mismatchAt(x);
    }

    /** A shape in a variable of a random unit and origin, at a random point or at t = 0, and perhaps on a bound. */
    private record Case(Shape shape, double unit, double origin, double scale, double x, boolean onBound) {
        static Case random(Shape shape, SplittableRandom random) {
            double unit = Math.pow(10, random.nextDouble(-9, shape.name().equals("one coarse term") ? 3 : 9));
            double origin = random.nextBoolean() ? 0 : unit * Math.pow(10, random.nextDouble(0, 7));
            double x = origin + (random.nextInt(3) == 0 ? 0 : unit * random.nextDouble(-1, 1));
            return new Case(shape, unit, origin, Math.pow(10, random.nextDouble(-9, 9)), x, random.nextInt(4) == 0);
        }

        Callbacks problem() {
            double lower = onBound ? x : Double.NEGATIVE_INFINITY;
            return Callbacks.minimize(1, p -> {
                        assertTrue(p[0] >= lower);
                        return scale * shape.value().applyAsDouble((p[0] - origin) / unit);
                    })
                    .bounds(new double[] {lower}, new double[] {Double.POSITIVE_INFINITY})
                    .start(origin);
        }

        double slope(double at) {
            return scale / unit * shape.slope().applyAsDouble((at - origin) / unit);
        }

        @Override
        public String toString() {
            return shape.name() + " in unit " + unit + " from " + origin + " at " + x + (onBound ? ", a bound" : "");
        }
    }

    @Test
    void errorBoundsHoldAndAreTightInAnyUnits() {
        SplittableRandom random = new SplittableRandom(1);
        for (Shape shape : SHAPES) {
            for (int trial = 0; trial < 40; trial++) {
                Case drawn = Case.random(shape, random);
                Evaluator evaluator = drawn.problem().build().newEvaluator();
                double slope = slope(evaluator, drawn.x());
                double bound = errors(evaluator, drawn.x()).gradient()[0];
                assertEquals(drawn.slope(drawn.x()), slope, bound, drawn::toString);
                double allowed = shape.accuracy() * (drawn.onBound() ? 4 : 1);
                assertEquals(0, bound * drawn.unit() / drawn.scale(), allowed, drawn::toString);
            }
        }
    }

    @Test
    void aWrongSlopeIsNamedAndARightOneIsNotInAnyUnits() {
        SplittableRandom random = new SplittableRandom(2);
        for (Shape shape : SHAPES) {
            for (int trial = 0; trial < 20; trial++) {
                Case drawn = Case.random(shape, random);
                Callbacks right = drawn.problem().gradient((x, g) -> g[0] = drawn.slope(x[0]));
                assertEquals(Optional.empty(), mismatch(right, drawn.x()), drawn::toString);
                double shift = Math.max(1e-3, 20 * shape.accuracy()) * drawn.scale() / drawn.unit();
                Callbacks wrong = drawn.problem().gradient((x, g) -> g[0] = drawn.slope(x[0]) + shift);
                assertTrue(mismatch(wrong, drawn.x()).isPresent(), drawn::toString);
            }
        }
    }

    @Test
    void theSpotCheckNamesOneWrongEntryAmongManyInMixedUnits() {
        int n = 300;
        double[] x = new double[n];
        Arrays.setAll(x, j -> Math.pow(10, j % 13 - 6));
        for (double factor : new double[] {1, 1.1}) {
            Callbacks problem = Callbacks.minimize(n, p -> 0)
                    .constraints(new double[2], new double[2], (p, c) -> {
                        for (int j = 0; j < n; j++) {
                            c[j % 2] += Math.sin(p[j] / x[j]);
                        }
                    })
                    .jacobian((p, values) -> {
                        for (int j = 0; j < n; j++) {
                            values[j % 2 * n + j] = Math.cos(p[j] / x[j]) / x[j] * (j == 123 ? factor : 1);
                        }
                    });
            String expected = "the derivative of constraint c[1] in x[123] is 0.59433254, "
                    + "but finite differences give 0.54030231";
            assertEquals(factor == 1 ? Optional.empty() : Optional.of(expected), mismatch(problem, x));
        }
    }

    @Test
    void noiseIsMeasuredWithOrWithoutAGradient() {
        Callbacks problem = Callbacks.minimize(2, x -> x[0] * x[1] + 1e-4 * noise(x[0] + Math.PI * x[1]))
                .constraints(new double[1], new double[1], (x, c) -> c[0] = (float) (100 + x[0] - x[1]));
        for (int pass = 0; pass < 2; pass++) {
            UncertainDerivatives.Errors errors = errors(problem.build().newEvaluator(), 1, 2);
            assertTrue(errors.objective() >= 1e-4 && errors.objective() < 1e-3, () -> "" + errors.objective());
            assertTrue(errors.rows()[0] >= Math.ulp(99f) / 2 && errors.rows()[0] < 5 * Math.ulp(99f));
            problem.gradient((x, g) -> Arrays.setAll(g, j -> x[1 - j]));
        }
        assertArrayEquals(
                new double[2], errors(problem.build().newEvaluator(), 1, 2).gradient());
    }

    @Test
    void anObjectiveOfZeroHasNoErrorAtAll() {
        UncertainDerivatives.Errors errors =
                errors(Callbacks.minimize(2, x -> 0).build().newEvaluator(), 1, 2);
        assertEquals(0, errors.objective());
        assertArrayEquals(new double[2], errors.gradient());
    }

    @Test
    void stepsFollowThePointTowardsASingularity() {
        Evaluator evaluator = Callbacks.minimize(1, x -> -Math.log(x[0]))
                .bounds(new double[1], new double[] {1})
                .start(0.5)
                .build()
                .newEvaluator();
        for (double x = 0.5; x > 1e-14; x /= 7) {
            assertEquals(-1, x * slope(evaluator, x), 1e-5);
        }
    }

    @Test
    void aPlateauIsNotTakenForRounding() {
        Evaluator evaluator = Callbacks.minimize(1, x -> Math.pow(Math.max(0, Math.abs(x[0]) - 0.01), 2))
                .build()
                .newEvaluator();
        assertEquals(0, slope(evaluator, 0.003), 1e-300);
        assertEquals(0, errors(evaluator, 0.003).gradient()[0], 1e-300);
    }

    @Test
    void aCubeAtZeroDoesNotSpoilTheOtherRows() {
        Evaluator evaluator = Callbacks.minimize(1, x -> 0)
                .constraints(new double[2], new double[2], (x, c) -> {
                    c[0] = x[0] * x[0] * x[0];
                    c[1] = Math.exp(x[0]);
                })
                .build()
                .newEvaluator();
        double[] values = new double[2];
        evaluator.jacobian(new double[1], values);
        assertArrayEquals(new double[] {0, 1}, values, 1e-9);
    }

    @Test
    void aRunCostsLittleMoreThanTwoEvaluationsAVariable() {
        int n = 10;
        AtomicInteger calls = new AtomicInteger();
        Evaluator evaluator = Callbacks.minimize(n, x -> {
                    calls.incrementAndGet();
                    return Arrays.stream(x).map(v -> Math.exp(v) - 2 * v).sum();
                })
                .build()
                .newEvaluator();
        double[] x = new double[n];
        for (int k = 0; k < 50; k++) {
            Arrays.fill(x, Math.log(2) + Math.pow(-0.7, k));
            evaluator.gradient(x, new double[n]);
        }
        assertTrue(calls.get() < 2.6 * n * 50, calls::toString);
    }
}
