package dev.tandem.problems.internal.papers.proximal;

import dev.tandem.solver.Recipe;
import dev.tandem.solver.Registry;

/** How the papers on proximal methods end a run. */
final class Stopping {
    private Stopping() {}

    /** A recipe that stops on the length of its step alone, as the papers' programs do. */
    static Recipe atStep(double stepTolerance, Registry registry, String name) {
        return registry.recipe(name).set("step-tolerance", stepTolerance).set("tolerance", 1e-300);
    }
}
