package dev.tandem.qp;

import dev.tandem.internal.hessian.WrittenHessian;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.spi.Hessian;
import java.util.Arrays;

/**
 * Minimise gᵀx + ½ xᵀ(H + diag(d))x subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper. The patterns are fixed,
 * and the numbers are written straight into the arrays. At first the variables are free and everything else is zero.
 */
public final class QuadraticProgram {
    private final SparsePattern rowPattern;
    private final Hessian hessian;
    private final double[] gradient;
    private final double[] diagonal;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowValues;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] x;
    private final double[] multipliers;
    private final double[] product;
    private double softness;

    /** A program with H = 0. */
    public QuadraticProgram(SparsePattern rowPattern) {
        this(rowPattern, SparsePattern.empty(rowPattern.columns(), rowPattern.columns()));
    }

    /** A program whose H has that lower triangle, with values to be written into {@code hessian().values()}. */
    public QuadraticProgram(SparsePattern rowPattern, SparsePattern hessianPattern) {
        this(rowPattern, new WrittenHessian(hessianPattern));
    }

    /** A program whose H is that Hessian, as it stands at each solve. */
    public QuadraticProgram(SparsePattern rowPattern, Hessian hessian) {
        int n = rowPattern.columns();
        if (hessian.pattern().rows() != n || hessian.pattern().columns() != n) {
            throw new InvalidInputException("the rows have " + n + " columns, but the Hessian is "
                    + hessian.pattern().rows() + " by " + hessian.pattern().columns());
        }
        this.rowPattern = rowPattern;
        this.hessian = hessian;
        gradient = new double[n];
        diagonal = new double[n];
        lower = new double[n];
        upper = new double[n];
        x = new double[n];
        product = new double[n];
        rowValues = new double[rowPattern.size()];
        rowLower = new double[rowPattern.rows()];
        rowUpper = new double[rowPattern.rows()];
        multipliers = new double[rowPattern.rows()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    public double[] gradient() {
        return gradient;
    }

    public Hessian hessian() {
        return hessian;
    }

    /** d, which is added to the diagonal of H. */
    public double[] diagonal() {
        return diagonal;
    }

    public double[] lower() {
        return lower;
    }

    public double[] upper() {
        return upper;
    }

    public SparsePattern rowPattern() {
        return rowPattern;
    }

    /** The entries of A, in the order of {@link #rowPattern()}. */
    public double[] rowValues() {
        return rowValues;
    }

    public double[] rowLower() {
        return rowLower;
    }

    public double[] rowUpper() {
        return rowUpper;
    }

    /** The start, and then the solution. Variables that start on a bound are the first guess of the active set. */
    public double[] x() {
        return x;
    }

    /** λ in the Lagrangian q(x) + λᵀAx, so positive at a row's upper bound: first an estimate, then the solution's. */
    public double[] multipliers() {
        return multipliers;
    }

    public double softness() {
        return softness;
    }

    /** With σ > 0 the rows may be violated, and a violation v adds ‖v‖² / 2σ to the objective. */
    public void setSoftness(double sigma) {
        if (!(sigma >= 0 && sigma < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException("softness must be finite and not negative, got " + sigma);
        }
        softness = sigma;
    }

    /** The objective at a point, without the price of soft rows. */
    public double objective(double[] point) {
        hessian.multiply(point, product);
        double sum = 0;
        for (int j = 0; j < product.length; j++) {
            sum += point[j] * (gradient[j] + (product[j] + diagonal[j] * point[j]) / 2);
        }
        return sum;
    }
}
