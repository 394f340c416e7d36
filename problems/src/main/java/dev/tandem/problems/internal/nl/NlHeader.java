package dev.tandem.problems.internal.nl;

/** The ten lines of text that open a .nl file (Gay, 2005). Its counts are checked against the file's size. */
final class NlHeader {
    private static final int MOST_OPTIONS = 9;
    private static final int BIG_ENDIAN = 2;

    final boolean binary;

    /** AMPL's options, which the .sol file echoes. */
    final int[] options;

    /** Follows the options if the second of them is 3, and is echoed too. */
    final double boundTolerance;

    final int variables;
    final int rows;
    final int objectives;
    final int complementarities;
    final boolean bigEndian;
    final long integers;
    final int jacobianEntries;
    final int gradientEntries;
    final int definedVariables;

    NlHeader(TextInput in, boolean relaxIntegrality) {
        binary = readForm(in);
        options = readOptions(in);
        boundTolerance = hasBoundTolerance() && in.hasItem() ? in.real() : 0;
        in.skipLine();

        int[] sizes = readCounts(in, 3, 6);
        variables = fitting(in, sizes[0], "variables");
        rows = fitting(in, sizes[1], "constraints");
        objectives = fitting(in, sizes[2], "objectives");
        if (sizes[5] > 0) {
            throw in.error("logical constraints are not supported, and the model has " + sizes[5]);
        }
        in.skipLine();
        complementarities = readCounts(in, 2, 3)[2];
        in.skipLine();
        skipCounts(in); // network constraints
        skipCounts(in); // nonlinear variables

        int arithmetic = readCounts(in, 2, 3)[2];
        if (binary && arithmetic > BIG_ENDIAN) {
            throw in.error("the binary numbers are not IEEE doubles (arithmetic kind " + arithmetic + ")");
        }
        bigEndian = arithmetic == BIG_ENDIAN;
        in.skipLine();

        integers = sum(readCounts(in, 2, 5));
        if (integers > 0 && !relaxIntegrality) {
            throw in.error("integer variables are not supported, and the model has " + integers
                    + "; relax integrality to treat them as continuous");
        }
        in.skipLine();

        int[] entries = readCounts(in, 2, 2);
        jacobianEntries = entries[0];
        gradientEntries = entries[1];
        in.skipLine();
        skipCounts(in); // lengths of names
        definedVariables = fitting(in, sum(readCounts(in, 3, 5)), "defined variables");
        in.skipLine();
    }

    boolean hasBoundTolerance() {
        return options.length > 1 && options[1] == 3;
    }

    private static boolean readForm(TextInput in) {
        if (in.remaining() == 0) {
            throw in.error("the file is empty");
        }
        int form = in.key();
        if (form != 'g' && form != 'b') {
            throw in.error("not a .nl file, which starts with 'g' (text) or 'b' (binary); this starts with "
                    + NlInput.describe(form));
        }
        return form == 'b';
    }

    private static int[] readOptions(TextInput in) {
        int count = in.hasItem() ? in.integer() : 0;
        if (count < 0 || count > MOST_OPTIONS) {
            throw in.error("the number of options must be from 0 to " + MOST_OPTIONS + ", got " + count);
        }
        int[] options = new int[count];
        for (int k = 0; k < count && in.hasItem(); k++) {
            options[k] = in.integer();
        }
        return options;
    }

    /** Older writers leave out the later counts of a line, which are then 0. */
    private static int[] readCounts(TextInput in, int required, int wanted) {
        int[] counts = new int[wanted];
        for (int k = 0; k < wanted && (k < required || in.hasItem()); k++) {
            counts[k] = in.integer();
            // Some writers give -1 for a number of equalities that they do not know.
            if (counts[k] < (k < required ? 0 : -1)) {
                throw in.error("a count in the header is negative: " + counts[k]);
            }
            counts[k] = Math.max(0, counts[k]);
        }
        return counts;
    }

    private static void skipCounts(TextInput in) {
        readCounts(in, 2, 2);
        in.skipLine();
    }

    private static int fitting(TextInput in, long count, String what) {
        if (count > in.remaining()) {
            throw in.error("the header declares " + count + " " + what + ", more than a file of " + in.bytes.length
                    + " bytes can hold");
        }
        return (int) count;
    }

    private static long sum(int[] counts) {
        long sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }
}
