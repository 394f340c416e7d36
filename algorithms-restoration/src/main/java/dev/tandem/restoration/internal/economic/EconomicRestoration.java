package dev.tandem.restoration.internal.economic;

import dev.tandem.accuracy.VariableAccuracyProblem;
import dev.tandem.accuracy.VariableAccuracyResult;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.StopReason;
import dev.tandem.restoration.internal.twophase.TwoPhaseLoop;
import dev.tandem.restoration.internal.twophase.TwoPhaseOptions;
import dev.tandem.restoration.internal.twophase.TwoPhaseParts;
import dev.tandem.run.Detail;
import dev.tandem.run.Driver;
import dev.tandem.run.Monitor;
import dev.tandem.run.Run;
import dev.tandem.spi.Acceptance;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.RadiusRule;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The two-phase loop on a function of variable accuracy (Birgin, Krejić and Martínez, 2020, algorithm 2.1). The paper's
 * α is the loop's tangent-decrease.
 */
public final class EconomicRestoration implements Driver<VariableAccuracyProblem, VariableAccuracyResult> {
    static final List<Option<?>> LOOP_OPTIONS = TwoPhaseOptions.ALL;

    private final TwoPhaseParts parts;

    public EconomicRestoration(
            Options options,
            @Collaborator("accuracy-refinement") FeasibilityPhase feasibility,
            @Collaborator("regularized-model") OptimalityPhase optimality,
            @Collaborator("weighted-objective") Acceptance acceptance,
            @Collaborator("shrinking") RadiusRule control) {
        parts = new TwoPhaseParts(options, feasibility, optimality, acceptance, control);
    }

    @Override
    public VariableAccuracyResult solve(VariableAccuracyProblem problem, Monitor monitor) {
        Ladder ladder = new Ladder(problem);
        Iterate current = ladder.current;
        if (!Double.isFinite(current.objective())) {
            throw new InvalidInputException("the objective of " + problem.name() + " is " + current.objective()
                    + " at the starting point and the coarsest level; start where it is defined");
        }
        StopReason stop = new TwoPhaseLoop(parts, current, new LevelRun(ladder, monitor)).run();
        double[] x = Arrays.copyOf(current.x(), ladder.dimension());
        return VariableAccuracyResult.assess(problem, x, ladder.costs(), monitor.summary(stop));
    }

    /** Judging a point would take evaluations at the finest level, so that is left to the result. */
    private record LevelRun(Ladder ladder, Monitor monitor) implements Run {
        @Override
        public double report(String phase, Iterate point, Detail... details) {
            reportWithoutDerivatives(phase, point, details);
            return residual(point);
        }

        @Override
        public void reportWithoutDerivatives(String phase, Iterate point, Detail... details) {
            Detail[] all = Arrays.copyOf(details, details.length + 1);
            all[details.length] = new Detail("level", ladder.setting(point.x()));
            Supplier<double[]> x = () -> Arrays.copyOf(point.x(), ladder.dimension());
            monitor.report(phase, point.objective(), point.infeasibility(), Double.NaN, x, all);
        }

        @Override
        public double residual(Iterate point) {
            return Double.NaN;
        }
    }
}
