package dev.tandem.internal.formulation;

import dev.tandem.accuracy.VariableAccuracyProblem;
import dev.tandem.orthogonal.StiefelProblem;
import dev.tandem.part.Need;
import dev.tandem.problem.Problem;

/** What a general phase needs of the formulation that a specialised driver gives it. */
public final class FormulationNeeds {
    public static final Need JACOBIAN = Need.of(
            Problem.class,
            "constraints with a Jacobian",
            problem -> !(problem instanceof StiefelProblem || problem instanceof VariableAccuracyProblem));

    private FormulationNeeds() {}
}
