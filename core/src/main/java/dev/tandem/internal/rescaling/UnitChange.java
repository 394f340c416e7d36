package dev.tandem.internal.rescaling;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Options;
import dev.tandem.run.Detail;
import dev.tandem.run.IterationListener;
import dev.tandem.run.Monitor;
import java.util.Arrays;
import java.util.List;

/** The restatement x = origin + unit × z, with rows as factor × (row − origin) and a factor on the objective. */
public record UnitChange(
        double[] units, double[] origins, double[] rowFactors, double[] rowOrigins, double objectiveFactor) {

    /** The same units, with the user's origins. */
    public UnitChange uncentred() {
        return new UnitChange(
                units, new double[units.length], rowFactors, new double[rowFactors.length], objectiveFactor);
    }

    /** The same variables, for a program whose rows are functions with these factors. */
    public UnitChange forFunctions(double[] factors, double objective) {
        return new UnitChange(units, origins, factors, new double[factors.length], objective);
    }

    /** The same variables, for a program whose rows are an operator with a component for each of them. */
    public UnitChange forOperator(double factor) {
        return forFunctions(Arrays.stream(units).map(unit -> factor * unit).toArray(), 1);
    }

    /** The program in z. */
    public NonlinearProgram apply(NonlinearProgram program) {
        return NonlinearProgram.builder(
                        units.length,
                        rowFactors.length,
                        program.derivatives(),
                        () -> apply(program.newEvaluator(), program))
                .name(program.name())
                .sense(program.sense())
                .variableNames(program::variableName)
                .rowNames(program::rowName)
                .bounds(restated(program.lower()), restated(program.upper()))
                .rowBounds(restatedRows(program.rowLower()), restatedRows(program.rowUpper()))
                .start(restated(program.start()))
                .build();
    }

    /** Functions in z, which keep to the bounds of a program in x. */
    public Evaluator apply(Evaluator functions, NonlinearProgram box) {
        return new Restated(functions, box.lower(), box.upper());
    }

    public double restated(int variable, double x) {
        return (x - origins[variable]) / units[variable];
    }

    public double[] restated(double[] x) {
        double[] z = new double[units.length];
        Arrays.setAll(z, j -> restated(j, x[j]));
        return z;
    }

    private double[] restatedRows(double[] rows) {
        Arrays.setAll(rows, i -> (rows[i] - rowOrigins[i]) * rowFactors[i]);
        return rows;
    }

    /** The point of a program in x that z stands for. */
    public double[] original(double[] z, NonlinearProgram program) {
        return original(z, program.lower(), program.upper(), new double[units.length]);
    }

    /** Rounding must move no variable off a bound, nor across one. */
    private double[] original(double[] z, double[] lower, double[] upper, double[] x) {
        for (int j = 0; j < x.length; j++) {
            double low = restated(j, lower[j]);
            double high = restated(j, upper[j]);
            x[j] = z[j] == low ? lower[j] : z[j] == high ? upper[j] : origins[j] + units[j] * z[j];
            x[j] = z[j] > low && z[j] < high ? Math.min(Math.max(x[j], lower[j]), upper[j]) : x[j];
        }
        return x;
    }

    /** The duals in x, for those in z and the factor on the objective or the operator. */
    public double[] originalDuals(double[] duals, double factor) {
        double[] original = new double[rowFactors.length];
        Arrays.setAll(original, i -> duals[i] * rowFactors[i] / factor);
        return original;
    }

    /** A monitor for a run in z, which passes each iteration on to the user's, with its point and objective in x. */
    public Monitor watchedBy(Monitor monitor, NonlinearProgram program, Options options) {
        IterationListener relay = step -> {
            monitor.report(
                    step.phase(),
                    step.objective() / objectiveFactor,
                    step.infeasibility(),
                    step.optimality(),
                    () -> original(step.point().get(), program),
                    step.details().toArray(Detail[]::new));
            return !monitor.isInterrupted();
        };
        return new Monitor("", options, List.of(relay));
    }

    private final class Restated implements Evaluator {
        private final Evaluator functions;
        private final double[] lower;
        private final double[] upper;
        private final double[] x = new double[units.length];
        private final double[] weights = new double[rowFactors.length];

        Restated(Evaluator functions, double[] lower, double[] upper) {
            this.functions = functions;
            this.lower = lower;
            this.upper = upper;
        }

        private double[] at(double[] z) {
            return original(z, lower, upper, x);
        }

        @Override
        public double objective(double[] z) {
            return objectiveFactor * functions.objective(at(z));
        }

        @Override
        public void gradient(double[] z, double[] gradient) {
            functions.gradient(at(z), gradient);
            Arrays.setAll(gradient, j -> gradient[j] * objectiveFactor * units[j]);
        }

        @Override
        public void constraints(double[] z, double[] values) {
            functions.constraints(at(z), values);
            restatedRows(values);
        }

        @Override
        public SparsePattern jacobianPattern() {
            return functions.jacobianPattern();
        }

        @Override
        public void jacobian(double[] z, double[] values) {
            functions.jacobian(at(z), values);
            scale(jacobianPattern(), rowFactors, values);
        }

        @Override
        public SparsePattern hessianPattern() {
            return functions.hessianPattern();
        }

        @Override
        public void hessian(double[] z, double objectiveWeight, double[] multipliers, double[] values) {
            Arrays.setAll(weights, i -> multipliers[i] * rowFactors[i]);
            functions.hessian(at(z), objectiveWeight * objectiveFactor, weights, values);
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
