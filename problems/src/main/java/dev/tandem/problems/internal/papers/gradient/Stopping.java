package dev.tandem.problems.internal.papers.gradient;

import dev.tandem.run.Iteration;
import dev.tandem.solver.Recipe;
import dev.tandem.solver.Solver;
import java.util.function.Predicate;

/** How the papers on gradient-restoration end a run and count its iterations. */
final class Stopping {
    private Stopping() {}

    /** A solver that does not stop before a paper's test is met, however tight that is. */
    static Solver unstopped(Recipe recipe, int mostIterations) {
        return recipe.set("tolerance", 1e-30)
                .set("acceptable-tolerance", 1e-30)
                .set("max-iter", mostIterations)
                .build();
    }

    /** The test P ≤ ε₁ and Q ≤ ε₂ on the constraint and optimality errors. */
    static Predicate<Iteration> errorsWithin(double constraints, double optimality) {
        return iteration -> iteration.detail("P") <= constraints && iteration.detail("Q") <= optimality;
    }

    static boolean isRestoration(Iteration iteration) {
        return iteration.phase().equals("restoration");
    }
}
