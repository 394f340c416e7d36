package dev.tandem.spi;

import dev.tandem.part.Role;

/** Finds a more feasible point near the current one. */
@Role("feasibility-phase")
@FunctionalInterface
public interface FeasibilityPhase {
    /** Moves {@link RestorationTask#restored()} until the task is satisfied, or no progress can be made. */
    Restoration restore(RestorationTask task);

    /**
     * Whether it uses nothing but the formulation that it is given. Only then may a driver give it the variables in
     * natural units, and not in the user's.
     */
    default boolean worksInAnyUnits() {
        return false;
    }
}
