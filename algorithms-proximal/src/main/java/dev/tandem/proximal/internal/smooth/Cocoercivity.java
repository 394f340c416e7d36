package dev.tandem.proximal.internal.smooth;

import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.dense.SymmetricEigen;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.proximal.DistanceKernel;
import dev.tandem.proximal.internal.loop.Splitting;
import dev.tandem.proximal.internal.set.Slacks;
import java.util.Arrays;

/** The least weight under which explicit steps converge (Jäger, 2011, equations 6.12 and 6.17). It needs dense work. */
public final class Cocoercivity {
    private static final int LARGEST = 1000;

    private Cocoercivity() {}

    /** The bound, from the Jacobian at a point. It is exact for an affine operator. */
    public static double leastWeight(
            ConstrainedProblem<?> problem, Splitting splitting, DistanceKernel kernel, Slacks set, double[] x) {
        if (x.length > LARGEST) {
            throw unknown(problem, "it has more than " + LARGEST + " variables");
        }
        Operator operator = Operator.of(problem);
        double[] diagonal = ExplicitOperator.implicitDiagonal(operator, problem.program(), splitting);
        double[] values = operator.derivative(x, new double[problem.program().rows()]);
        Matrix c = operator.isGradient()
                ? Matrix.symmetric(operator.pattern(), values)
                : Matrix.of(operator.pattern(), values);
        for (int j = 0; j < x.length; j++) {
            c.add(j, j, -diagonal[j]);
        }
        double norm = Math.sqrt(extreme(c.transposeTimes(c), true));
        boolean symmetric = Vectors.maxNorm(c.plus(-1, c.transpose()).data()) <= 1e-8 * norm;
        double monotonicity = extreme(c.plus(1, c.transpose()), false) / 2;
        if (!symmetric && !(monotonicity > 1e-12 * norm)) {
            throw unknown(problem, "its operator is not strongly monotone at the start");
        }
        double inverseModulus = symmetric ? norm : norm * norm / monotonicity;
        if (kernel.leastCurvature() == 0) {
            return inverseModulus / (kernel.isInterior() ? 4 : 2);
        }
        double spread = extreme(gram(set, x), false);
        if (!(spread > 1e-12)) {
            throw unknown(problem, "its inequalities leave a direction free");
        }
        return inverseModulus / (kernel.leastCurvature() * spread);
    }

    /** AᵀA, for the matrix A of all the inequalities. */
    private static Matrix gram(Slacks set, double[] x) {
        set.moveTo(x);
        Matrix gram = new Matrix(x.length, x.length);
        SparsePattern pattern = set.pattern();
        double[] jacobian = set.jacobian();
        for (int k = 0; k < set.inequalities(); k++) {
            int row = set.quantity(k) - x.length;
            if (row < 0) {
                gram.add(set.quantity(k), set.quantity(k), 1);
                continue;
            }
            for (int a = pattern.start(row); a < pattern.end(row); a++) {
                for (int b = pattern.start(row); b < pattern.end(row); b++) {
                    gram.add(pattern.column(a), pattern.column(b), jacobian[a] * jacobian[b]);
                }
            }
        }
        return gram;
    }

    private static double extreme(Matrix symmetric, boolean largest) {
        double[] values = SymmetricEigen.valuesOf(symmetric).orElse(new double[] {Double.NaN});
        return (largest ? Arrays.stream(values).max() : Arrays.stream(values).min()).orElse(0);
    }

    private static InvalidInputException unknown(ConstrainedProblem<?> problem, String reason) {
        return new InvalidInputException("no safe weight for explicit steps on " + problem.name() + " is known, as "
                + reason + ". Set least-weight, or splitting=proximal");
    }
}
