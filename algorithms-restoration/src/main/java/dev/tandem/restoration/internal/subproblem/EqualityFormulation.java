package dev.tandem.restoration.internal.subproblem;

import dev.tandem.spi.Formulation;

/** The bounds and the start of a formulation whose rows are all c(x) = 0. */
public abstract class EqualityFormulation implements Formulation {
    private final double[] lower;
    private final double[] upper;
    private final double[] start;
    private final double[] zeros;

    /** Takes the arrays over. */
    protected EqualityFormulation(double[] lower, double[] upper, double[] start, int rows) {
        this.lower = lower;
        this.upper = upper;
        this.start = start;
        zeros = new double[rows];
    }

    @Override
    public final double[] lower() {
        return lower;
    }

    @Override
    public final double[] upper() {
        return upper;
    }

    @Override
    public final double[] rowLower() {
        return zeros;
    }

    @Override
    public final double[] rowUpper() {
        return zeros;
    }

    @Override
    public final double[] start() {
        return start;
    }
}
