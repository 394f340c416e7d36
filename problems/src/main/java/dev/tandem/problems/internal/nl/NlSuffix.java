package dev.tandem.problems.internal.nl;

/**
 * Values that a file attaches to some of its items under a name.
 *
 * @param target 0 for variables, 1 for constraints, 2 for objectives, 3 for the problem
 * @param items how many items of that kind there are
 */
public record NlSuffix(String name, int target, int items, int[] indices, double[] values) {
    public static final int VARIABLES = 0;
    public static final int CONSTRAINTS = 1;
    static final int OBJECTIVES = 2;

    /** The bit of a suffix's kind that marks its values as real. */
    static final int REAL = 4;

    /** Reads an S segment after its key. */
    static NlSuffix read(NlInput in, NlHeader header) {
        int kind = in.integer();
        if (kind < 0) {
            throw in.error("the kind of a suffix is negative: " + kind);
        }
        int count = in.count("values of a suffix");
        String name = in.name();
        int target = kind & 3;
        if (target == VARIABLES && count > 0 && (name.equals("sosno") || name.equals("sos"))) {
            throw in.error("special ordered sets (SOS, suffix " + name + ") are not supported");
        }
        in.endLine();
        int items = new int[] {header.variables, header.rows, header.objectives, 1}[target];
        int[] indices = new int[count];
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            indices[k] = in.index(items, "item");
            values[k] = (kind & REAL) != 0 ? in.real() : in.integer();
            in.endLine();
        }
        return new NlSuffix(name, target, items, indices, values);
    }

    /** Adds the values to an array with one entry for each item. */
    public void addTo(double[] dense) {
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += values[k];
        }
    }
}
