package dev.tandem.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.InvalidInputException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecompositionsTest {
    private static final int[] SIZES = {0, 1, 2, 7, 70};

    private static Matrix random(int rows, int columns) {
        Random random = new Random(1000L * rows + columns);
        return Matrix.wrap(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }

    private static Matrix diagonal(double[] values) {
        Matrix matrix = new Matrix(values.length, values.length);
        for (int k = 0; k < values.length; k++) {
            matrix.set(k, k, values[k]);
        }
        return matrix;
    }

    private static void assertClose(Matrix expected, Matrix actual) {
        assertEquals(expected.rows(), actual.rows());
        assertArrayEquals(expected.data(), actual.data(), 1e-10);
    }

    @Test
    void multipliesAndConverts() {
        Matrix a = Matrix.of(SparsePattern.dense(2, 3), new double[] {1, 2, 3, 4, 5, 6});
        assertArrayEquals(new double[] {-2, -2}, a.times(new double[] {1, 0, -1}));
        assertArrayEquals(new double[] {5, 7, 9}, a.transposeTimes(new double[] {1, 1}));
        assertClose(Matrix.symmetric(SparsePattern.denseLower(2), new double[] {14, 32, 77}), a.times(a.transpose()));
        assertClose(new Matrix(2, 3), new Matrix(2, 0).times(new Matrix(0, 3)));
        assertThrows(InvalidInputException.class, () -> a.times(a));
        assertThrows(InvalidInputException.class, () -> Lu.of(a));
        assertThrows(InvalidInputException.class, () -> new Matrix(100_000, 100_000));
    }

    @Test
    void squareDecompositionsReproduceTheirMatrices() {
        for (int n : SIZES) {
            Matrix a = random(n, n);
            double[] x = random(n, 1).data();
            Lu lu = Lu.of(a).orElseThrow();
            assertArrayEquals(x, lu.solve(a.times(x)), 1e-10);
            assertArrayEquals(x, lu.solveTranspose(a.transposeTimes(x)), 1e-10);
            assertClose(Matrix.identity(n), lu.solve(a));
            Matrix symmetric = a.plus(1, a.transpose());
            SymmetricEigen eigen = SymmetricEigen.of(symmetric).orElseThrow();
            assertClose(diagonal(eigen.values()), eigen.vectors().transposeTimes(symmetric.times(eigen.vectors())));
            assertArrayEquals(eigen.values(), SymmetricEigen.valuesOf(symmetric).orElseThrow(), 1e-10);
        }
    }

    @Test
    void thinDecompositionsReproduceTheirMatrices() {
        for (int m : SIZES) {
            for (int n : SIZES) {
                Matrix a = random(m, n);
                Svd svd = Svd.of(a).orElseThrow();
                assertClose(
                        a, svd.u().times(diagonal(svd.values())).times(svd.v().transpose()));
                assertClose(Matrix.identity(Math.min(m, n)), svd.u().transposeTimes(svd.u()));
                if (m >= n) {
                    Qr qr = Qr.of(a).orElseThrow();
                    assertClose(a, qr.q().times(qr.r()));
                    assertClose(Matrix.identity(n), qr.q().transposeTimes(qr.q()));
                    assertTrue(IntStream.range(0, n).allMatch(k -> qr.r().get(k, k) > 0));
                }
            }
        }
    }

    @Test
    void leastSquaresGivesTheShortestSolution() {
        Svd svd = Svd.of(Matrix.ofRows(new double[][] {{1, 1}, {1, 1}, {1, 1}})).orElseThrow();
        assertEquals(1, svd.rank());
        assertArrayEquals(new double[] {1, 1}, svd.solve(new double[] {1, 2, 3}), 1e-14);
    }

    @Test
    void reportsMatricesThatCannotBeDecomposed() {
        assertTrue(Lu.of(Matrix.ofRows(new double[][] {{.1, .2, .3}, {.4, .5, .6}, {.7, .8, .9}}))
                .isEmpty());
        assertTrue(Lu.of(diagonal(new double[] {1e-30, 1e30})).isPresent());
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            Matrix matrix = diagonal(new double[] {1, bad, 1});
            assertTrue(Lu.of(matrix).isEmpty());
            assertTrue(Qr.of(matrix).isEmpty());
            assertTrue(Svd.of(matrix).isEmpty());
            assertTrue(SymmetricEigen.of(matrix).isEmpty());
        }
    }

    @Test
    void threadsGetTheSequentialAnswers() {
        Matrix a = random(30, 20);
        double[][] results = IntStream.range(0, 16)
                .parallel()
                .mapToObj(k -> Svd.of(a).orElseThrow().u().data())
                .toArray(double[][]::new);
        for (double[] result : results) {
            assertArrayEquals(Svd.of(a).orElseThrow().u().data(), result);
        }
    }
}
