package dev.tandem.internal.judge;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.Sample;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.internal.units.NaturalUnits;
import java.util.stream.IntStream;

/** The lengths against which the variables of a point are measured, and what is kept of the start to find them. */
final class Yardsticks {
    /** A quantity below this share of its range counts as zero, and needs no more digits of its own. */
    static final double ZERO = 1e-6;

    /** With the default tolerance, this share of a value is about 500 units in its last place. */
    private static final double DIGITS = 1e-5;

    /** How far each variable ranges: as far as it has come from the start, or a part of its natural unit. */
    final double[] range;

    /** Each variable's size, but no more than its range: a distant origin loosens no test. */
    final double[] size;

    /** Each variable's value or unit, whichever is larger. Data carry rounding errors in proportion to it. */
    final double[] magnitude;

    final NaturalUnits units;
    final double[] start;
    final double startObjective;
    /** Whether the start is feasible with an objective of 0, which may be the optimum and so shows no scale. */
    final boolean startsAtZero;
    /** The change in the objective for a natural unit of each variable, at the start. */
    final double[] startWorth;
    /** The largest size that the program's own data give each row. */
    final double[] rowData;

    private final SmoothProgram program;
    /** The variables' natural units, as far as the curvature at the point bears them out. */
    private final double[] trusted;

    Yardsticks(SmoothProgram program, double[] start, NaturalUnits units) {
        this.program = program;
        this.start = start;
        this.units = units;
        trusted = units.variables().clone();
        range = new double[start.length];
        magnitude = new double[start.length];
        size = new double[start.length];
        Sample first = program.sample(start);
        startObjective = first.objective();
        startsAtZero = startObjective == 0
                && IntStream.range(0, program.rows()).allMatch(i -> program.violation(i, first.rows()[i]) == 0);
        startWorth = new double[start.length];
        for (int j = 0; j < start.length; j++) {
            startWorth[j] = Math.abs(first.gradient()[j]) * units.variables()[j];
        }
        rowData = new double[program.rows()];
        program.rowTerms(first.jacobian(), start, rowData);
        double[] overUnits = new double[program.rows()];
        program.rowTerms(first.jacobian(), units.variables(), overUnits);
        for (int i = 0; i < rowData.length; i++) {
            rowData[i] = Math.max(rowData[i], overUnits[i]);
            double bound = Math.min(Math.abs(program.rowLower()[i]), Math.abs(program.rowUpper()[i]));
            rowData[i] = Math.max(Math.max(rowData[i], units.rows()[i]), Double.isFinite(bound) ? bound : 0);
        }
    }

    /** Trusts the natural units in full again. */
    void reset() {
        Vectors.assign(trusted, units.variables());
    }

    /**
     * Shortens each unit over which the curvature would change the objective by more than its values so far. A unit
     * that is far too long would let a real error pass for zero. Returns whether any range has changed much.
     */
    boolean limitUnits(Sample point, double[] overRange) {
        double worth = Math.max(Math.abs(startObjective), Math.abs(point.objective()));
        boolean changed = false;
        for (int j = 0; !startsAtZero && worth > 0 && j < trusted.length; j++) {
            double excess = Math.sqrt(overRange[j] * range[j] / worth);
            if (excess > 2 && range[j] > 2 * Math.max(Math.abs(point.x()[j] - start[j]), DIGITS * Math.abs(start[j]))) {
                trusted[j] = Math.max(Double.MIN_NORMAL, range[j] / excess);
                changed = true;
            }
        }
        moveTo(point.x());
        return changed;
    }

    void moveTo(double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (program.isFree(j)) {
                double unit = trusted[j];
                double travel = Math.abs(x[j] - start[j]);
                double value = Math.abs(x[j]);
                range[j] = Math.max(Math.max(travel, DIGITS * value), Vectors.clamp(value, 1e-2 * unit, unit));
                size[j] = Vectors.clamp(value, ZERO * Math.max(travel, unit), range[j]);
            }
            magnitude[j] = Math.max(Math.abs(x[j]), trusted[j]);
        }
    }
}
