package dev.tandem.internal.sensitivity;

import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Quantity;

/** The origin of a program with parameters. A <i>lifted</i> program has those as further variables, after its own. */
public interface Parametric {
    /** A lifted program whose rows are the m constraints, their m lower and m upper bounds, and the objective. */
    NonlinearProgram lifted();

    /** A lifted program with one row. */
    NonlinearProgram lifted(Quantity function);

    /** The lifted point: {@code x}, and the parameters as they were in the solve. */
    double[] liftedPoint(double[] x);

    /** The column of a parameter in the lifted programs. */
    int column(Quantity parameter);

    boolean hasComplementarity();
}
