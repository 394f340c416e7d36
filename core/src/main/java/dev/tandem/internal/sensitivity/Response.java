package dev.tandem.internal.sensitivity;

import java.util.Optional;

/**
 * The first-order change of a solution under a {@link Perturbation}.
 *
 * @param change that of a row's value leaves out the perturbation's own share; duals have AMPL's signs
 * @param objective the change that is due to the variables
 * @param obstacle why the variables and duals have no derivative in this direction
 * @param activeSetChange which item would first reach or leave a bound, if the whole change were made
 */
public record Response(
        PrimalDual change, double objective, Optional<String> obstacle, Optional<String> activeSetChange) {}
