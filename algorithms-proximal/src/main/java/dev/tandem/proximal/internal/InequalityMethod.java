package dev.tandem.proximal.internal;

import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Options;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Status;
import dev.tandem.proximal.Corrector;
import dev.tandem.proximal.DistanceKernel;
import dev.tandem.proximal.internal.loop.SubproblemSolver;
import dev.tandem.proximal.internal.rule.WeightSchedule;
import dev.tandem.run.Monitor;
import dev.tandem.variational.VariationalInequality;
import dev.tandem.variational.VariationalResult;

/**
 * The proximal-point method in natural units. It is offered to variational inequalities alone, so that it is no default
 * for programs.
 */
public final class InequalityMethod extends ProximalPoint {
    static final Need INEQUALITY = Need.of(VariationalInequality.class, "a variational inequality", problem -> true);

    public InequalityMethod(
            Options options,
            @Collaborator("euclidean") DistanceKernel kernel,
            @Collaborator("path-following") SubproblemSolver solver,
            @Collaborator("none") Corrector corrector,
            @Collaborator("geometric") WeightSchedule schedule,
            @Collaborator("sparse-ldl") LinearSolver linearSolver) {
        super(options, kernel, solver, corrector, schedule, linearSolver);
    }

    @Override
    public Outcome solve(ConstrainedProblem<Outcome> problem, Monitor monitor) {
        ConstrainedProblem<?> inequality = problem;
        Rescaling rescaling = new Rescaling((VariationalInequality) inequality);
        Outcome outcome =
                rescaling.original((VariationalResult) solve(rescaling.restated(), rescaling::original, monitor));
        // Derivatives at the start can mislead about units, as where they nearly vanish.
        return outcome.status() == Status.FAILED && !monitor.mustStop() ? super.solve(problem, monitor) : outcome;
    }
}
