package dev.tandem.proximal;

import dev.tandem.part.Role;

/** Decides when a proximal subproblem has been solved well enough. */
@Role("error-criterion")
@FunctionalInterface
public interface ErrorCriterion {
    /** Whether the step may be taken as it stands. */
    boolean accepts(ProximalStep step);
}
