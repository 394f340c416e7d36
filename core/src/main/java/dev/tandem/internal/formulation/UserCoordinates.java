package dev.tandem.internal.formulation;

import dev.tandem.nlp.NonlinearProgram;

/** How a formulation's variables relate to the user's, for a part that evaluates the user's own structure. */
public interface UserCoordinates {
    NonlinearProgram program();

    /** The user's variables at a point, in an array that the next call overwrites. */
    double[] toUser(double[] x);

    /** The index here of one of the user's variables, or −1 if it is fixed. The variables keep their order. */
    int column(int variable);

    /** The change in the user's variable for a change of 1 in a column here. */
    double unit(int column);
}
