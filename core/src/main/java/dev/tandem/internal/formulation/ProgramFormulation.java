package dev.tandem.internal.formulation;

import dev.tandem.internal.kkt.KktCheck;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.run.Form;
import dev.tandem.spi.Formulation;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's program with fixed variables removed, the objective minimised and, on request, slacks and scaling. */
final class ProgramFormulation implements Formulation {
    private final NonlinearProgram program;
    private final CountingEvaluator functions;
    /** For each of the user's variables its index here, or −1 if it is fixed. */
    private final int[] column;
    /** The inverse of {@code column}. */
    private final int[] free;
    /** For each row the index of its slack, or −1. */
    private final int[] slack;

    private final double[] userX;
    private final double[] userMultipliers;
    private final double objectiveFactor;
    private final double[] rowFactor;
    /** The right-hand side that an equality has had subtracted. */
    private final double[] shift;

    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] start;
    private final Restriction jacobian;
    private @Nullable Restriction hessian;
    private double[] userHessian = new double[0];

    ProgramFormulation(NonlinearProgram program, CountingEvaluator functions, Form form, KktCheck check) {
        this.program = program;
        this.functions = functions;
        double[] userLower = program.lower();
        double[] userUpper = program.upper();
        rowLower = program.rowLower();
        rowUpper = program.rowUpper();
        userX = program.start();
        userMultipliers = new double[rowLower.length];
        column = new int[userX.length];
        int n = 0;
        for (int j = 0; j < userX.length; j++) {
            column[j] = userLower[j] < userUpper[j] ? n++ : -1;
            userX[j] = StartingPoint.inside(userX[j], userLower[j], userUpper[j], form.interiorPush());
        }
        free = new int[n];
        slack = new int[rowLower.length];
        for (int i = 0; i < slack.length; i++) {
            slack[i] = form.slacks() && rowLower[i] < rowUpper[i] ? n++ : -1;
        }
        lower = new double[n];
        upper = new double[n];
        start = new double[n];
        for (int j = 0; j < userX.length; j++) {
            if (column[j] >= 0) {
                free[column[j]] = j;
                lower[column[j]] = userLower[j];
                upper[column[j]] = userUpper[j];
                start[column[j]] = userX[j];
            }
        }
        StartingPoint.requireValues(program, functions, userX);
        Scaling scaling = form.scaled() ? gradientScaling() : Scaling.none(slack.length);
        objectiveFactor = program.sense().sign() * scaling.objective();
        rowFactor = scaling.rows();
        shift = new double[slack.length];
        placeRows(form, check);
        int[] allRows = new int[slack.length];
        Arrays.setAll(allRows, i -> i);
        jacobian = Restriction.of(functions.jacobianPattern(), allRows, n, column, slack);
    }

    private Scaling gradientScaling() {
        StartingPoint.requireDerivatives(program, functions, userX, column);
        double[] magnitudes = functions.constraints(userX).clone();
        for (int i = 0; i < magnitudes.length; i++) {
            double bound = Double.isFinite(rowLower[i]) ? rowLower[i] : rowUpper[i];
            magnitudes[i] = Math.max(Math.abs(magnitudes[i]), Math.abs(bound));
        }
        return Scaling.byGradients(
                column, functions.gradient(userX), functions.jacobianPattern(), functions.jacobian(userX), magnitudes);
    }

    private void placeRows(Form form, KktCheck check) {
        double[] values = functions.constraints(userX);
        for (int i = 0; i < slack.length; i++) {
            boolean equality = rowLower[i] == rowUpper[i];
            double relaxation = equality ? 0 : form.relaxation();
            double unit = Math.min(check.rowUnit(i), 1 / rowFactor[i]);
            shift[i] = equality ? rowLower[i] : 0;
            rowLower[i] = rowFactor[i] * (widened(rowLower[i], -relaxation, unit) - shift[i]);
            rowUpper[i] = rowFactor[i] * (widened(rowUpper[i], relaxation, unit) - shift[i]);
            int s = slack[i];
            if (s >= 0) {
                lower[s] = rowLower[i];
                upper[s] = rowUpper[i];
                start[s] = StartingPoint.inside(rowFactor[i] * values[i], lower[s], upper[s], form.interiorPush());
                rowLower[i] = 0;
                rowUpper[i] = 0;
            }
        }
    }

    private static double widened(double bound, double relaxation, double unit) {
        return Double.isFinite(bound) ? bound + relaxation * Math.max(unit, Math.abs(bound)) : bound;
    }

    /** The user's variables at a point, in an array that the next call overwrites. */
    double[] toUser(double[] x) {
        if (free.length == userX.length) {
            System.arraycopy(x, 0, userX, 0, userX.length);
        } else {
            for (int j = 0; j < free.length; j++) {
                userX[free[j]] = x[j];
            }
        }
        return userX;
    }

    /** The user's dual for a row is its multiplier times this. */
    double dualFactor(int row) {
        return -rowFactor[row] / objectiveFactor;
    }

    /** The bounds' multipliers that go with the user's duals; a slack's follows from its row. */
    double[] boundMultipliers(double[] duals, double[] boundDuals) {
        double[] multipliers = new double[start.length];
        for (int j = 0; j < free.length; j++) {
            multipliers[j] = objectiveFactor * boundDuals[free[j]];
        }
        for (int i = 0; i < slack.length; i++) {
            if (slack[i] >= 0) {
                multipliers[slack[i]] = -duals[i] / dualFactor(i);
            }
        }
        return multipliers;
    }

    @Override
    public double objective(double[] x) {
        return objectiveFactor * functions.objective(toUser(x));
    }

    @Override
    public void constraints(double[] x, double[] values) {
        double[] user = functions.constraints(toUser(x));
        for (int i = 0; i < slack.length; i++) {
            values[i] = rowFactor[i] * (user[i] - shift[i]) - (slack[i] < 0 ? 0 : x[slack[i]]);
        }
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        double[] user = functions.gradient(toUser(x));
        for (int j = 0; j < free.length; j++) {
            gradient[j] = objectiveFactor * user[free[j]];
        }
        Arrays.fill(gradient, free.length, start.length, 0);
    }

    @Override
    public SparsePattern jacobianPattern() {
        return jacobian.pattern();
    }

    @Override
    public void jacobian(double[] x, double[] values) {
        double[] user = functions.jacobian(toUser(x));
        SparsePattern pattern = jacobian.pattern();
        int[] source = jacobian.source();
        for (int i = 0; i < slack.length; i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                values[k] = source[k] < 0 ? -1 : rowFactor[i] * user[source[k]];
            }
        }
    }

    @Override
    public SparsePattern hessianPattern() {
        return hessianRestriction().pattern();
    }

    private Restriction hessianRestriction() {
        if (hessian == null) {
            int[] none = new int[start.length];
            Arrays.fill(none, -1);
            int[] rowSource = none.clone();
            System.arraycopy(free, 0, rowSource, 0, free.length);
            SparsePattern original = functions.hessianPattern();
            hessian = Restriction.of(original, rowSource, start.length, column, none);
            userHessian = new double[original.size()];
        }
        return hessian;
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] values) {
        int[] source = hessianRestriction().source();
        for (int i = 0; i < slack.length; i++) {
            userMultipliers[i] = rowFactor[i] * multipliers[i];
        }
        functions.hessian(toUser(x), objectiveWeight * objectiveFactor, userMultipliers, userHessian);
        for (int k = 0; k < source.length; k++) {
            values[k] = userHessian[source[k]];
        }
    }

    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public double[] rowLower() {
        return rowLower;
    }

    @Override
    public double[] rowUpper() {
        return rowUpper;
    }

    @Override
    public double[] start() {
        return start;
    }

    @Override
    public boolean hasSecondDerivatives() {
        return program.derivatives() == Derivatives.SECOND;
    }

    @Override
    public int slacks() {
        return start.length - free.length;
    }

    @Override
    public double objectiveScale() {
        return Math.abs(objectiveFactor);
    }

    @Override
    public <T> Optional<T> origin(Class<T> type) {
        return program.origin(type);
    }
}
