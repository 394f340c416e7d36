package dev.tandem.internal.units;

/**
 * Positive sizes, which change with the user's units as the quantities themselves do.
 *
 * @param variables a typical change in each variable
 * @param rows the change in each row that goes with those
 * @param objective the same for the objective
 */
public record NaturalUnits(double[] variables, double[] rows, double objective) {}
