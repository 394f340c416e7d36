package dev.tandem.lagrangian.internal.criterion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.ConvexExample;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Options;
import dev.tandem.problem.Status;
import dev.tandem.run.Iteration;
import dev.tandem.solver.Recipe;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelativeErrorTest {
    private static final Options PURE = Options.DEFAULTS.with(HeuristicRelativeError.PURE, true);

    private static Recipe firstOrder(String name) {
        return Tandem.recipe(name).set("box-minimizer", "limited-memory-bfgs").set("tolerance", 1e-7);
    }

    /** One outer iteration, as the criterion saw it. */
    private record Step(
            boolean byCriterion,
            double penalty,
            double error,
            double[] w,
            double[] nextW,
            double[] p,
            double[] nextP,
            double[] x) {}

    private static List<Step> steps(ConvexExample example, Options options) {
        List<Step> steps = new ArrayList<>();
        RelativeError criterion = new RelativeError(options);
        InnerCriterion spy = new InnerCriterion() {
            private boolean met;

            @Override
            public boolean isMet(Subproblem subproblem) {
                met = criterion.isMet(subproblem);
                return met;
            }

            @Override
            public void finished(Subproblem s, boolean solved) {
                double[] w = criterion.auxiliary().clone();
                criterion.finished(s, solved);
                steps.add(new Step(
                        met,
                        s.penalty(),
                        Vectors.norm(s.subgradient()),
                        w,
                        criterion.auxiliary().clone(),
                        s.estimates().clone(),
                        s.point().multipliers().clone(),
                        s.point().x().clone()));
            }
        };
        Recipe recipe = firstOrder("al-relative-error").with(InnerCriterion.class, () -> spy);
        assertEquals(Status.OPTIMAL, recipe.build().solve(example.model()).status());
        return steps;
    }

    @Test
    void thePureMethodIsFejerMonotoneInTheAuxiliaryPointAndTheMultipliers() {
        for (ConvexExample example : ConvexExample.all()) {
            for (double sigma : new double[] {0.1, 0.5, 0.99}) {
                List<Step> steps = steps(example, PURE.with(HeuristicRelativeError.SIGMA, sigma));
                assertTrue(steps.stream().filter(Step::byCriterion).count() >= 2);
                for (Step step : steps) {
                    double gain = (1 - sigma) * Math.pow(Vectors.distance(step.p, step.nextP), 2);
                    double before = example.squaredDistance(step.w, step.p);
                    assertTrue(!step.byCriterion
                            || example.squaredDistance(step.nextW, step.nextP) <= before - gain + 1e-13);
                }
            }
        }
    }

    @Test
    void withoutAnyErrorThePureMethodIsTheExactOne() {
        for (ConvexExample example : ConvexExample.all()) {
            List<double[]> exact = new ArrayList<>();
            firstOrder("al-exact")
                    .build()
                    .solve(example.model(), it -> exact.add(it.point().get()));
            List<Step> steps = steps(example, PURE.with(HeuristicRelativeError.SIGMA, 0.0));
            assertEquals(exact.size() - 1, steps.size());
            for (int k = 0; k < steps.size(); k++) {
                Step step = steps.get(k);
                assertArrayEquals(exact.get(k + 1), step.x);
                assertArrayEquals(step.w, step.nextW, step.penalty * 1e-7 / 10);
            }
        }
    }

    @Test
    void theStrongVariantBoundsTheErrorByTheSquaredChange() {
        List<Step> steps = steps(ConvexExample.rosenSuzuki(), PURE.with(RelativeError.STRONG_BOUND, 0.01));
        assertTrue(steps.stream().anyMatch(Step::byCriterion));
        for (Step step : steps) {
            double change = Vectors.distance(step.p, step.nextP);
            assertTrue(!step.byCriterion || step.penalty * step.error <= 0.01 * change * change);
        }
    }

    @Test
    void thePracticalSettingsLimitSigmaAndTheResets() {
        List<Iteration> log = new ArrayList<>();
        for (ConvexExample example : ConvexExample.all()) {
            // A small penalty makes for many outer iterations, and for a w that is soon too strict.
            firstOrder("al-relative-error")
                    .set("penalty-update.initial", 0.01)
                    .set("tolerance", 1e-11)
                    .build()
                    .solve(example.model(), it -> it.index() == 0 || log.add(it));
        }
        assertEquals(
                5, log.stream().mapToDouble(it -> it.detail("resets")).max().orElseThrow());
        assertEquals(
                0.99, log.stream().mapToDouble(it -> it.detail("sigma")).max().orElseThrow());
    }
}
