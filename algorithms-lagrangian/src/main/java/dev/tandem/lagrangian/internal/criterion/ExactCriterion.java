package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;

/** Allows no error beyond the tenth of the tolerance that the driver always does (Eckstein and Silva, 2010, eq. 60). */
public final class ExactCriterion implements InnerCriterion {
    @Override
    public boolean isMet(Subproblem subproblem) {
        return false;
    }
}
