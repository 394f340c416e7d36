package dev.tandem.restoration.internal.subproblem;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Need;
import dev.tandem.spi.Formulation;
import java.util.Arrays;

/** What the methods that keep a dense matrix share. */
public final class DenseModels {
    private static final int LARGEST = 1000;

    public static final Need FEW_VARIABLES = Need.of(
            NonlinearProgram.class,
            "at most " + LARGEST + " variables, since its matrix is dense",
            program -> program.variables() <= LARGEST);

    private DenseModels() {}

    /** A full lower triangle, but for the slacks, which have no curvature. */
    public static SparsePattern triangle(Formulation problem) {
        int n = problem.variables() - problem.slacks();
        int[] rowStart = new int[problem.variables() + 1];
        Arrays.setAll(rowStart, i -> Math.min(i, n) * (Math.min(i, n) + 1) / 2);
        int[] column = new int[rowStart[n]];
        Arrays.setAll(column, SparsePattern.denseLower(n)::column);
        return SparsePattern.compressed(problem.variables(), rowStart, column);
    }

    /**
     * Makes A map u to v by A ← A + vvᵀ / uᵀv − AuuᵀA / uᵀAu, unless that would leave it indefinite. With a step as u
     * this is the BFGS update of a Hessian, and with a step as v the DFP update of an inverse.
     *
     * @param image room for Au
     */
    public static void secantUpdate(double[][] matrix, double[] u, double[] v, double[] image) {
        double product = 0;
        for (int j = 0; j < matrix.length; j++) {
            image[j] = Vectors.dot(matrix[j], u);
            product += u[j] * v[j];
        }
        double weighted = Vectors.dot(image, u);
        for (int j = 0; product > 0 && Double.isFinite(product) && weighted > 0 && j < matrix.length; j++) {
            Vectors.addScaled(matrix[j], v[j] / product, v);
            Vectors.addScaled(matrix[j], -image[j] / weighted, image);
        }
    }
}
