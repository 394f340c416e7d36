package dev.tandem.restoration.internal.tangent;

import dev.tandem.internal.formulation.FormulationNeeds;
import dev.tandem.internal.math.Vectors;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.qp.QuadraticSolver;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.TangentTask;
import org.jspecify.annotations.Nullable;

/** Martínez (2001), algorithm 2.2: the projected gradient, shortened until the Lagrangian falls enough. */
public final class CauchyStep implements OptimalityPhase {
    static final Need JACOBIAN = FormulationNeeds.JACOBIAN;
    static final Option<Double> GRADIENT_STEP = TangentGradient.GRADIENT_STEP;

    private final TangentGradient gradient;
    private @Nullable LagrangianDescent descent;

    public CauchyStep(Options options, @Collaborator("crossover") QuadraticSolver solver) {
        gradient = new TangentGradient(options, solver);
    }

    @Override
    public double propose(TangentTask task) {
        double linear = gradient.propose(task);
        if (!(linear > 0)) {
            return linear;
        }
        if (descent == null || !descent.point().problem().equals(task.from().problem())) {
            descent = new LagrangianDescent(task.from().problem());
        }
        descent.startAt(task.from());
        double multiple = descent.advance(task.step(), linear);
        Vectors.scale(task.step(), multiple);
        return multiple > 0 ? descent.decrease() : Double.NaN;
    }
}
