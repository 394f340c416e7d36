package dev.tandem.complementarity.internal.linear;

import dev.tandem.internal.math.IntList;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.Factorization;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix whose values can change. Known unknowns keep their places in the pattern, so one symbolic analysis
 * serves every partition. A symmetric system is factored directly, and any other through an augmented one.
 */
public final class SparseSystem implements PrincipalSystem {
    /** A larger backward error means that the system has no solution. */
    private static final double SOLVED = 1e-10;

    private final LinearSolver solver;
    /** The pattern of A + Aᵀ + I. */
    private final SparsePattern pattern;

    private final int[] entryOf;
    private final int[] mirror;
    private final int[] diagonal;
    private final double[] values;
    private final double[] reduced;
    private final double[] rightSide;
    private @Nullable Factors direct;
    private @Nullable Factors augmented;
    private @Nullable Factors latest;

    /** A matrix of zeros. The pattern may be one triangle of a symmetric matrix: see {@link #loadSymmetric}. */
    public SparseSystem(SparsePattern given, LinearSolver solver) {
        this.solver = solver;
        int n = given.rows();
        int size = given.size();
        int[] rows = new int[Math.toIntExact(2L * size + n)];
        int[] columns = new int[rows.length];
        for (int i = 0; i < n; i++) {
            for (int k = given.start(i); k < given.end(i); k++) {
                rows[k] = columns[size + k] = i;
                columns[k] = rows[size + k] = given.column(k);
            }
            rows[2 * size + i] = columns[2 * size + i] = i;
        }
        int[] places = new int[rows.length];
        pattern = SparsePattern.of(n, n, rows, columns, places);
        entryOf = Arrays.copyOf(places, size);
        diagonal = Arrays.copyOfRange(places, 2 * size, places.length);
        mirror = new int[pattern.size()];
        Arrays.setAll(mirror, k -> k);
        for (int k = 0; k < size; k++) {
            mirror[places[k]] = places[size + k];
            mirror[places[size + k]] = places[k];
        }
        values = new double[pattern.size()];
        reduced = new double[pattern.size()];
        rightSide = new double[n];
    }

    /** Takes values in the order of the given pattern. */
    public void load(double[] given) {
        for (int k = 0; k < entryOf.length; k++) {
            values[entryOf[k]] = given[k];
        }
    }

    /** As {@link #load}, for a pattern that is one triangle. */
    public void loadSymmetric(double[] given) {
        for (int k = 0; k < entryOf.length; k++) {
            values[entryOf[k]] = values[mirror[entryOf[k]]] = given[k];
        }
    }

    /** A pattern that is symmetric, and has a full diagonal. */
    public SparsePattern pattern() {
        return pattern;
    }

    /** An entry of {@link #pattern()}. */
    public double value(int entry) {
        return values[entry];
    }

    public double diagonal(int row) {
        return values[diagonal[row]];
    }

    @Override
    public void multiply(double[] x, double[] result) {
        pattern.multiply(values, x, result);
    }

    /** Adds Aᵀ y to {@code result}. */
    public void addTransposeProduct(double[] y, double[] result) {
        pattern.addTransposeProduct(values, y, result);
    }

    @Override
    public boolean solve(double[] shift, double[] vector) {
        for (int i = 0; i < rightSide.length; i++) {
            rightSide[i] = vector[i];
            for (int k = pattern.start(i); k < pattern.end(i) && shift[i] != KNOWN; k++) {
                int j = pattern.column(k);
                rightSide[i] -= shift[j] == KNOWN ? values[k] * vector[j] : 0;
            }
        }
        reduce(shift);
        return isReducedSymmetric() ? factorAndSolve(fillDirect(), vector) : solveAugmented(0, vector);
    }

    /** Solves the last system with another right-hand side, which must be 0 for the known unknowns. */
    public boolean solveAgain(double[] vector) {
        return Objects.requireNonNull(latest).solve(vector, vector) <= SOLVED;
    }

    /** Whether the symmetric A + diag(shift), without the rows and columns that are known, is positive definite. */
    public boolean isPositiveDefinite(double[] shift) {
        reduce(shift);
        Factors factors = fillDirect();
        return factors.factorization.factor(factors.values).positive() == rightSide.length;
    }

    /**
     * Replaces b by the x that minimises ‖Hx − b‖² + damping² ‖x / units‖², where H = diag(own) + diag(weight) A.
     *
     * @param units 0 for an unknown that must stay 0
     */
    public boolean solveDamped(double[] own, double[] weight, double[] units, double damping, double[] vector) {
        for (int i = 0; i < rightSide.length; i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                reduced[k] = weight[i] * values[k] * units[pattern.column(k)];
            }
            reduced[diagonal[i]] += own[i] * units[i];
            rightSide[i] = vector[i];
        }
        boolean solved = solveAugmented(damping, vector);
        Arrays.setAll(vector, j -> vector[j] * units[j]);
        return solved;
    }

    private void reduce(double[] shift) {
        for (int i = 0; i < rightSide.length; i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                reduced[k] = shift[i] == KNOWN || shift[pattern.column(k)] == KNOWN ? 0 : values[k];
            }
            reduced[diagonal[i]] += shift[i] == KNOWN ? 1 : shift[i];
        }
    }

    private boolean isReducedSymmetric() {
        for (int k = 0; k < reduced.length; k++) {
            if (Math.abs(reduced[k] - reduced[mirror[k]]) > 1e-14 * Math.abs(reduced[k])) {
                return false;
            }
        }
        // Once the augmented system is analysed, a second analysis would cost more than it saves.
        return direct != null || augmented == null;
    }

    private Factors fillDirect() {
        if (direct == null) {
            direct = new Factors(blockTriangle(1), 1, solver);
        }
        for (int i = 0, at = 0; i < rightSide.length; i++) {
            int count = diagonal[i] + 1 - pattern.start(i);
            System.arraycopy(reduced, pattern.start(i), direct.values, at, count);
            at += count;
        }
        return direct;
    }

    private boolean factorAndSolve(Factors factors, double[] solution) {
        latest = factors;
        while (true) {
            boolean regular = factors.factorization.factor(factors.values).zero() == 0;
            double error = factors.solve(rightSide, solution);
            if (error <= 1e-3 * SOLVED || !regular || !factors.factorization.increaseAccuracy()) {
                return error <= SOLVED && Vectors.isFinite(solution);
            }
        }
    }

    /**
     * Solves [δI H; Hᵀ −δI] (r, x) = (b, 0), with rᵢ and xᵢ side by side. Every 2×2 block is stored in full, so that
     * the ordering keeps the two together; with δ = 0 the 2×2 pivots then do the work of an LU factorisation of H.
     */
    private boolean solveAugmented(double damping, double[] vector) {
        if (augmented == null) {
            augmented = new Factors(blockTriangle(2), 2, solver);
        }
        double[] blocks = augmented.values;
        for (int i = 0, at = 0; i < rightSide.length; i++) {
            for (int k = pattern.start(i); k < diagonal[i]; k++, at += 2) {
                blocks[at + 1] = reduced[k];
            }
            blocks[at++] = damping;
            for (int k = pattern.start(i); k < diagonal[i]; k++, at += 2) {
                blocks[at] = reduced[mirror[k]];
            }
            blocks[at++] = reduced[diagonal[i]];
            blocks[at++] = -damping;
        }
        return factorAndSolve(augmented, vector);
    }

    /** The lower triangle of the pattern in which each entry has become a full block. */
    private SparsePattern blockTriangle(int block) {
        int[] rowStart = new int[block * rightSide.length + 1];
        IntList columns = new IntList();
        for (int row = 0; row + 1 < rowStart.length; row++) {
            for (int k = pattern.start(row / block); k <= diagonal[row / block]; k++) {
                int first = block * pattern.column(k);
                for (int column = first; column < first + block && column <= row; column++) {
                    columns.add(column);
                }
            }
            rowStart[row + 1] = columns.size();
        }
        return SparsePattern.compressed(rowStart.length - 1, rowStart, columns.toArray());
    }

    private static final class Factors {
        final Factorization factorization;
        final double[] values;
        private final int block;
        private final double[] work;

        Factors(SparsePattern lower, int block, LinearSolver solver) {
            this.block = block;
            factorization = solver.analyze(lower);
            values = new double[lower.size()];
            work = new double[lower.rows()];
        }

        /** Each bᵢ goes in the first place of its block, and xᵢ comes from the last. Returns the backward error. */
        double solve(double[] rightSide, double[] solution) {
            Arrays.fill(work, 0);
            for (int i = 0; i < rightSide.length; i++) {
                work[block * i] = rightSide[i];
            }
            double error = factorization.solve(work);
            for (int i = 0; i < solution.length; i++) {
                solution[i] = work[block * i + block - 1];
            }
            return error;
        }
    }
}
