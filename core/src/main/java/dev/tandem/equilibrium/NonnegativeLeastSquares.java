package dev.tandem.equilibrium;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.internal.sparse.Triplets;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Reformulation;
import java.util.Arrays;
import java.util.List;

/** Minimise ‖Ax − b‖ over x ≥ 0. It is solved as a linear complementarity problem. Immutable. */
public final class NonnegativeLeastSquares implements Problem<LeastSquaresResult> {
    /** AᵀA is formed unless it could have this many times the entries of A, as it does if A has a dense row. */
    private static final int MOST_GROWTH = 50;

    private final String name;
    private final SparseMatrix matrix;
    private final double[] target;

    private NonnegativeLeastSquares(String name, SparseMatrix matrix, double[] target) {
        this.name = name;
        this.matrix = matrix;
        this.target = target;
    }

    /** The problem of A and b. */
    public static NonnegativeLeastSquares of(SparseMatrix matrix, double... target) {
        return new NonnegativeLeastSquares("problem", matrix, LinearComplementarity.checked(matrix, target));
    }

    /** The problem of a dense A, given by rows, and b. */
    public static NonnegativeLeastSquares of(double[][] matrix, double... target) {
        return of(SparseMatrix.ofRows(matrix), target);
    }

    /** The same problem with a name for logs and messages. */
    public NonnegativeLeastSquares named(String name) {
        return new NonnegativeLeastSquares(name, matrix, target);
    }

    @Override
    public String name() {
        return name;
    }

    /** A. */
    public SparseMatrix matrix() {
        return matrix;
    }

    /** A copy of b. */
    public double[] target() {
        return target.clone();
    }

    @Override
    public List<Reformulation<?, ?, LeastSquaresResult>> reformulations() {
        return List.of(new Reformulation<>(LinearComplementarity.class, this::conditions, this::recover));
    }

    /** The lengths of the columns, and then of b; 1 for one that is zero. They are the units of the conditions. */
    double[] lengths() {
        double[] lengths = new double[matrix.columns() + 1];
        for (int k = 0; k < matrix.pattern().size(); k++) {
            int j = matrix.pattern().column(k);
            lengths[j] = Math.hypot(lengths[j], matrix.value(k));
        }
        lengths[matrix.columns()] = Arrays.stream(target).reduce(0, Math::hypot);
        Arrays.setAll(lengths, j -> lengths[j] > 0 ? lengths[j] : 1);
        return lengths;
    }

    /** The optimality conditions, for columns and a b of length 1. */
    private LinearComplementarity conditions() {
        SparsePattern pattern = matrix.pattern();
        int n = matrix.columns();
        double[] lengths = lengths();
        double[] values = matrix.values();
        Arrays.setAll(values, k -> values[k] / lengths[pattern.column(k)]);
        SparseMatrix a = SparseMatrix.of(pattern, values);
        double[] minusB = Arrays.stream(target).map(b -> -b / lengths[n]).toArray();
        double products = 0;
        for (int i = 0; i < pattern.rows(); i++) {
            products += Math.pow(pattern.end(i) - pattern.start(i), 2);
        }
        boolean compact = Math.min(products, (double) n * n) <= (double) MOST_GROWTH * pattern.size();
        return (compact ? LinearComplementarity.of(gram(a), a.transposeTimes(minusB)) : withResiduals(a, minusB))
                .named(name);
    }

    /** AᵀA. */
    private static SparseMatrix gram(SparseMatrix a) {
        SparseMatrix transpose = a.transpose();
        SparsePattern byRow = a.pattern();
        SparsePattern byColumn = transpose.pattern();
        int n = a.columns();
        int[] rowStart = new int[n + 1];
        IntList columns = new IntList();
        DoubleList values = new DoubleList();
        double[] sums = new double[n];
        boolean[] present = new boolean[n];
        int[] found = new int[n];
        for (int j = 0; j < n; j++) {
            int count = 0;
            for (int p = byColumn.start(j); p < byColumn.end(j); p++) {
                int i = byColumn.column(p);
                for (int k = byRow.start(i); k < byRow.end(i); k++) {
                    int other = byRow.column(k);
                    sums[other] += transpose.value(p) * a.value(k);
                    if (!present[other]) {
                        present[other] = true;
                        found[count++] = other;
                    }
                }
            }
            Arrays.sort(found, 0, count);
            for (int k = 0; k < count; k++) {
                columns.add(found[k]);
                values.add(sums[found[k]]);
                sums[found[k]] = 0;
                present[found[k]] = false;
            }
            rowStart[j + 1] = columns.size();
        }
        return SparseMatrix.of(SparsePattern.compressed(n, rowStart, columns.toArray()), values.toArray());
    }

    /** The conditions in x and a free r: 0 ≤ x ⊥ −Aᵀr ≥ 0 and Ax + r − b = 0. */
    private static LinearComplementarity withResiduals(SparseMatrix a, double[] minusB) {
        SparsePattern pattern = a.pattern();
        int n = a.columns();
        int size = n + a.rows();
        Triplets entries = new Triplets();
        double[] vector = new double[size];
        for (int i = 0; i < a.rows(); i++) {
            vector[n + i] = minusB[i];
            entries.add(n + i, n + i, 1);
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                entries.add(n + i, pattern.column(k), a.value(k));
                entries.add(pattern.column(k), n + i, -a.value(k));
            }
        }
        Box box = Box.nonnegative(size);
        Arrays.fill(box.lower(), n, size, Double.NEGATIVE_INFINITY);
        return LinearComplementarity.of(entries.toMatrix(size, size), vector).withBounds(box.lower(), box.upper());
    }

    private LeastSquaresResult recover(ComplementarityResult answer) {
        double[] lengths = lengths();
        double[] scaled = answer.values();
        double[] x = new double[matrix.columns()];
        Arrays.setAll(x, j -> scaled[j] * lengths[x.length] / lengths[j]);
        return LeastSquaresResult.assess(this, x, answer.run());
    }
}
