package dev.tandem.internal.judge;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;

/** Measures each row's violation against the change that the sizes of its variables make in it. */
final class FeasibilityTest {
    /** The error of evaluating a row, relative to the sum of its terms. */
    static final double ROUNDING = 8 * Vectors.EPSILON;

    /** Iterates that run off do not make a row's size grow beyond this multiple of what the data give it. */
    private static final double GREATEST_GROWTH = 1e3;

    /** Rounding above this share of a row's data could hide a real violation, so it counts as one. */
    private static final double GREATEST_ROUNDING = 1e-3;

    /** A small right-hand side tightens the test down to this share of the row's size. */
    private static final double LEAST_BOUND = 1e-6;

    private static final double MULTIPLE_ROOT = 1e-2;

    /** Σⱼ |Jᵢⱼ| sizeⱼ. */
    final double[] rowSize;

    /** How far each row's value can be trusted. */
    final double[] rounding;

    /** Each row's violation beyond rounding. */
    final double[] excess;

    /** The largest violation, in the user's units. */
    double violation;

    /** The same in natural units. */
    double weighted;

    /** The largest relative violation. */
    double residual;

    private final SmoothProgram program;
    private final Yardsticks yardsticks;
    private final double[] relative;

    FeasibilityTest(SmoothProgram program, Yardsticks yardsticks) {
        this.program = program;
        this.yardsticks = yardsticks;
        rowSize = new double[program.rows()];
        rounding = new double[program.rows()];
        excess = new double[program.rows()];
        relative = new double[program.rows()];
    }

    /** Measures a point, at which the yardsticks must stand. */
    void measure(double[] x, double[] rows, double[] jacobian) {
        program.rowTerms(jacobian, yardsticks.size, rowSize);
        program.rowTerms(jacobian, yardsticks.magnitude, rounding);
        measureBounds(x);
        for (int i = 0; i < rows.length; i++) {
            double missed = Math.abs(program.violation(i, rows[i]));
            double data = yardsticks.rowData[i];
            double lower = program.rowLower()[i];
            double upper = program.rowUpper()[i];
            rounding[i] = ROUNDING * (rounding[i] + Math.abs(rows[i]));
            boolean resolved = rounding[i] <= GREATEST_ROUNDING * data;
            excess[i] = resolved
                    ? Math.max(0, missed - rounding[i])
                    : Math.max(0, Math.max(lower - rows[i], rows[i] - upper) + rounding[i]);
            double size = Math.min(rowSize[i], GREATEST_GROWTH * data);
            double bound = Math.abs(Vectors.clamp(rows[i], lower, upper));
            size = bound > 0 ? Vectors.clamp(bound, LEAST_BOUND * size, size) : size;
            if (bound == 0 && excess[i] > 0 && missed > terms(i, jacobian, x) / 10) {
                // At a multiple root, as of x y = 0 at the origin, the terms vanish as fast as the violation.
                size = Math.max(size, Math.min(data, MULTIPLE_ROOT * terms(i, jacobian, yardsticks.range)));
            }
            record(i, missed, FirstOrderTest.ratio(excess[i], size));
        }
    }

    private double terms(int row, double[] jacobian, double[] lengths) {
        double sum = 0;
        for (int k = program.pattern().start(row); k < program.pattern().end(row); k++) {
            double term = Math.abs(jacobian[k] * lengths[program.pattern().column(k)]);
            sum += Double.isFinite(term) ? term : 0;
        }
        return sum;
    }

    /** Measures a point whose derivatives are not to be had, against the rows' natural units. */
    void measure(double[] x, double[] rows) {
        measureBounds(x);
        for (int i = 0; i < rows.length; i++) {
            double missed = Math.abs(program.violation(i, rows[i]));
            record(i, missed, missed / yardsticks.units.rows()[i]);
        }
    }

    private void record(int row, double missed, double share) {
        relative[row] = share;
        weighted = Math.max(weighted, missed / yardsticks.units.rows()[row]);
        violation = Math.max(violation, missed);
        residual = Math.max(residual, share);
    }

    private void measureBounds(double[] x) {
        violation = 0;
        weighted = 0;
        residual = 0;
        for (int j = 0; j < x.length; j++) {
            double missed = Math.abs(x[j] - Vectors.clamp(x[j], program.lower()[j], program.upper()[j]));
            if (missed != 0) {
                violation = Math.max(violation, missed);
                double size = Math.max(
                        Math.abs(x[j] - program.start()[j]), yardsticks.units.variables()[j]);
                double excess = Math.max(0, missed - ROUNDING * Math.abs(x[j]));
                residual = Math.max(residual, excess / (program.isFree(j) ? yardsticks.size[j] : size));
            }
        }
    }

    /** The relative violations if only that share of each row's terms is forgiven, or what counts as zero in it. */
    double[] strictly(double[] x, double[] jacobian, double share) {
        double[] strict = new double[relative.length];
        program.rowTerms(jacobian, x, strict);
        double[] atStart = program.jacobian(yardsticks.start);
        SparsePattern pattern = program.pattern();
        for (int i = 0; i < strict.length; i++) {
            int from = pattern.start(i);
            boolean linear = Arrays.equals(jacobian, from, pattern.end(i), atStart, from, pattern.end(i));
            double terms = FirstOrderTest.ratio(strict[i], rowSize[i]);
            boolean unchecked = program.rowLower()[i] == 0 || program.rowUpper()[i] == 0;
            strict[i] = relative[i] * (linear || unchecked ? Vectors.clamp(terms / share, 1, 1 / share) : 1);
        }
        return strict;
    }

    /** The relative violation of each row. */
    double[] relative() {
        return relative.clone();
    }
}
