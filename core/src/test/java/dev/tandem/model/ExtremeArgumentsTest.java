package dev.tandem.model;

import static dev.tandem.model.Functions.atan2;
import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.erf;
import static dev.tandem.model.Functions.expm1;
import static dev.tandem.model.Functions.hypot;
import static dev.tandem.model.Functions.log1p;
import static dev.tandem.model.Functions.logSumExp;
import static dev.tandem.model.Functions.quadraticForm;
import static dev.tandem.model.Functions.softplus;
import static dev.tandem.model.Point.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tandem.problem.InvalidInputException;
import org.junit.jupiter.api.Test;

/** Values and derivatives where the textbook formulas overflow or cancel, against their expansions. */
class ExtremeArgumentsTest {
    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    /** Expects the value, and the first and second derivatives in x. */
    private void check(Expression function, double atX, double atY, double... expected) {
        model.minimize(function);
        Point at = new Point(model, atX, atY);
        double[] actual = {at.objective(), at.gradient()[0], entry(at.evaluator.hessianPattern(), at.hessian(1), 0, 0)};
        for (int k = 0; k < 3; k++) {
            assertEquals(expected[k], actual[k], 1e-14 * Math.abs(expected[k]), "derivative " + k + " at " + atX);
        }
    }

    @Test
    void logarithmsAndExponentials() {
        double tail = Math.exp(-700);
        check(log1p(x), 1e-200, 0, 1e-200, 1, -1);
        check(expm1(x), 1e-200, 0, 1e-200, 1, 1);
        check(expm1(x), -700, 0, -1, tail, tail);
        check(softplus(x), 700, 0, 700, 1, tail);
        check(softplus(x), -700, 0, tail, tail, tail);
        check(softplus(x), 1e300, 0, 1e300, 1, 0);
        check(softplus(x), 0, 0, Math.log(2), 0.5, 0.25);
        check(logSumExp(x, y), 0, -700, tail, 1, tail);
        check(logSumExp(x, y, y, y), -1e300, -1e6, -1e6 + Math.log(3), 0, 0);
        check(logSumExp(x, y, y, y), 1e6, 1e6, 1e6 + Math.log(4), 0.25, 0.1875);
    }

    @Test
    void lengthsAndAngles() {
        for (double unit : new double[] {1e-200, 1, 1e200}) {
            check(hypot(x, y), 3 * unit, 4 * unit, 5 * unit, 0.6, 0.128 / unit);
        }
        check(hypot(x, y), 1, 1e-30, 1, 1, 1e-60);
        check(hypot(x, y), 0, 0, 0, 0, 0);
        check(atan2(y, x), 3e-100, 4e-100, Math.atan2(4, 3), -0.16e100, 0.0384e200);
        check(atan2(y, x), 3e200, 4e200, Math.atan2(4, 3), -0.16e-200, 0);
    }

    @Test
    void theErrorFunction() {
        double[][] table = {
            {1e-300, 1.1283791670955126e-300},
            {0.5, 0.5204998778130465},
            {1, 0.8427007929497149},
            {2, 0.9953222650189527},
            {3, 0.9999779095030014},
            {5.5, 0.9999999999999927}
        };
        for (double[] row : table) {
            assertEquals(-row[1], erf(constant(-row[0])).valueAtStart(), 2 * Math.ulp(row[1]));
        }
        assertEquals(0.9953222650189527, erf(constant(Math.nextDown(2.0))).valueAtStart(), 1e-15);
        double slope = 2 / Math.sqrt(Math.PI) * Math.exp(-400);
        check(erf(x), 20, 0, 1, slope, -40 * slope);
        check(erf(x), -1e300, 0, -1, 0, 0);
    }

    @Test
    void aQuadraticFormIsAsSparseAsItsMatrix() {
        check(quadraticForm(new double[][] {{2, 1}, {5, 0}}, x, y), 3, 10, 198, 72, 4);
        assertEquals(2, new Point(model).evaluator.hessianPattern().size());
        assertThrows(InvalidInputException.class, () -> quadraticForm(new double[][] {{1, 2}}, x, y));
    }
}
