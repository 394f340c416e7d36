package dev.tandem.sensitivity;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.sensitivity.PrimalDual;
import dev.tandem.internal.sensitivity.SolutionMap;
import dev.tandem.nlp.Bounded;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Quantity;
import java.util.Arrays;
import java.util.Optional;

/**
 * A solution after a change of parameters, to first order. The methods are those of {@link dev.tandem.nlp.Result}.
 * Those for duals throw {@link DegenerateSolutionException} if the duals are not unique.
 */
public final class Prediction {
    private final NonlinearProgram program;
    private final double objective;
    private final double[] x;
    private final double[] duals;
    private final double[] boundDuals;
    private final Derivative change;

    Prediction(NonlinearProgram program, SolutionMap map, Derivative change) {
        this.program = program;
        this.change = change;
        PrimalDual point = map.point();
        objective = map.objective();
        x = Arrays.copyOf(point.values(), program.variables());
        boundDuals = Arrays.copyOf(point.duals(), x.length);
        duals = Arrays.copyOfRange(point.duals(), x.length, point.duals().length);
    }

    /**
     * Names the first bound or constraint that the change makes active or inactive. Beyond that point the prediction
     * is not even right to first order, and may break bounds: solve again.
     */
    public Optional<String> activeSetChange() {
        return change.activeSetChange();
    }

    public double objective() {
        return objective + change.objective();
    }

    public double value(Quantity quantity) {
        return quantity.valueAt(program, x) + change.value(quantity);
    }

    public double dual(Bounded item) {
        return item.dualFrom(program, duals, boundDuals) + change.dual(item);
    }

    public double[] values() {
        return plus(change.values(), x);
    }

    public double[] duals() {
        return plus(change.duals(), duals);
    }

    public double[] boundDuals() {
        return plus(change.boundDuals(), boundDuals);
    }

    private static double[] plus(double[] sum, double[] term) {
        Vectors.addScaled(sum, 1, term);
        return sum;
    }
}
