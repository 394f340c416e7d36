package dev.tandem.lagrangian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.Tandem;
import dev.tandem.fit.Curve;
import dev.tandem.fit.Estimate;
import dev.tandem.fit.Fit;
import dev.tandem.fit.LeastSquares;
import dev.tandem.fit.Loss;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitStatisticsTest {
    private static final Curve LINE = (x, b) -> b[0] + b[1] * x;

    private final double[] x = {1, 2, 3, 4, 5};
    private final double[] y = {2, 4, 5, 4, 5};

    /** The line is 2.2 + 0.6 x, with Σ(x − 3)² = 10 and s² = 0.8. */
    @Test
    void aLineHasTheTextbookStatistics() {
        Fit fit = Tandem.solve(LeastSquares.curve(LINE, x, y, 0, 0).withNames("intercept", "slope"));
        assertArrayEquals(new double[] {-0.8, 0.6, 1, -0.6, -0.2}, fit.residuals(), 1e-9);
        assertEquals(3, fit.degreesOfFreedom());
        assertEquals(Math.sqrt(0.8), fit.residualStandardDeviation(), 1e-12);
        assertArrayEquals(new double[] {0.88, -0.24}, fit.covariance()[0], 1e-9);
        assertArrayEquals(new double[] {-0.24, 0.08}, fit.covariance()[1], 1e-9);
        assertEquals(0.6 - 3.182446 * Math.sqrt(0.08), fit.parameter("slope").lower(0.95), 1e-6);
        assertEquals(6.4, fit.predict(7).value(), 1e-9);
        assertEquals(Math.sqrt(0.8 * (0.2 + 1.6)), fit.predict(7).standardError(), 1e-9);
    }

    @Test
    void marginsFollowStudentsTable() {
        int[] degrees = {1, 2, 5, 10, 30, 120, 1_000_000};
        double[] quantiles = {12.7062, 4.3027, 2.5706, 2.2281, 2.0423, 1.9799, 1.9600};
        assertArrayEquals(
                quantiles,
                Arrays.stream(degrees)
                        .mapToDouble(d -> new Estimate(0, 1, d).margin(0.95))
                        .toArray(),
                5e-5);
        assertEquals(8.610, new Estimate(0, 1, 4).margin(0.999), 5e-4);
    }

    @Test
    void weightsRepeatPointsOrLeaveThemOut() {
        Fit weighted = Tandem.solve(LeastSquares.curve((t, b) -> t == 5 ? Double.NaN : LINE.value(t, b), x, y, 0, 0)
                .withWeights(2, 1, 1, 1, 0));
        Fit repeated = Tandem.solve(
                LeastSquares.curve(LINE, new double[] {1, 1, 2, 3, 4}, new double[] {2, 2, 4, 5, 4}, 0, 0));
        assertEquals(Status.OPTIMAL, weighted.status());
        assertArrayEquals(repeated.values(), weighted.values(), 1e-8);
        assertEquals(repeated.objective(), weighted.objective(), 1e-12);
        assertEquals(2, weighted.degreesOfFreedom());
    }

    @Test
    void namesWhatTheDataDoNotDetermineAndKeepsTheRest() {
        Fit fit = Tandem.solve(LeastSquares.curve((t, b) -> b[0] + b[1] * b[2] * t, x, y, 1, 1, 1, 1)
                .withNames("c", "p", "q", "unused"));
        assertEquals("optimal solution found; the data do not determine p, q and unused", fit.message());
        assertEquals(Math.sqrt(0.88), fit.parameter("c").standardError(), 1e-8);
        assertEquals(Double.POSITIVE_INFINITY, fit.parameter("p").standardError());
        assertEquals(1.2, fit.predict(7).standardError(), 1e-8);
        assertEquals(3, fit.degreesOfFreedom());
    }

    @Test
    void aParameterOnABoundCountsAsAConstant() {
        Fit fit = Tandem.solve(
                LeastSquares.curve(LINE, x, y, 0, 0).withBounds(new double[] {-9, -9}, new double[] {9, 0}));
        assertArrayEquals(new double[] {4, 0}, fit.values(), 1e-9);
        assertArrayEquals(new double[] {Math.sqrt(1.5 / 5), Double.NaN}, fit.standardErrors(), 1e-9);
    }

    /** Each step of a chain is measured twice, so the variance of the k-th level is k s² / 2. */
    @Test
    void aSparseFitHasStatisticsToo() {
        Model model = new Model();
        Variable[] level = model.variables("level", 200);
        List<Expression> residuals = new ArrayList<>();
        for (int k = 1; k < level.length; k++) {
            residuals.add(level[k].minus(level[k - 1]).minus(0.9));
            residuals.add(level[k].minus(level[k - 1]).minus(1.1));
        }
        Fit floating = Tandem.solve(LeastSquares.of(model, residuals));
        assertEquals(Status.OPTIMAL, floating.status());
        assertEquals(200, floating.undetermined().size());
        assertEquals(199, floating.degreesOfFreedom());
        level[0].fixedAt(0);
        Fit anchored = Tandem.solve(LeastSquares.of(model, residuals));
        assertEquals(100, anchored.parameter(100).value(), 1e-8);
        assertEquals(1, anchored.parameter(100).standardError(), 1e-9);
        assertEquals(List.of(), anchored.undetermined());
    }

    @Test
    void robustFitsBalanceTheirInfluencesHoweverFarAnOutlierIs() {
        Map<Loss, DoubleUnaryOperator> influences = Map.of(
                Loss.HUBER, z -> Math.max(-1, Math.min(1, z)),
                Loss.SOFT_L1, z -> z / Math.sqrt(1 + z * z),
                Loss.CAUCHY, z -> z / (1 + z * z));
        for (double outlier : new double[] {50, 1e30}) {
            double[] values = {2, 4, 5, 4, outlier};
            influences.forEach((loss, influence) -> {
                Fit fit = Tandem.solve(
                        LeastSquares.curve((t, b) -> b[0], x, values, 3).withLoss(loss, 2));
                assertEquals(Status.OPTIMAL, fit.status(), loss + ": " + fit);
                assertEquals(
                        0,
                        Arrays.stream(fit.residuals())
                                .map(r -> influence.applyAsDouble(r / 2))
                                .sum(),
                        1e-7);
                assertEquals(4, fit.values()[0], 0.5);
            });
        }
    }

    @Test
    void intervalsCoverTheTruthAsOftenAsTheySay() {
        for (Loss loss : Loss.values()) {
            long covered = IntStream.range(0, 400)
                    .mapToObj(seed -> Tandem.solve(Decay.sample(seed).problem().withLoss(loss, 0.07))
                            .parameter(1))
                    .filter(rate -> rate.lower(0.8) < 1 && 1 < rate.upper(0.8))
                    .count();
            assertEquals(320, covered, 24, loss.toString()); // three standard deviations
        }
    }
}
