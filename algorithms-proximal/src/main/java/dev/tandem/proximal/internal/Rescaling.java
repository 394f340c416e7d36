package dev.tandem.proximal.internal;

import dev.tandem.internal.convex.Linearity;
import dev.tandem.internal.verdict.GeometricFit;
import dev.tandem.internal.verdict.Jacobians;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.variational.VariationalInequality;
import dev.tandem.variational.VariationalResult;
import java.util.Arrays;

/**
 * A variational inequality in natural units, in which its derivatives and data at the start are near 1. With x = Uz the
 * operator becomes σUF, which keeps it monotone, and each row gets a factor of its own.
 */
final class Rescaling {
    /** Values and distances may be small by chance, so they count for less than derivatives. */
    private static final double DATUM = 0.3;

    private final VariationalInequality problem;
    private final NonlinearProgram set;
    private final double[] units;
    private final double[] rowFactors;
    private final double operatorFactor;

    Rescaling(VariationalInequality problem) {
        this.problem = problem;
        set = problem.program();
        int n = set.variables();
        int last = n + set.rows();
        GeometricFit fit = new GeometricFit(last + 1);
        double[] start = Linearity.boundedStart(set);
        addOperator(fit, start, last);
        addSet(fit, start);
        double[] factors = fit.solve();
        units = Arrays.copyOf(factors, n);
        rowFactors = Arrays.copyOfRange(factors, n, last);
        operatorFactor = factors[last];
    }

    private void addOperator(GeometricFit fit, double[] start, int sigma) {
        Evaluator operator = problem.newOperator();
        double[] values = new double[start.length];
        operator.constraints(start, values);
        SparsePattern pattern = operator.jacobianPattern();
        SparseMatrix slopes = Jacobians.of(pattern, operator::jacobian, start);
        for (int i = 0; i < values.length; i++) {
            fit.add(values[i], DATUM, sigma, i);
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                // Where two variables have slopes of their own, the coupling between them may be as weak as it likes.
                int j = pattern.column(k);
                if (i == j || slopes.get(i, i) == 0 || slopes.get(j, j) == 0) {
                    fit.add(slopes.value(k), 1, sigma, i, j);
                }
            }
        }
    }

    private void addSet(GeometricFit fit, double[] start) {
        Evaluator rows = set.newEvaluator();
        double[] values = new double[set.rows()];
        rows.constraints(start, values);
        SparsePattern pattern = rows.jacobianPattern();
        SparseMatrix slopes = Jacobians.of(pattern, rows::jacobian, start);
        double[] rowLower = set.rowLower();
        double[] rowUpper = set.rowUpper();
        for (int i = 0; i < values.length; i++) {
            fit.add(distance(values[i], rowLower[i], rowUpper[i]), DATUM, start.length + i);
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                fit.add(slopes.value(k), 1, start.length + i, pattern.column(k));
            }
        }
        double[] lower = set.lower();
        double[] upper = set.upper();
        for (int j = 0; j < start.length; j++) {
            fit.add(1 / distance(start[j], lower[j], upper[j]), DATUM, j);
        }
    }

    /** To the nearest bound that the value is not on. */
    private static double distance(double value, double lower, double upper) {
        double below = Math.abs(value - lower);
        double above = Math.abs(upper - value);
        return below > 0 && above > 0 ? Math.min(below, above) : Math.max(below, above);
    }

    /** The problem in z, for one solve. */
    VariationalInequality restated() {
        NonlinearProgram scaledSet = NonlinearProgram.builder(
                        units.length, set.rows(), set.derivatives(), () -> new Scaled(set.newEvaluator(), rowFactors))
                .name(set.name())
                .variableNames(set::variableName)
                .rowNames(set::rowName)
                .bounds(inUnits(set.lower()), inUnits(set.upper()))
                .rowBounds(times(set.rowLower(), rowFactors), times(set.rowUpper(), rowFactors))
                .start(inUnits(set.start()))
                .build();
        Evaluator operator = new Scaled(
                problem.newOperator(),
                Arrays.stream(units).map(unit -> operatorFactor * unit).toArray());
        SparsePattern pattern = operator.jacobianPattern();
        int[] rows = new int[pattern.size()];
        int[] columns = new int[pattern.size()];
        Arrays.setAll(columns, pattern::column);
        for (int i = 0; i < units.length; i++) {
            Arrays.fill(rows, pattern.start(i), pattern.end(i), i);
        }
        return VariationalInequality.of(scaledSet, operator::constraints)
                .withJacobian(rows, columns, operator::jacobian);
    }

    /** The user's point for z. */
    double[] original(double[] z) {
        return times(z, units);
    }

    /** Judges the answer to the restated problem on the user's. */
    VariationalResult original(VariationalResult answer) {
        double[] duals = answer.duals();
        Arrays.setAll(duals, i -> duals[i] * rowFactors[i] / operatorFactor);
        return VariationalResult.assess(problem, original(answer.values()), duals, answer.run());
    }

    private double[] inUnits(double[] x) {
        double[] z = new double[x.length];
        Arrays.setAll(z, j -> x[j] / units[j]);
        return z;
    }

    private static double[] times(double[] values, double[] factors) {
        double[] products = new double[values.length];
        Arrays.setAll(products, k -> values[k] * factors[k]);
        return products;
    }

    /** Some functions of z, each times its factor, with no objective. */
    private final class Scaled implements Evaluator {
        private final Evaluator functions;
        private final double[] factors;
        private final double[] x = new double[units.length];

        Scaled(Evaluator functions, double[] factors) {
            this.functions = functions;
            this.factors = factors;
        }

        private double[] at(double[] z) {
            Arrays.setAll(x, j -> z[j] * units[j]);
            return x;
        }

        @Override
        public double objective(double[] z) {
            return 0;
        }

        @Override
        public void gradient(double[] z, double[] gradient) {
            Arrays.fill(gradient, 0);
        }

        @Override
        public void constraints(double[] z, double[] values) {
            functions.constraints(at(z), values);
            Arrays.setAll(values, i -> values[i] * factors[i]);
        }

        @Override
        public SparsePattern jacobianPattern() {
            return functions.jacobianPattern();
        }

        @Override
        public void jacobian(double[] z, double[] values) {
            functions.jacobian(at(z), values);
            scale(jacobianPattern(), factors, values);
        }

        @Override
        public SparsePattern hessianPattern() {
            return functions.hessianPattern();
        }

        @Override
        public void hessian(double[] z, double objectiveWeight, double[] multipliers, double[] values) {
            functions.hessian(at(z), 0, times(multipliers, factors), values);
            scale(hessianPattern(), units, values);
        }

        private void scale(SparsePattern pattern, double[] byRow, double[] values) {
            for (int i = 0; i < pattern.rows(); i++) {
                for (int k = pattern.start(i); k < pattern.end(i); k++) {
                    values[k] *= byRow[i] * units[pattern.column(k)];
                }
            }
        }
    }
}
