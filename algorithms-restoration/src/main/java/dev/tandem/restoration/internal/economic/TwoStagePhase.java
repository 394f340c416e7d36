package dev.tandem.restoration.internal.economic;

import dev.tandem.accuracy.VariableAccuracyProblem;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.run.CommonOptions;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.TangentTask;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Seeks a step at a cheap level first and, failing that, at the restored one, where sufficient decrease is all that the
 * merit function asks (Birgin, Krejić and Martínez, 2020, algorithm 3.1).
 */
abstract class TwoStagePhase implements OptimalityPhase {
    /** The level of the cheap stage. */
    enum CheapLevel {
        /** That of the point before restoration. */
        KEEP,
        /** One coarser than that. */
        COARSEN,
        /** There is no cheap stage. */
        RESTORED
    }

    static final Need LEVELS = AccuracyRefinement.LEVELS;
    static final Option<CheapLevel> CHEAP_LEVEL = Option.choice(
                    "cheap-level", CheapLevel.KEEP, "the level at which a step is sought first")
            .from("Birgin, Krejić and Martínez (2020), algorithm 3.1");

    /** Held by the phases that the paper states for free variables only. */
    static final class Free {
        static final Need VARIABLES = Need.of(
                VariableAccuracyProblem.class,
                "variables without bounds",
                problem -> Arrays.stream(problem.lower()).allMatch(Double::isInfinite)
                        && Arrays.stream(problem.upper()).allMatch(Double::isInfinite));

        private Free() {}
    }

    /** A slope, or a distance, that counts as zero. It leaves room for the result's own test. */
    final double accuracy;

    private final CheapLevel policy;
    private @Nullable Stage stage;

    TwoStagePhase(Options options) {
        policy = options.get(CHEAP_LEVEL);
        accuracy = options.get(CommonOptions.TOLERANCE) / 4;
    }

    /** Called before the first stage of a run, and again if its units change. */
    abstract void allocate(int dimension);

    /** Makes a bounded effort. Returns whether the last step offered was accepted. */
    abstract boolean searchCheaply(Stage cheap);

    /** Returns whether the last step offered was accepted; false says that the point is stationary at this level. */
    abstract boolean searchSafely(Stage safe);

    @Override
    public final double propose(TangentTask task) {
        Ladder ladder = Ladder.of(task.from());
        if (stage == null || !stage.box().equals(ladder)) {
            stage = new Stage(task);
            allocate(ladder.dimension());
        }
        int restored = ladder.level(task.from().x());
        int before = ladder.level(ladder.current.x());
        int cheap =
                switch (policy) {
                    case KEEP -> before;
                    case COARSEN -> Math.max(0, before - 1);
                    case RESTORED -> restored;
                };
        if ((cheap < restored && searchCheaply(stage.at(task, cheap))) || searchSafely(stage.at(task, restored))) {
            return stage.measure();
        }
        Arrays.fill(task.step(), 0);
        return 0;
    }

    @Override
    public final boolean usesGradient() {
        return false;
    }
}
