package dev.tandem.app.units;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import java.util.Arrays;

/** The functions of a nonlinear program in other units. */
final class RestatedProgram implements Evaluator {
    private final Evaluator original;
    private final Units units;

    private RestatedProgram(Evaluator original, Units units) {
        this.original = original;
        this.units = units;
    }

    static NonlinearProgram of(NonlinearProgram program, Units units) {
        return NonlinearProgram.builder(
                        program.variables(),
                        program.rows(),
                        program.derivatives(),
                        () -> new RestatedProgram(program.newEvaluator(), units))
                .sense(program.sense())
                .bounds(units.restated(program.lower()), units.restated(program.upper()))
                .rowBounds(scaleRows(program.rowLower(), units), scaleRows(program.rowUpper(), units))
                .start(units.restated(program.start()))
                .build();
    }

    private static double[] scaleRows(double[] values, Units units) {
        Arrays.setAll(values, i -> units.factor(i) * values[i]);
        return values;
    }

    @Override
    public double objective(double[] x) {
        return units.factor() * original.objective(units.original(x));
    }

    @Override
    public void constraints(double[] x, double[] values) {
        original.constraints(units.original(x), values);
        scaleRows(values, units);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        original.gradient(units.original(x), gradient);
        Arrays.setAll(gradient, j -> units.factor() * gradient[j] / units.scale(j));
    }

    @Override
    public SparsePattern jacobianPattern() {
        return original.jacobianPattern();
    }

    @Override
    public void jacobian(double[] x, double[] values) {
        original.jacobian(units.original(x), values);
        SparsePattern pattern = jacobianPattern();
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                values[k] *= units.factor(i) / units.scale(pattern.column(k));
            }
        }
    }

    @Override
    public SparsePattern hessianPattern() {
        return original.hessianPattern();
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] values) {
        original.hessian(
                units.original(x), units.factor() * objectiveWeight, scaleRows(multipliers.clone(), units), values);
        SparsePattern pattern = hessianPattern();
        for (int i = 0; i < pattern.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i); k++) {
                values[k] /= units.scale(i) * units.scale(pattern.column(k));
            }
        }
    }
}
