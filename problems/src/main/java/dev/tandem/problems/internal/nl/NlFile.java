package dev.tandem.problems.internal.nl;

import dev.tandem.internal.expression.network.CompiledFunctions;
import dev.tandem.internal.math.IntList;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import java.util.ArrayList;
import java.util.List;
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

    /** A program with the file's bounds and starting values. */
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
}
