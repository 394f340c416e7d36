package dev.tandem.sensitivity;

import dev.tandem.internal.sensitivity.ParameterEffects;
import dev.tandem.internal.sensitivity.Response;
import dev.tandem.internal.sensitivity.SolutionMap;
import dev.tandem.model.Variable;
import dev.tandem.nlp.Bounded;
import dev.tandem.nlp.Quantity;
import dev.tandem.nlp.Result;
import java.util.Arrays;
import java.util.Optional;

/**
 * The derivative of a solution by a parameter. Each method gives that of the {@link Result}'s method of the same name.
 * Those for duals throw {@link DegenerateSolutionException} if the duals are not unique.
 */
public final class Derivative {
    private final Result result;
    private final SolutionMap map;
    private final ParameterEffects effects;
    private final double[] change;
    private final Response response;
    private final double[] duals;
    private final double[] boundDuals;

    Derivative(Result result, SolutionMap map, ParameterEffects effects, double[] change, Response response) {
        this.result = result;
        this.map = map;
        this.effects = effects;
        this.change = change;
        this.response = response;
        double[] all = response.change().duals();
        boundDuals = Arrays.copyOf(all, result.program().variables());
        duals = Arrays.copyOfRange(all, boundDuals.length, all.length);
    }

    public double objective() {
        return response.objective() + effects.objective(change);
    }

    /** For a variable, an expression or a constraint's body. It counts a parameter's direct effect too. */
    public double value(Quantity quantity) {
        result.value(quantity); // refuses one that was no part of the solve
        if (quantity instanceof Variable variable) {
            Sensitivity.require(map.undetermined(j -> j == variable.index()), "the derivative of " + variable);
            return response.change().values()[variable.index()];
        }
        double total = effects.total(quantity, change, values());
        if (!Double.isFinite(total)) {
            Sensitivity.require(
                    Optional.of("it holds a variable that the solution does not determine, or has no finite slope"),
                    "the derivative of " + quantity);
        }
        return total;
    }

    public double dual(Bounded item) {
        requireUniqueDuals();
        return item.dualFrom(result.program(), duals, boundDuals);
    }

    /** A variable that the solution does not determine has NaN. */
    public double[] values() {
        double[] values = new double[boundDuals.length];
        Arrays.setAll(values, j -> map.determines(j) ? response.change().values()[j] : Double.NaN);
        return values;
    }

    public double[] duals() {
        requireUniqueDuals();
        return duals.clone();
    }

    public double[] boundDuals() {
        requireUniqueDuals();
        return boundDuals.clone();
    }

    Optional<String> activeSetChange() {
        return response.activeSetChange();
    }

    private void requireUniqueDuals() {
        Sensitivity.require(map.openDuals(), "the derivative of a dual");
    }
}
