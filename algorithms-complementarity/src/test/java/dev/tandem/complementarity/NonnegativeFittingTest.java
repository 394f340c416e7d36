package dev.tandem.complementarity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.equilibrium.FactorizationResult;
import dev.tandem.equilibrium.LeastSquaresResult;
import dev.tandem.equilibrium.LinearComplementarity;
import dev.tandem.equilibrium.NonnegativeFactorization;
import dev.tandem.equilibrium.NonnegativeLeastSquares;
import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.sparse.Triplets;
import dev.tandem.problem.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NonnegativeFittingTest {
    @Test
    void leastSquaresMatchesTheClosedForm() {
        LeastSquaresResult result =
                Tandem.solve(NonnegativeLeastSquares.of(new double[][] {{1, 0}, {1, 0}, {0, 1}}, 2, 1, -1));
        assertEquals(Status.OPTIMAL, result.status());
        assertArrayEquals(new double[] {1.5, 0}, result.values(), 1e-14);
        assertArrayEquals(new double[] {0, 1}, result.gradient(), 1e-14);
        assertEquals(0.75, result.objective(), 1e-14);
    }

    @Test
    void leastSquaresTakesAnyShapeRankAndUnits() {
        Random random = new Random(1);
        for (int[] shape : new int[][] {{30, 10}, {12, 12}, {10, 25}, {2, 150}}) {
            double[][] matrix = Planted.gaussian(random, shape[0], shape[1]);
            for (double[] row : matrix) {
                row[0] *= 1e8;
                row[1] = 0;
                row[2] = row[3];
            }
            double[] target = Planted.gaussian(random, 1, shape[0])[0];
            LeastSquaresResult result = Tandem.solve(NonnegativeLeastSquares.of(matrix, target));
            assertEquals(Status.OPTIMAL, result.status(), result.toString());
            // At the projection on a cone, the residual is orthogonal to the fit.
            assertEquals(-2 * result.objective(), Vectors.dot(result.residualVector(), target), 1e-7);
        }
    }

    @Test
    void aDenseRowDoesNotMakeTheProblemDense() {
        int n = 3000;
        Triplets entries = new Triplets();
        double[] target = new double[n + 1];
        for (int j = 0; j < n; j++) {
            entries.add(j, j, 1);
            entries.add(n, j, 1);
            target[j] = j % 2 == 0 ? 1 : -1;
        }
        NonnegativeLeastSquares problem = NonnegativeLeastSquares.of(entries.toMatrix(n + 1, n), target);
        LinearComplementarity conditions = (LinearComplementarity)
                problem.reformulations().get(0).problem().get();
        assertTrue(conditions.matrix().pattern().size() < 10 * n);
        double[] x = Tandem.solve(problem).values();
        assertEquals(1 / (1 + n / 2.0), x[0], 1e-10);
        assertEquals(0, x[1]);
    }

    @Test
    void anExactFactorisationIsFoundEvenWithComponentsToSpare() {
        double[][] matrix = {{1, 0, 2, 1}, {0, 3, 1, 0}, {2, 3, 5, 2}, {1, 6, 4, 1}, {0, 0, 0, 0}};
        for (int rank = 2; rank <= 4; rank++) {
            FactorizationResult result = Tandem.solve(NonnegativeFactorization.of(matrix, rank));
            assertEquals(Status.OPTIMAL, result.status());
            double[][] left = result.left();
            double[][] right = result.right();
            for (int entry = 0; entry < 20; entry++) {
                double product = 0;
                for (int a = 0; a < rank; a++) {
                    assertTrue(left[entry / 4][a] >= 0 && right[a][entry % 4] >= 0);
                    product += left[entry / 4][a] * right[a][entry % 4];
                }
                assertEquals(matrix[entry / 4][entry % 4], product, 1e-3);
            }
        }
    }

    /** With rank 1, the regularised product is the leading singular value less 2√(αβ). */
    @Test
    void regularisationShrinksTheLeadingSingularValue() {
        NonnegativeFactorization problem = NonnegativeFactorization.of(new double[][] {{3, 2}, {2, 3}}, 1);
        FactorizationResult result = Tandem.solve(problem.withRegularization(1, 0.25));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(2, result.left()[0][0] * result.right()[0][1], 1e-4);
        assertEquals(2, result.right()[0][0] / result.left()[0][0], 1e-4);
        assertEquals(1 + 2 + 2, result.objective(), 1e-8);
    }

    @Test
    void aSparseMatrixHasTheResidualOfItsOtherEntries() {
        Triplets diagonal = new Triplets();
        for (int i = 0; i < 10; i++) {
            diagonal.add(i, i, i == 0 ? 10 : 1);
        }
        FactorizationResult result = Tandem.solve(NonnegativeFactorization.of(diagonal.toMatrix(10, 10), 1));
        assertEquals(3, result.residualNorm(), 1e-8);
    }
}
