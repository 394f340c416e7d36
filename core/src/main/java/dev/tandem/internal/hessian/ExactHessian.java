package dev.tandem.internal.hessian;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.part.Need;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.HessianModel;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.Needs;

/** The problem's own second derivatives. */
public final class ExactHessian implements HessianModel {
    static final Need SECOND_DERIVATIVES = Needs.SECOND_DERIVATIVES;

    @Override
    public boolean worksInAnyUnits() {
        return true;
    }

    @Override
    public Hessian create(Formulation problem) {
        SparsePattern pattern = problem.hessianPattern();
        return new Evaluated(pattern, new double[pattern.size()]);
    }

    private record Evaluated(SparsePattern pattern, double[] values) implements Hessian {
        @Override
        public void update(Iterate point, double objectiveWeight, double[] multipliers) {
            point.problem().hessian(point.x(), objectiveWeight, multipliers, values);
        }

        @Override
        public boolean isExact() {
            return true;
        }
    }
}
