package dev.tandem.lagrangian.internal.multipliers;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Role;

/** Turns a subproblem's inexact solution (x̃, ỹ) into the next centre and estimates. */
@Role("multiplier-corrector")
public interface Corrector {
    /** Overwrites the subproblem's own centre and estimates. */
    void correct(Subproblem finished, double[] center, double[] estimates);

    /** Takes (x̃, ỹ) as they are. */
    final class None implements Corrector {
        @Override
        public void correct(Subproblem finished, double[] center, double[] estimates) {
            Vectors.assign(center, finished.point().x());
            Vectors.assign(estimates, finished.point().multipliers());
        }
    }
}
