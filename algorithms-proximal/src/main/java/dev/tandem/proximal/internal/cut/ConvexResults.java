package dev.tandem.proximal.internal.cut;

import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.nonsmooth.Linearization;
import dev.tandem.nonsmooth.NonsmoothProblem;
import dev.tandem.nonsmooth.NonsmoothResult;
import dev.tandem.part.Need;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Problem;
import dev.tandem.problem.RunSummary;
import dev.tandem.semiinfinite.SemiInfiniteProgram;
import dev.tandem.semiinfinite.SemiInfiniteResult;
import java.util.List;

/** The problems that cuts can solve, and their results. */
public final class ConvexResults {
    public static final Need NONSMOOTH =
            Need.of(NonsmoothProblem.class, "a NonsmoothProblem, such as NonsmoothProblem.of(model)", problem -> true);
    public static final Need CONVEX = Need.of(
            Problem.class,
            "a NonsmoothProblem, such as NonsmoothProblem.of(model), or a SemiInfiniteProgram",
            problem -> problem instanceof NonsmoothProblem || problem instanceof SemiInfiniteProgram);

    private ConvexResults() {}

    public static Outcome assess(
            ConstrainedProblem<?> problem, ConvexOracle oracle, double[] x, List<Linearization> proof, RunSummary run) {
        return problem instanceof SemiInfiniteProgram infinite
                ? SemiInfiniteResult.assess(infinite, x, proof, run)
                : NonsmoothResult.assess((NonsmoothProblem) problem, x, proof, run, oracle.evaluations());
    }
}
