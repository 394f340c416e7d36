package dev.tandem.internal.difference;

import java.util.Optional;

/** An evaluator of black-box functions, which can say how far its values and first derivatives may be trusted. */
public interface UncertainDerivatives {
    /**
     * Bounds on errors at one point, each in the unit of the quantity that it belongs to.
     *
     * @param objective the noise in the objective
     * @param rows the noise in each constraint
     * @param gradient the error in each entry of the gradient; 0 if the user supplies it
     * @param jacobian the same for the Jacobian, in the order of its pattern
     */
    record Errors(double objective, double[] rows, double[] gradient, double[] jacobian) {}

    /** Measures the errors near a point. This costs evaluations, so it is asked only before a claim. */
    Errors errorsAt(double[] x);

    /** A clause that names a supplied derivative that disagrees with its function near the point, if one does. */
    Optional<String> mismatchAt(double[] x);
}
