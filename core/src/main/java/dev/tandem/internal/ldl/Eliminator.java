package dev.tandem.internal.ldl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the fully summed variables of a front that pass the threshold test of Duff and Reid (1983). Pivots gather
 * in a panel, as columns of L and of W = L D. A candidate column is brought up to date when it is tried, and the rest
 * of the front when the panel is full.
 */
final class Eliminator {
    /** A sum this small, relative to the magnitudes of its terms, is rounding error. */
    private static final double NOISE = 0x1p-45;
    /** That bound ignores errors inherited from earlier pivots, so a pivot within this factor of it is in doubt. */
    private static final double NOISE_MARGIN = 64;
    /** How far the errors of entries beside the diagonal are taken to reach into it. */
    private static final double CROSS_REACH = 128;
    /** Keeps the reciprocals of pivots, and their products, finite. */
    private static final double UNDERFLOW = 1e-150;

    private static final int NARROW_PANEL = 32;
    private static final int WIDE_PANEL = 48;
    private static final int WIDE_FRONT = 700;

    final FrontalMatrix matrix = new FrontalMatrix();
    final Tally tally = new Tally();
    final SchurUpdate update = new SchurUpdate();
    private final double[][] l = new double[WIDE_PANEL + 1][];
    private final double[][] w = new double[WIDE_PANEL + 1][];
    private final double[] inverse = new double[2 * WIDE_PANEL + 2];
    private int capacity;
    private int depth;
    private double threshold;
    private @Nullable Thread owner;

    /** Begins a factorization, which an interrupt of its owner ends. Without an owner it runs to its end. */
    void reset(double threshold, @Nullable Thread owner) {
        this.threshold = threshold;
        this.owner = owner;
        tally.clear();
    }

    /** Factors the assembled matrix into panels, and leaves the Schur complement in it. False if interrupted. */
    boolean eliminate(int border, Segment segment) {
        int assembled = matrix.size;
        if (assembled > capacity) {
            grow();
        }
        int width = assembled < WIDE_FRONT ? NARROW_PANEL : WIDE_PANEL;
        int sweeps = 0;
        int sizeBefore;
        // A root has no parent to delay to, and always has a pivot: one at its largest entry passes the test.
        do {
            sizeBefore = matrix.size;
            for (int j = sizeBefore - 1; j >= border; j = Math.min(j, matrix.size) - 1) {
                if (depth >= width) {
                    flush(segment);
                }
                if (depth == 0 && owner != null && owner.isInterrupted()) {
                    return false;
                }
                tryPivot(j, border);
            }
        } while (matrix.size < sizeBefore && (border == 0 || ++sweeps < 2));
        flush(segment);
        tally.operations += (long) Front.operations(assembled, matrix.size);
        return true;
    }

    private void grow() {
        capacity = matrix.columns.length;
        for (int t = 0; t < Math.min(l.length, capacity + 1); t++) {
            l[t] = new double[capacity + UpdateKernel.PADDING];
            w[t] = new double[capacity + UpdateKernel.PADDING];
        }
    }

    private void flush(Segment segment) {
        if (depth == 0) {
            return;
        }
        int rows = matrix.size + depth;
        segment.pageFor(rows, depth).append(matrix.variables, rows, depth, l, inverse);
        update.apply(matrix.columns, matrix.size, l, w, depth);
        depth = 0;
    }

    private void tryPivot(int j, int border) {
        double[] first = w[depth];
        double a = currentColumn(j, first);
        boolean lost = isNoise(a, j);
        if (!lost && Math.abs(a) >= threshold * largest(first, matrix.size)) {
            acceptSingle(j, a);
        } else if (lost && isNoise(first, j)) {
            acceptZero(j);
        } else {
            tryPartner(j, a, border);
        }
    }

    /** Tries the fully summed variable to which j is most strongly coupled: with j, and then alone. */
    private void tryPartner(int j, double diagonal, int border) {
        double[] first = w[depth];
        double[] second = w[depth + 1];
        int r = j;
        double b = 0;
        for (int i = matrix.size - 1; i >= border; i--) {
            if (Math.abs(first[i]) > Math.abs(b)) {
                r = i;
                b = first[i];
            }
        }
        if (Math.abs(b) < UNDERFLOW) {
            return;
        }
        double other = currentColumn(r, second);
        boolean lost = isNoise(other, r);
        if (lost && isNoise(second, r)) {
            acceptZero(r);
            return;
        }
        double a = trusted(diagonal, j, b, other);
        double c = trusted(other, r, b, diagonal);
        first[r] = 0;
        second[j] = 0;
        double firstMax = largest(first, matrix.size);
        double secondMax = largest(second, matrix.size);
        double determinant = Math.abs(a * c - b * b);
        // Cancellation in the determinant would leave its sign, and so the inertia, in doubt.
        if (determinant >= 0.5 * b * b
                && threshold * (Math.abs(c) * firstMax + Math.abs(b) * secondMax) <= determinant
                && threshold * (Math.abs(b) * firstMax + Math.abs(a) * secondMax) <= determinant) {
            tally.noteDropped(Math.abs(a - diagonal) + Math.abs(c - other));
            acceptPair(j, r, a, b, c);
        } else if (!lost && Math.abs(other) >= threshold * Math.max(secondMax, Math.abs(b))) {
            second[j] = b;
            w[depth] = second;
            w[depth + 1] = first;
            acceptSingle(r, other);
        }
    }

    /** A diagonal entry of a 2×2 pivot, or zero for rounding error that is tiny or would sway the determinant. */
    private double trusted(double diagonal, int j, double coupling, double other) {
        double sway = Math.abs(diagonal) * Math.max(Math.abs(coupling), Math.abs(other));
        boolean droppable = Math.abs(diagonal) <= Tally.NEGLIGIBLE || sway > 0.1 * coupling * coupling;
        return droppable && isNoise(diagonal, j) ? 0 : diagonal;
    }

    /** Puts the updated column j, less its diagonal entry, in the target. Returns that entry. */
    private double currentColumn(int j, double[] target) {
        matrix.copyColumn(j, target);
        PlainKernel.updateColumn(target, matrix.size, l, w, depth, j);
        double diagonal = target[j];
        target[j] = 0;
        return diagonal;
    }

    private boolean isNoise(double diagonal, int j) {
        double mass = matrix.mass[j];
        double cross = matrix.crossMass[j];
        double excess = Math.abs(diagonal) - NOISE * mass - UNDERFLOW;
        // The first bound is too wide where 2×2 pivots with tiny diagonals have added next to nothing to the entry.
        return excess <= NOISE * cross && excess <= NOISE * CROSS_REACH * Math.sqrt(mass * cross);
    }

    private boolean isNoise(double[] column, int j) {
        double bound = NOISE * NOISE * (matrix.mass[j] + matrix.crossMass[j]);
        for (int i = matrix.size - 1; i >= 0; i--) {
            if (column[i] * column[i] > bound * (matrix.mass[i] + matrix.crossMass[i]) + UNDERFLOW * UNDERFLOW) {
                return false;
            }
        }
        return true;
    }

    private static double largest(double[] column, int length) {
        double max = 0;
        for (int i = 0; i < length; i++) {
            double size = Math.abs(column[i]);
            if (size > max) {
                max = size;
            }
        }
        return max;
    }

    private void acceptZero(int j) {
        tally.countZero(matrix.mass[j] + matrix.crossMass[j]);
        remove(j, 0);
        Arrays.fill(l[depth], 0, matrix.size, 0);
        Arrays.fill(w[depth], 0, matrix.size, 0);
        append(0, 0);
    }

    private void acceptSingle(int j, double pivot) {
        tally.countPivot(pivot, matrix.mass[j]);
        tally.doubtful |= isNoise(pivot / NOISE_MARGIN, j);
        remove(j, 1);
        double reciprocal = 1 / pivot;
        divide(w[depth], reciprocal, l[depth], matrix.mass, matrix.size);
        append(reciprocal, 0);
    }

    private static void divide(double[] column, double reciprocal, double[] quotient, double[] mass, int size) {
        for (int i = 0; i < size; i++) {
            double value = column[i];
            double multiplier = value * reciprocal;
            quotient[i] = multiplier;
            mass[i] += Math.abs(multiplier * value);
        }
    }

    /** Takes the pivot [a b; b c] on the variables j and r. */
    private void acceptPair(int j, int r, double a, double b, double c) {
        double determinant = a * c - b * b;
        double size = Math.abs(a) + Math.abs(b) + Math.abs(c);
        double jointMass = Math.sqrt(matrix.mass[j] * matrix.mass[r]);
        tally.countPivot(determinant < 0 ? size : Math.copySign(size, a), jointMass);
        tally.countPivot(determinant < 0 ? -size : Math.copySign(size, a), jointMass);
        remove(j, 2);
        remove(r == matrix.size ? j : r, 2);
        double p = c / determinant;
        double q = -b / determinant;
        double s = a / determinant;
        double[] first = w[depth];
        double[] second = w[depth + 1];
        double[] firstL = l[depth];
        double[] secondL = l[depth + 1];
        double[] mass = matrix.mass;
        double[] crossMass = matrix.crossMass;
        for (int i = 0, rows = matrix.size; i < rows; i++) {
            double x = first[i] * p + second[i] * q;
            double y = first[i] * q + second[i] * s;
            firstL[i] = x;
            secondL[i] = y;
            mass[i] += Math.abs(a) * x * x + Math.abs(2 * b * x * y) + Math.abs(c) * y * y;
            crossMass[i] += Math.abs(b) * (x * x + y * y);
        }
        firstL[matrix.size] = 0;
        append(p, q);
        append(s, 0);
    }

    private void append(double diagonal, double coupling) {
        inverse[2 * depth] = diagonal;
        inverse[2 * depth + 1] = coupling;
        depth++;
    }

    /** Moves row j out of the front, and makes the panel and the candidate columns follow. */
    private void remove(int j, int candidates) {
        matrix.remove(j);
        int last = matrix.size;
        if (j != last) {
            for (int t = 0; t < depth; t++) {
                double multiplier = l[t][j];
                l[t][j] = l[t][last];
                l[t][last] = multiplier;
            }
            for (int t = 0; t < depth + candidates; t++) {
                w[t][j] = w[t][last];
            }
        }
    }
}
