package dev.tandem.equilibrium;

import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;

/**
 * Minimise ½‖A − YZ‖² + α‖Y‖² + β‖Z‖² over Y ≥ 0 and Z ≥ 0, in the Frobenius norm, where Y has as many columns and Z
 * as many rows as the rank. The problem is not convex, so a solution is local. Immutable.
 */
public final class NonnegativeFactorization implements Problem<FactorizationResult> {
    private final String name;
    private final SparseMatrix matrix;
    private final int rank;
    private final double leftWeight;
    private final double rightWeight;

    private NonnegativeFactorization(
            String name, SparseMatrix matrix, int rank, double leftWeight, double rightWeight) {
        this.name = name;
        this.matrix = matrix;
        this.rank = rank;
        this.leftWeight = leftWeight;
        this.rightWeight = rightWeight;
    }

    /** The problem of A, with α = β = 0. */
    public static NonnegativeFactorization of(SparseMatrix matrix, int rank) {
        int most = Math.min(matrix.rows(), matrix.columns());
        if (rank < 1 || rank > most) {
            throw new InvalidInputException("the rank of a factorisation of a " + matrix.rows() + " by "
                    + matrix.columns() + " matrix must be from 1 to " + most + ", got " + rank);
        }
        return new NonnegativeFactorization("problem", matrix, rank, 0, 0);
    }

    /** The problem of a dense A, given by rows. */
    public static NonnegativeFactorization of(double[][] matrix, int rank) {
        return of(SparseMatrix.ofRows(matrix), rank);
    }

    /** The same problem with a name for logs and messages. */
    public NonnegativeFactorization named(String name) {
        return new NonnegativeFactorization(name, matrix, rank, leftWeight, rightWeight);
    }

    /** Sets α and β. */
    public NonnegativeFactorization withRegularization(double leftWeight, double rightWeight) {
        if (!(leftWeight >= 0 && rightWeight >= 0 && Double.isFinite(leftWeight + rightWeight))) {
            throw new InvalidInputException("the weights of the factors must be finite and at least 0, got "
                    + leftWeight + " and " + rightWeight);
        }
        return new NonnegativeFactorization(name, matrix, rank, leftWeight, rightWeight);
    }

    @Override
    public String name() {
        return name;
    }

    /** A. */
    public SparseMatrix matrix() {
        return matrix;
    }

    public int rank() {
        return rank;
    }

    /** α. */
    public double leftWeight() {
        return leftWeight;
    }

    /** β. */
    public double rightWeight() {
        return rightWeight;
    }
}
