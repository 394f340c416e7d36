package dev.tandem.run;

/** The shape in which a driver wants a program. Immutable: each change returns a new form. */
public final class Form {
    /** The rows as the user stated them. */
    public static final Form PLAIN = new Form(false, false, false, 0, 0);
    /** Every row as c(x) = 0, with a bounded slack for each inequality. */
    public static final Form EQUALITIES = new Form(true, false, false, 0, 0);

    private final boolean slacks;
    private final boolean scaled;
    private final boolean naturalUnits;
    private final double relaxation;
    private final double interiorPush;

    private Form(boolean slacks, boolean scaled, boolean naturalUnits, double relaxation, double interiorPush) {
        this.slacks = slacks;
        this.scaled = scaled;
        this.naturalUnits = naturalUnits;
        this.relaxation = relaxation;
        this.interiorPush = interiorPush;
    }

    /** Sets whether the objective and the rows are scaled by their gradients at the start. */
    public Form withScaling(boolean scaled) {
        return new Form(slacks, scaled, naturalUnits, relaxation, interiorPush);
    }

    /**
     * Sets whether the variables, the rows and the objective are divided by their natural units, so that the loop sees
     * the same numbers whatever the user's units. Linear rows on one variable then become bounds. This replaces the
     * scaling by gradients.
     */
    public Form withNaturalUnits(boolean naturalUnits) {
        return new Form(slacks, scaled, naturalUnits, relaxation, interiorPush);
    }

    /** Widens the bounds of inequalities by this much, relative to their size, so that an interior exists. */
    public Form withRelaxation(double relaxation) {
        return new Form(slacks, scaled, naturalUnits, relaxation, interiorPush);
    }

    /** Moves the start this far inside the bounds, relative to their size. */
    public Form withInteriorPush(double interiorPush) {
        return new Form(slacks, scaled, naturalUnits, relaxation, interiorPush);
    }

    public boolean slacks() {
        return slacks;
    }

    public boolean scaled() {
        return scaled;
    }

    public boolean naturalUnits() {
        return naturalUnits;
    }

    public double relaxation() {
        return relaxation;
    }

    public double interiorPush() {
        return interiorPush;
    }
}
