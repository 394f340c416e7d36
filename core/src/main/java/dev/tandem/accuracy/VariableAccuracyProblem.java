package dev.tandem.accuracy;

import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimise a function as evaluated at its finest level, doing as much of the work as possible at the coarser ones. No
 * derivatives are needed. Immutable.
 *
 * <pre>{@code
 * VariableAccuracyProblem problem = VariableAccuracyProblem.minimize((x, samples) -> simulate(x, samples), 0, 0)
 *         .withDoublingLevels(2, 4096, samples -> 1.0 / samples);
 * }</pre>
 */
public final class VariableAccuracyProblem implements Problem<VariableAccuracyResult> {
    /** Holds the name, the bounds and the start. */
    private final NonlinearProgram box;

    private final LevelFunction function;
    private final @Nullable LevelGradient gradient;
    private final List<AccuracyLevel> levels;

    private VariableAccuracyProblem(
            NonlinearProgram box,
            LevelFunction function,
            @Nullable LevelGradient gradient,
            List<AccuracyLevel> levels) {
        this.box = box;
        this.function = function;
        this.gradient = gradient;
        this.levels = levels;
    }

    /** A problem with free variables, and until told otherwise one level, whose setting is 0. */
    public static VariableAccuracyProblem minimize(LevelFunction function, double... start) {
        if (start.length == 0) {
            throw new InvalidInputException("the start must have a value for each variable, and has none");
        }
        NonlinearProgram box =
                Callbacks.minimize(start.length, x -> 0).start(start).build();
        return new VariableAccuracyProblem(box, function, null, List.of(new AccuracyLevel(0, 0, 1)));
    }

    /** Sets the levels, coarsest first. Their errors must fall, and the last level defines the problem. */
    public VariableAccuracyProblem withLevels(List<AccuracyLevel> ladder) {
        if (ladder.isEmpty()) {
            throw new InvalidInputException(name() + " needs at least one level");
        }
        for (int k = 1; k < ladder.size(); k++) {
            if (!(ladder.get(k).error() < ladder.get(k - 1).error())) {
                throw new InvalidInputException("the levels' errors must fall, but level "
                        + ladder.get(k).setting() + " has " + ladder.get(k).error() + " after "
                        + ladder.get(k - 1).error());
            }
        }
        return new VariableAccuracyProblem(box, function, gradient, List.copyOf(ladder));
    }

    /** Sets levels whose settings double from the coarsest to the finest, each with its setting as its cost. */
    public VariableAccuracyProblem withDoublingLevels(int coarsest, int finest, IntToDoubleFunction error) {
        if (coarsest < 1 || finest < coarsest) {
            throw new InvalidInputException(
                    "the settings must have 1 ≤ coarsest ≤ finest, got " + coarsest + " and " + finest);
        }
        List<AccuracyLevel> ladder = new ArrayList<>();
        for (long setting = coarsest; setting < finest; setting *= 2) {
            ladder.add(new AccuracyLevel((int) setting, error.applyAsDouble((int) setting), (double) setting));
        }
        ladder.add(new AccuracyLevel(finest, error.applyAsDouble(finest), finest));
        return withLevels(ladder);
    }

    /** Sets bounds, outside which the function is never evaluated. */
    public VariableAccuracyProblem withBounds(double[] lower, double[] upper) {
        return new VariableAccuracyProblem(box.toBuilder().bounds(lower, upper).build(), function, gradient, levels);
    }

    /** Adds a gradient, for the methods that need one. */
    public VariableAccuracyProblem withGradient(LevelGradient gradient) {
        return new VariableAccuracyProblem(box, function, gradient, levels);
    }

    /** The same problem from another start. */
    public VariableAccuracyProblem withStart(double... start) {
        return new VariableAccuracyProblem(box.toBuilder().start(start).build(), function, gradient, levels);
    }

    /** The same problem with a name for logs and messages. */
    public VariableAccuracyProblem named(String name) {
        return new VariableAccuracyProblem(box.toBuilder().name(name).build(), function, gradient, levels);
    }

    public LevelFunction function() {
        return function;
    }

    public Optional<LevelGradient> gradient() {
        return Optional.ofNullable(gradient);
    }

    public List<AccuracyLevel> levels() {
        return levels;
    }

    public double[] lower() {
        return box.lower();
    }

    public double[] upper() {
        return box.upper();
    }

    /** The starting point as given; it may lie outside the bounds. */
    public double[] start() {
        return box.start();
    }

    @Override
    public String name() {
        return box.name();
    }
}
