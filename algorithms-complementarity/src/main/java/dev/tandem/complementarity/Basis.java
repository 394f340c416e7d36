package dev.tandem.complementarity;

/**
 * A partition of a linear complementarity problem's variables, as a pivot rule sees it. A basic variable has w = 0; any
 * other is at a bound. Everything but {@link #isBasic} describes the last basic solution, and ignores later flips.
 */
public interface Basis {
    /** The number of variables. */
    int size();

    /** Whether a variable is basic now, after the flips so far. */
    boolean isBasic(int index);

    /** Whether a basic variable lies outside its bounds, or w has the wrong sign for another's bound. */
    boolean isInfeasible(int index);

    /** Whether a variable that could leave its bound has w = 0. */
    boolean isDegenerate(int index);

    /** The number of infeasible variables. */
    int infeasibilities();

    /** ½xᵀQx + cᵀx. */
    double objective();

    /** Makes a variable basic, or moves a basic one to its nearer bound. */
    void flip(int index);
}
