package dev.tandem.problems.internal.nl;

import dev.tandem.internal.expression.network.CompiledFunctions;
import dev.tandem.internal.math.IntList;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a .nl file says, apart from its functions. The reader fills it in, and then it does not change. */
public final class NlFile {
    final NlHeader header;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    final double[] start;
    final List<NlSuffix> suffixes = new ArrayList<>();
    final IntList complementarities = new IntList();

    /** The chosen objective, from 0; −1 for none. */
    final int objective;

    boolean hasObjective;
    Sense sense = Sense.MINIMIZE;
    double @Nullable [] startDuals;

    NlFile(NlHeader header, int objective) {
        this.header = header;
        this.objective = objective;
        lower = new double[header.variables];
        upper = new double[header.variables];
        start = new double[header.variables];
        rowLower = new double[header.rows];
        rowUpper = new double[header.rows];
    }

    public int variables() {
        return header.variables;
    }

    public int rows() {
        return header.rows;
    }

    public int objectives() {
        return header.objectives;
    }

    /** How many variables are integer or binary. */
    public long integers() {
        return header.integers;
    }

    public double[] start() {
        return start.clone();
    }

    /** Whether the chosen objective depends on the variables. */
    public boolean hasObjective() {
        return hasObjective;
    }

    public List<NlSuffix> suffixes() {
        return List.copyOf(suffixes);
    }

    /** Pairs of a row and the variable that it complements. */
    public int[] complementarities() {
        return complementarities.toArray();
    }

    /** A suffix's value for each item; 0 where the file gives none. */
    public Optional<double[]> suffix(int target, String name) {
        for (NlSuffix suffix : suffixes) {
            if (suffix.target() == target && suffix.name().equals(name)) {
                double[] values = new double[suffix.items()];
                suffix.addTo(values);
                return Optional.of(values);
            }
        }
        return Optional.empty();
    }

    /** A program with the file's bounds, starting values and nominal sizes. */
    public NonlinearProgram.Builder programOf(CompiledFunctions functions) {
        NonlinearProgram.Builder builder = NonlinearProgram.builder(
                        variables(), rows(), Derivatives.SECOND, functions.evaluators())
                .sense(sense)
                .bounds(lower, upper)
                .rowBounds(rowLower, rowUpper)
                .start(start);
        if (startDuals != null) {
            builder.startDuals(startDuals);
        }
        nominalSizes(NlSuffix.VARIABLES).ifPresent(builder::nominalSizes);
        nominalSizes(NlSuffix.CONSTRAINTS).ifPresent(builder::rowNominalSizes);
        if (objective >= 0) {
            nominalSizes(NlSuffix.OBJECTIVES).ifPresent(sizes -> builder.objectiveNominalSize(sizes[objective]));
        }
        double[] boundDuals = null;
        for (NlSuffix suffix : suffixes) {
            // Both have the sign of a bound's dual already, and at most one bound holds a variable.
            if (suffix.target() == NlSuffix.VARIABLES
                    && (suffix.name().equals("ipopt_zL_in") || suffix.name().equals("ipopt_zU_in"))) {
                boundDuals = boundDuals == null ? new double[variables()] : boundDuals;
                suffix.addTo(boundDuals);
            }
        }
        return boundDuals == null ? builder : builder.startBoundDuals(boundDuals);
    }

    /** A scaling factor brings its item to about 1, so the item's size is the reciprocal. A factor of 0 is none. */
    private Optional<double[]> nominalSizes(int target) {
        return suffix(target, "scaling_factor")
                .map(factors -> Arrays.stream(factors)
                        .map(factor -> 1 / Math.abs(factor))
                        .map(size -> Double.isFinite(size) ? size : 0)
                        .toArray());
    }
}
