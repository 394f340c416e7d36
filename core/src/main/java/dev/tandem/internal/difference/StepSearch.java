package dev.tandem.internal.difference;

import dev.tandem.internal.math.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step for one variable, from difference tables on a ladder of steps. For each function it descends until
 * only noise is left, and climbs from there until truncation shows or the derivative is accurate enough (after Moré
 * and Wild, 2012). Every test compares values of one function, so units do not matter.
 *
 * <p>The caller samples the tables that {@link #wanted} asks for, so that a group of variables shares evaluations.
 */
final class StepSearch {
    private static final double RUNG_RATIO = 32;
    private static final int LOWEST_RUNG = -10;
    /** Estimates of one noise level, from three differences each, lie within this factor of each other. */
    private static final double SCATTER = 20;
    /** A slope with this relative error needs no better step; nor does a curvature with the next. */
    private static final double SLOPE_ACCURACY = 1e-9;

    private static final double BEND_ACCURACY = 1e-5;
    /** The relative error that is accepted rather than sampling beyond the variable's size. */
    private static final double ROUGH_ACCURACY = 1e-3;
    /** A variable that changes no function is moved up to this many rungs beyond its size, which may be wrong. */
    private static final int RUNGS_BEYOND_SIZE = 6;
    /** So near to 1 that a rounded function keeps its values, while a smooth one does not. */
    private static final double TWIN_RATIO = 1 - 1e-6;

    /**
     * What one function asks of the step.
     *
     * @param step its best step; for a function that does not vary, the widest at which it did not
     * @param noise the deviation of its noise, or 0 if it does not vary
     * @param error the relative error of its derivative at that step
     * @param truncates whether a wider step is known to be worse
     * @param futile whether the function gains little from its step, and so yields to the others
     */
    record Choice(double step, double noise, double error, boolean truncates, boolean futile) {
        static Choice constantWithin(double step) {
            return new Choice(step, 0, 0, false, true);
        }
    }

    private final double x;
    private final double firstStep;
    private final double widestStep;
    private final int lowest;
    private final int highest;
    /** The rung whose table spans about the variable's size. */
    private final int sizeRung;

    private final IntToDoubleFunction knownNoise;
    private final Map<Double, DifferenceTable[]> tables = new HashMap<>();
    private final @Nullable Choice[] choices;
    private int farRung;
    private double wanted;

    /**
     * Starts a search at x, with that much room on the roomier side.
     *
     * @param knownNoise for each function, the noise that other variables have shown in it
     */
    StepSearch(double x, double room, double size, double firstStep, int functions, IntToDoubleFunction knownNoise) {
        this.x = x;
        this.knownNoise = knownNoise;
        widestStep = room / DifferenceTable.WIDTH;
        this.firstStep = Math.min(Math.max(firstStep, DifferenceTable.leastStep(x)), widestStep);
        choices = new Choice[functions];
        lowest = (int) Math.min(0, Math.max(LOWEST_RUNG, Math.ceil(rungOf(DifferenceTable.leastStep(x)))));
        // A size taken from a value near 0 is too small, so a function counts as constant only over a wider span.
        sizeRung = (int) Math.max(0, Math.floor(rungOf(Math.max(1, size) / 4)));
        highest = (int) Math.max(0, Math.min(sizeRung + RUNGS_BEYOND_SIZE, Math.ceil(rungOf(widestStep / 2))));
        farRung = Math.min(sizeRung, highest);
    }

    private double rungOf(double step) {
        return Math.log(step / firstStep) / Math.log(RUNG_RATIO);
    }

    /** The step of the next table to sample, or 0 when the search has ended. */
    double wanted() {
        wanted = 0;
        if (!(widestStep >= DifferenceTable.leastStep(x))) {
            return 0;
        }
        boolean varies = false;
        for (int f = 0; f < choices.length; f++) {
            Choice choice = choices[f] != null ? choices[f] : choose(f);
            if (choice == null) {
                return wanted;
            }
            choices[f] = choice;
            varies |= choice.noise() > 0 || choice.step() < stepAt(farRung);
        }
        if (!varies && choices.length > 0 && farRung < highest) {
            farRung = Math.min(highest, farRung + RUNGS_BEYOND_SIZE / 2);
            Arrays.fill(choices, null);
            return wanted();
        }
        return 0;
    }

    /** Takes the tables, one for each function, at the step last wanted. */
    void accept(DifferenceTable[] sampled) {
        tables.put(wanted, sampled);
    }

    Choice choice(int function) {
        Choice choice = choices[function];
        return choice != null ? choice : Choice.constantWithin(0);
    }

    /** The step that minimises the sum of the functions' relative errors, each of the form a/h + bh². */
    double step() {
        double step = compromise(false);
        return step > 0 ? step : compromise(true);
    }

    private double compromise(boolean futile) {
        double noise = 0;
        double truncation = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Choice choice : choices) {
            if (choice != null && choice.noise() > 0 && choice.futile() == futile) {
                double ratio = choice.step() / firstStep;
                noise += choice.error() * ratio;
                truncation += choice.truncates() ? choice.error() / (ratio * ratio) : 0;
                least = Math.min(least, choice.step());
                most = Math.max(most, choice.step());
            }
        }
        return most == 0 ? 0 : Vectors.clamp(firstStep * Math.cbrt(noise / truncation), least, most);
    }

    private double stepAt(int rung) {
        return Math.min(firstStep * Math.pow(RUNG_RATIO, rung), widestStep);
    }

    /** A table, or null after asking for it. The methods below pass such a null on, and are then called again. */
    private @Nullable DifferenceTable table(int function, double step) {
        DifferenceTable[] sampled = tables.get(step);
        if (sampled == null) {
            wanted = step;
            return null;
        }
        return sampled[function];
    }

    private @Nullable Choice choose(int f) {
        for (int rung = 0; ; rung--) {
            DifferenceTable table = table(f, stepAt(rung));
            if (table == null) {
                return null;
            }
            if (!Double.isFinite(table.values()[0]) || (rung == lowest && !table.isDefined())) {
                return Choice.constantWithin(0);
            }
            if (table.isFlat()) {
                return leaveFlat(f, rung);
            }
            if (table.isDefined() && (rung == lowest || isOnlyNoise(f, table))) {
                return rung == 0 ? climb(f, 0, table) : leaveStair(f, rung, table);
            }
        }
    }

    private boolean isOnlyNoise(int f, DifferenceTable table) {
        double rounding = Vectors.EPSILON * (table.magnitude() + Math.abs(x) / table.step() * table.signal());
        double explained = SCATTER * Math.max(rounding, knownNoise.applyAsDouble(f));
        return table.misfit() <= Math.max(explained, SLOPE_ACCURACY * table.signal());
    }

    /** Equal values come from a constant, from a plateau, or from rounding, which makes a staircase of any slope. */
    private @Nullable Choice leaveFlat(int f, int flat) {
        if (flat == 0) {
            DifferenceTable far = table(f, stepAt(farRung));
            if (far == null || far.isFlat()) {
                return far == null ? null : Choice.constantWithin(stepAt(farRung));
            }
        }
        for (int rung = flat + 1; ; rung++) {
            DifferenceTable table = table(f, stepAt(rung));
            if (table == null) {
                return null;
            }
            if (!table.isFlat()) {
                DifferenceTable twin = table(f, TWIN_RATIO * stepAt(rung));
                if (twin == null) {
                    return null;
                }
                boolean rounded = table.isDefined() && table.recursIn(twin);
                return rounded ? climb(f, rung, table) : Choice.constantWithin(stepAt(rung - 1));
            }
        }
    }

    /**
     * If only one term of a function is rounded coarsely, a narrow table fits on one of its stairs: it looks exact,
     * but lacks that term's slope. Then noise sets in abruptly above it, and wider tables show another slope.
     */
    private @Nullable Choice leaveStair(int f, int rung, DifferenceTable narrow) {
        DifferenceTable above = table(f, stepAt(rung + 1));
        if (above == null) {
            return null;
        }
        if (above.isDefined() && !above.decays() && above.noise() > SCATTER * narrow.noise()) {
            for (int wider = rung + 1; wider <= Math.min(highest, rung + 5); wider++) {
                DifferenceTable wide = table(f, stepAt(wider));
                if (wide == null) {
                    return null;
                }
                double ratio = wide.step() / narrow.step();
                double allowed = SCATTER * (wide.misfit() + ratio * narrow.misfit());
                if (wide.signal() > 100 * wide.misfit() && Math.abs(wide.rise() - ratio * narrow.rise()) > allowed) {
                    return climb(f, rung + 1, above);
                }
            }
        }
        return climb(f, rung, narrow);
    }

    /** Climbs from a table that shows only noise. */
    private @Nullable Choice climb(int f, int base, DifferenceTable quiet) {
        double noise = quiet.noise();
        DifferenceTable best = quiet;
        for (int rung = base; ; rung++) {
            DifferenceTable table = table(f, stepAt(rung));
            if (table == null) {
                return null;
            }
            if (!table.isDefined()) {
                return settle(best, best.step(), noise, true);
            }
            double level = Math.max(quiet.noise(), Math.ulp(table.magnitude()));
            if (table.third() > 2 * SCATTER * level || table.noise() > SCATTER * level) {
                double balanced = table.step() * Math.max(1 / RUNG_RATIO, Math.cbrt(noise / table.misfit()));
                return settle(best, Math.max(balanced, DifferenceTable.leastStep(x)), noise, true);
            }
            best = table;
            noise = Math.max(noise, table.noise());
            if (rung >= highest
                    || noise <= SLOPE_ACCURACY * Math.abs(table.rise())
                    || noise <= BEND_ACCURACY * Math.abs(table.bend())
                    || (rung >= sizeRung && noise <= ROUGH_ACCURACY * table.signal())) {
                return settle(table, table.step(), noise, false);
            }
        }
    }

    private Choice settle(DifferenceTable table, double step, double noise, boolean truncates) {
        double ratio = step / table.step();
        double signal = ratio * (Math.abs(table.rise()) + ratio * Math.abs(table.bend()));
        return new Choice(step, noise, Vectors.clamp(noise / signal, Vectors.EPSILON, 1), truncates, isFutile(table));
    }

    /** At a kink, or for x³ at 0, no step is good, and a narrow one would only harm the other functions. */
    private boolean isFutile(DifferenceTable best) {
        return best.step() < firstStep / 2 && best.misfit() > 0.01 * best.signal();
    }
}
