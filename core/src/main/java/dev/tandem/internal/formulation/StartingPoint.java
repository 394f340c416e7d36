package dev.tandem.internal.formulation;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;

/** Places a start within its bounds, and refuses one at which the program is undefined. */
public final class StartingPoint {
    private StartingPoint() {}

    /**
     * Moves a value inside an interval (Wächter and Biegler, 2006, section 3.6).
     *
     * @param push the least distance to a bound, relative to the bound's size and to the interval's width
     */
    public static double inside(double value, double lower, double upper, double push) {
        double low = lower > Double.NEGATIVE_INFINITY ? lower + margin(lower, upper - lower, push) : lower;
        double high = upper < Double.POSITIVE_INFINITY ? upper - margin(upper, upper - lower, push) : upper;
        return Math.max(low, Math.min(high, value));
    }

    /** As above, relative to a unit in the place of the bound's size, so that the origin does not matter. */
    public static double inside(double value, double lower, double upper, double push, double unit) {
        double margin = push * Math.min(unit, upper - lower);
        return Math.max(lower + margin, Math.min(upper - margin, value));
    }

    private static double margin(double bound, double width, double push) {
        return push * Math.min(Math.max(1, Math.abs(bound)), width);
    }

    static void requireValues(NonlinearProgram program, CountingEvaluator functions, double[] x) {
        requireValues(program, functions.objective(x), functions.constraints(x));
    }

    public static void requireValues(NonlinearProgram program, double objective, double[] rows) {
        require(objective, "the objective");
        for (int i = 0; i < rows.length; i++) {
            if (!Double.isFinite(rows[i])) {
                require(rows[i], "constraint " + program.rowName(i));
            }
        }
    }

    static void requireDerivatives(NonlinearProgram program, CountingEvaluator functions, double[] x, int[] column) {
        double[] gradient = functions.gradient(x);
        for (int j = 0; j < x.length; j++) {
            if (column[j] >= 0 && !Double.isFinite(gradient[j])) {
                require(gradient[j], "the objective's derivative in " + program.variableName(j));
            }
        }
        SparsePattern pattern = functions.jacobianPattern();
        double[] jacobian = functions.jacobian(x);
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                int j = pattern.column(k);
                if (column[j] >= 0 && !Double.isFinite(jacobian[k])) {
                    String what = "the derivative of constraint " + program.rowName(i) + " in ";
                    require(jacobian[k], what + program.variableName(j));
                }
            }
        }
    }

    private static void require(double value, String what) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                    what + " is " + value + " at the starting point; start where the functions are defined");
        }
    }
}
