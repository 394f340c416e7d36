package dev.tandem.internal.hessian;

import dev.tandem.part.Options;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.HessianModel;

/** The best model that the problem allows. */
public final class AutomaticHessian implements HessianModel {
    /** Above this many variables, factoring a dense matrix costs more than its faster convergence saves. */
    private static final int LARGEST_DENSE = 200;

    @Override
    public boolean worksInAnyUnits() {
        return true;
    }

    @Override
    public Hessian create(Formulation problem) {
        if (problem.hasSecondDerivatives()) {
            return new ExactHessian().create(problem);
        }
        boolean small = problem.variables() - problem.slacks() <= LARGEST_DENSE;
        return (small ? new DenseBfgs() : new LimitedMemoryBfgs(Options.DEFAULTS)).create(problem);
    }
}
