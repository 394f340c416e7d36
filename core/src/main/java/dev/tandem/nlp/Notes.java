package dev.tandem.nlp;

import dev.tandem.internal.judge.Verdict;
import dev.tandem.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Puts into words what the judge noticed at a solution. */
final class Notes {
    private static final int MOST_NAMED = 5;

    private Notes() {}

    static List<String> of(NonlinearProgram program, Verdict verdict, Status status) {
        List<String> notes = new ArrayList<>();
        int[] flat = own(verdict.undetermined(), program.variables());
        if (status.isSolved() && flat.length > 0) {
            notes.add("the objective does not determine " + list(flat.length, k -> program.variableName(flat[k]))
                    + ": other values are as good");
        }
        int[] huge = own(verdict.hugeDuals(), program.rows());
        if (huge.length > 0) {
            notes.add("the duals of " + list(huge.length, k -> program.rowName(huge[k]))
                    + " are huge and mean little: the constraints that hold here are nearly dependent");
        }
        if (status == Status.ACCEPTABLE && verdict.withinNoise()) {
            notes.add("noise or rounding in the objective hides any further gain, and limits the accuracy");
        }
        return List.copyOf(notes);
    }

    /** Leaves out the variables or rows that a restatement added. */
    private static int[] own(int[] indices, int count) {
        return Arrays.stream(indices).filter(index -> index < count).toArray();
    }

    /** The first few of that many items, and the number of the others. */
    static String list(int count, IntFunction<String> items) {
        StringJoiner names = new StringJoiner(", ");
        for (int k = 0; k < Math.min(MOST_NAMED, count); k++) {
            names.add(items.apply(k));
        }
        return names + (count > MOST_NAMED ? " and " + (count - MOST_NAMED) + " more" : "");
    }
}
