package dev.tandem.internal.formulation;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.SingletonRows;
import dev.tandem.internal.units.NaturalUnits;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.run.Form;
import dev.tandem.spi.Formulation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The user's program with fixed variables removed, the objective minimised and, on request, slacks and scaling. */
final class ProgramFormulation implements Formulation, UserCoordinates {
    private final NonlinearProgram program;
    private final CountingEvaluator functions;
    /** For each of the user's variables its index here, or −1 if it is fixed. */
    private final int[] column;
    /** The inverse of {@code column}. */
    private final int[] free;
    /** For each row here, the user's row. Those that have become bounds are left out. */
    private final int[] source;
    /** For each row the index of its slack, or −1. */
    private final int[] slack;

    private final SingletonRows bounds;
    /** A user's variable is the one here times this; null if they are the same. */
    private final double @Nullable [] unit;

    private final double[] userX;
    private final double[] userMultipliers;
    private final double[] reducedCosts;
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

    ProgramFormulation(NonlinearProgram program, CountingEvaluator functions, Form form, Layout layout) {
        this.program = program;
        this.functions = functions;
        bounds = layout.bounds();
        NaturalUnits units = layout.units();
        source = IntStream.range(0, program.rows())
                .filter(i -> !bounds.isBound(i))
                .toArray();
        rowLower = pick(program.rowLower(), source);
        rowUpper = pick(program.rowUpper(), source);
        userX = program.start();
        userMultipliers = new double[program.rows()];
        reducedCosts = new double[source.length < program.rows() ? userX.length : 0];
        column = new int[userX.length];
        int n = 0;
        for (int j = 0; j < userX.length; j++) {
            column[j] = bounds.lower[j] < bounds.upper[j] ? n++ : -1;
            userX[j] = units == null
                    ? StartingPoint.inside(userX[j], bounds.lower[j], bounds.upper[j], form.interiorPush())
                    : StartingPoint.inside(
                            userX[j], bounds.lower[j], bounds.upper[j], form.interiorPush(), units.variables()[j]);
        }
        free = IntStream.range(0, column.length).filter(j -> column[j] >= 0).toArray();
        unit = units == null ? null : pick(units.variables(), free);
        slack = new int[source.length];
        for (int i = 0; i < slack.length; i++) {
            slack[i] = form.slacks() && rowLower[i] < rowUpper[i] ? n++ : -1;
        }
        lower = scaled(bounds.lower, n);
        upper = scaled(bounds.upper, n);
        start = scaled(userX, n);
        StartingPoint.requireValues(program, functions, userX);
        if (units != null || form.scaled()) {
            StartingPoint.requireDerivatives(program, functions, userX, column);
        }
        Scaling scaling =
                units != null ? Scaling.byUnits(units) : form.scaled() ? gradientScaling() : Scaling.none(slack.length);
        objectiveFactor = program.sense().sign() * scaling.objective();
        rowFactor = pick(scaling.rows(), source);
        shift = new double[slack.length];
        placeRows(form);
        jacobian = Restriction.of(functions.jacobianPattern(), source, n, column, slack);
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, k -> values[indices[k]]);
        return picked;
    }

    @Override
    public double unit(int variable) {
        return unit == null ? 1 : unit[variable];
    }

    /** The free variables' entries in the units here, in an array of that length. */
    private double[] scaled(double[] user, int length) {
        double[] scaled = new double[length];
        for (int j = 0; j < free.length; j++) {
            scaled[j] = user[free[j]] / unit(j);
        }
        return scaled;
    }

    private Scaling gradientScaling() {
        double[] magnitudes = functions.constraints(userX).clone();
        for (int i = 0; i < magnitudes.length; i++) {
            double bound = Double.isFinite(rowLower[i]) ? rowLower[i] : rowUpper[i];
            magnitudes[i] = Math.max(Math.abs(magnitudes[i]), Math.abs(bound));
        }
        return Scaling.byGradients(
                column, functions.gradient(userX), functions.jacobianPattern(), functions.jacobian(userX), magnitudes);
    }

    private void placeRows(Form form) {
        double[] values = functions.constraints(userX);
        for (int i = 0; i < slack.length; i++) {
            boolean equality = rowLower[i] == rowUpper[i];
            double relaxation = equality ? 0 : form.relaxation();
            shift[i] = equality ? rowLower[i] : 0;
            rowLower[i] = widened(rowFactor[i] * (rowLower[i] - shift[i]), -relaxation);
            rowUpper[i] = widened(rowFactor[i] * (rowUpper[i] - shift[i]), relaxation);
            int s = slack[i];
            if (s >= 0) {
                lower[s] = rowLower[i];
                upper[s] = rowUpper[i];
                double value = rowFactor[i] * values[source[i]];
                start[s] = unit == null
                        ? StartingPoint.inside(value, lower[s], upper[s], form.interiorPush())
                        : StartingPoint.inside(value, lower[s], upper[s], form.interiorPush(), 1);
                rowLower[i] = 0;
                rowUpper[i] = 0;
            }
        }
    }

    private static double widened(double bound, double relaxation) {
        return Double.isFinite(bound) ? bound + relaxation * Math.max(1, Math.abs(bound)) : bound;
    }

    @Override
    public NonlinearProgram program() {
        return program;
    }

    @Override
    public int column(int variable) {
        return column[variable];
    }

    @Override
    public double[] toUser(double[] x) {
        if (unit != null) {
            for (int j = 0; j < free.length; j++) {
                int user = free[j];
                // Rounding must not take a value that is on its bound off it, nor any value beyond.
                double value = Vectors.clamp(x[j] * unit[j], bounds.lower[user], bounds.upper[user]);
                userX[user] = x[j] == lower[j] ? bounds.lower[user] : x[j] == upper[j] ? bounds.upper[user] : value;
            }
        } else if (free.length == userX.length) {
            System.arraycopy(x, 0, userX, 0, userX.length);
        } else {
            for (int j = 0; j < free.length; j++) {
                userX[free[j]] = x[j];
            }
        }
        return userX;
    }

    /** The inverse of {@link #toUser}, with each slack at its row's value, within its bounds. */
    double[] fromUser(double[] user) {
        double[] x = scaled(user, start.length);
        double[] values = functions.constraints(user);
        for (int i = 0; i < slack.length; i++) {
            if (slack[i] >= 0) {
                x[slack[i]] = rowFactor[i] * values[source[i]];
            }
        }
        Vectors.project(x, lower, upper);
        return x;
    }

    /** The user's dual for a row is its multiplier times this. */
    private double dualFactor(int row) {
        return -rowFactor[row] / objectiveFactor;
    }

    /** Sets the user's duals, with 0 for the rows that have become bounds. */
    void toDuals(double[] multipliers, double[] duals) {
        Arrays.fill(duals, 0);
        for (int i = 0; i < source.length; i++) {
            duals[source[i]] = multipliers[i] * dualFactor(i);
        }
    }

    /** Gives each row that has become a bound the reduced cost of its variable, at the last point converted. */
    void completeDuals(double[] duals) {
        if (reducedCosts.length == 0) {
            return;
        }
        Arrays.fill(reducedCosts, 0);
        functions.jacobianPattern().addTransposeProduct(functions.jacobian(userX), duals, reducedCosts);
        Vectors.subtract(reducedCosts, functions.gradient(userX), reducedCosts);
        for (int j = 0; j < reducedCosts.length; j++) {
            int row = bounds.holder(j, objectiveFactor * reducedCosts[j]);
            if (row >= 0 && Double.isFinite(reducedCosts[j])) {
                duals[row] = reducedCosts[j] / bounds.coefficient(row);
            }
        }
    }

    void toMultipliers(double[] duals, double[] multipliers) {
        Arrays.setAll(multipliers, i -> duals[source[i]] / dualFactor(i));
    }

    /** The bounds' multipliers that go with the user's duals; a slack's follows from its row. */
    double[] boundMultipliers(double[] duals, double[] boundDuals) {
        double[] multipliers = new double[start.length];
        for (int j = 0; j < free.length; j++) {
            double dual = boundDuals[free[j]];
            for (int side = -1; side <= 1; side += 2) {
                int row = bounds.holder(free[j], side);
                boolean holds = row >= 0 && side * objectiveFactor * duals[row] * bounds.coefficient(row) > 0;
                dual += holds ? duals[row] * bounds.coefficient(row) : 0;
            }
            multipliers[j] = objectiveFactor * unit(j) * dual;
        }
        for (int i = 0; i < slack.length; i++) {
            if (slack[i] >= 0) {
                multipliers[slack[i]] = -duals[source[i]] / dualFactor(i);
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
            values[i] = rowFactor[i] * (user[source[i]] - shift[i]) - (slack[i] < 0 ? 0 : x[slack[i]]);
        }
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        double[] user = functions.gradient(toUser(x));
        for (int j = 0; j < free.length; j++) {
            gradient[j] = objectiveFactor * unit(j) * user[free[j]];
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
        int[] entry = jacobian.source();
        for (int i = 0; i < slack.length; i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                values[k] = entry[k] < 0 ? -1 : rowFactor[i] * unit(pattern.column(k)) * user[entry[k]];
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
        Restriction restriction = hessianRestriction();
        for (int i = 0; i < slack.length; i++) {
            userMultipliers[source[i]] = rowFactor[i] * multipliers[i];
        }
        functions.hessian(toUser(x), objectiveWeight * objectiveFactor, userMultipliers, userHessian);
        SparsePattern pattern = restriction.pattern();
        int[] entry = restriction.source();
        for (int j = 0; j < free.length; j++) {
            for (int k = pattern.start(j); k < pattern.end(j); k++) {
                values[k] = unit(j) * unit(pattern.column(k)) * userHessian[entry[k]];
            }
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
