package dev.tandem.lagrangian;

import static dev.tandem.model.Functions.pow;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Status;
import dev.tandem.run.Iteration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GreedinessTest {
    /** Minimise x³ subject to a row x ≥ 0, from −7. */
    private static Model cube() {
        Model model = new Model();
        Variable x = model.variable("x").start(-7);
        model.minimize(pow(x, 3));
        model.subjectTo(x.greaterOrEqual(0));
        return model;
    }

    @Test
    void theCentreAndTheMultipliersWaitForTheFirstRecord() {
        List<double[]> states = new ArrayList<>();
        List<Iteration> log = new ArrayList<>();
        InnerCriterion spy = s -> {
            if (s.steps() == 0) {
                states.add(new double[] {s.proximalWeight(), s.point().x()[0], s.center()[0], s.estimates()[0]});
            }
            return false;
        };
        Result result = Tandem.recipe("regularized-al")
                .set("penalty-update.initial", 0.01)
                .with(InnerCriterion.class, () -> spy)
                .build()
                .solve(cube(), it -> it.index() == 0 || log.add(it));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(0, result.objective(), 1e-8);
        int record = log.stream().map(Iteration::phase).toList().indexOf("");
        assertTrue(record >= 2);
        for (int k = 0; k <= record; k++) {
            assertArrayEquals(new double[] {k, -7, -7, 0}, states.get(k));
        }
        assertEquals(0, states.get(record + 1)[0]);
        assertTrue(states.get(record + 1)[2] > -7);
    }

    @Test
    void thePlainMethodRunsAwayAndClaimsNothing() {
        Result result = Tandem.recipe("phr-al")
                .set("penalty-update.initial", 0.01)
                .build()
                .solve(cube());
        assertEquals(Status.FAILED, result.status());
    }

    @Test
    void theMonotoneWeightNeverGrowsAndVanishesWithTheResidual() {
        List<Double> weights = new ArrayList<>();
        Tandem.recipe("regularized-al-monotone")
                .build()
                .solve(ConvexExample.rosenSuzuki().model(), it -> it.index() == 0 || weights.add(it.detail("gamma")));
        assertEquals(10, weights.get(0));
        assertTrue(weights.get(weights.size() - 1) < 1e-2);
        for (int k = 1; k < weights.size(); k++) {
            assertTrue(weights.get(k) <= weights.get(k - 1));
        }
    }
}
