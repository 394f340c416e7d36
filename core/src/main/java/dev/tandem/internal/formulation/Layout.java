package dev.tandem.internal.formulation;

import dev.tandem.internal.judge.Judge;
import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.SingletonRows;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.internal.units.NaturalUnits;
import dev.tandem.internal.units.UnitInference;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.run.Form;
import org.jspecify.annotations.Nullable;

/**
 * The bounds and the units in which a method gets a program.
 *
 * @param units null to keep the user's units for the variables
 */
record Layout(SingletonRows bounds, @Nullable NaturalUnits units) {
    static Layout of(NonlinearProgram program, SmoothProgram smooth, Form form, Judge judge) {
        if (!form.naturalUnits()) {
            return new Layout(new SingletonRows(smooth), null);
        }
        NaturalUnits given =
                new NaturalUnits(program.nominalSizes(), program.rowNominalSizes(), program.objectiveNominalSize());
        boolean anyGiven = Vectors.maxNorm(given.variables()) + Vectors.maxNorm(given.rows()) + given.objective() > 0;
        SingletonRows bounds = judge.singletons();
        NaturalUnits units =
                anyGiven ? UnitInference.infer(bounds.tightened(smooth), given, judge.mayUseHessian()) : judge.units();
        // The user's own units are a better guess than a mixture.
        return units.complete() ? new Layout(bounds, units) : new Layout(new SingletonRows(smooth), null);
    }
}
