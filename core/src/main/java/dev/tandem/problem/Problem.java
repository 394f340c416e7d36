package dev.tandem.problem;

import java.util.List;

/**
 * Something a solver can be given.
 *
 * @param <R> the answer, in the terms of this class of problems
 */
public interface Problem<R extends Outcome> {
    /** A name for logs and messages. */
    String name();

    /**
     * What the tolerances of a run are multiplied by. It is below 1 for a discretised problem whose residuals shrink
     * with its mesh, and would otherwise pass before the solution is accurate.
     */
    default double toleranceFactor() {
        return 1;
    }

    /** Equivalent problems of other classes, best first. They open this problem to those classes' recipes. */
    default List<Reformulation<?, ?, R>> reformulations() {
        return List.of();
    }
}
