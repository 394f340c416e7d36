package dev.tandem.contract;

import static dev.tandem.contract.Breach.require;

import dev.tandem.internal.wiring.Inspector;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Problem;
import dev.tandem.solver.Recipe;
import dev.tandem.solver.Registry;
import dev.tandem.solver.Solver;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.TangentTask;
import java.util.function.Supplier;

/** One solve in which a phase is watched at each of its tasks. */
final class WatchedRun {
    private final Solver solver;
    private int tasks;

    WatchedRun(Registry registry, Class<?> role, String name, String recipe) {
        Inspector inspector = new Inspector(registry);
        Recipe base = registry.recipe(recipe);
        if (role == FeasibilityPhase.class) {
            Supplier<FeasibilityPhase> phases = inspector.factory(FeasibilityPhase.class, name);
            solver = base.with(FeasibilityPhase.class, () -> restoring(phases.get()))
                    .build();
        } else if (role == OptimalityPhase.class) {
            Supplier<OptimalityPhase> phases = inspector.factory(OptimalityPhase.class, name);
            solver = base.with(OptimalityPhase.class, () -> proposing(phases.get()))
                    .build();
        } else {
            throw new InvalidInputException(
                    "only a FeasibilityPhase or an OptimalityPhase can be checked in a run, not a "
                            + role.getSimpleName());
        }
    }

    void solve(Problem<?> problem) {
        Outcome outcome = solver.solve(problem);
        require(tasks > 0, "it was never called; pass a problem that needs it", problem.name());
        require(outcome.status().isSolved(), "the run must end solved", outcome.message());
    }

    private FeasibilityPhase restoring(FeasibilityPhase phase) {
        return task -> FeasibilityContract.watch(phase, task, nextTask());
    }

    private OptimalityPhase proposing(OptimalityPhase phase) {
        return new OptimalityPhase() {
            @Override
            public double propose(TangentTask task) {
                return OptimalityContract.watch(phase, task, nextTask());
            }

            @Override
            public boolean usesGradient() {
                return phase.usesGradient();
            }
        };
    }

    private String nextTask() {
        tasks++;
        return "task " + tasks + " of the run";
    }
}
