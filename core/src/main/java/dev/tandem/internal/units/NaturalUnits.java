package dev.tandem.internal.units;

/**
 * Positive sizes, which change with the user's units as the quantities themselves do.
 *
 * @param variables a typical change in each variable
 * @param rows the change in each row that goes with those
 * @param objective the same for the objective
 * @param complete false if the sizes along a long chain of rows could not be inferred
 */
public record NaturalUnits(double[] variables, double[] rows, double objective, boolean complete) {
    public NaturalUnits(double[] variables, double[] rows, double objective) {
        this(variables, rows, objective, true);
    }
}
