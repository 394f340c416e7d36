package dev.tandem.spi;

import dev.tandem.part.Role;

/** The source of second-order information: exact derivatives, or an approximation built from gradients. */
@Role("hessian-model")
@FunctionalInterface
public interface HessianModel {
    /** Each call returns an independent Hessian. */
    Hessian create(Formulation problem);

    /**
     * Whether it uses nothing but the formulation that it is given. Only then may a driver give it the variables in
     * natural units, and not in the user's.
     */
    default boolean worksInAnyUnits() {
        return false;
    }
}
