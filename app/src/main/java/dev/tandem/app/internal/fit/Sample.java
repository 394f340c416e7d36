package dev.tandem.app.internal.fit;

import java.util.Map;
import java.util.Objects;

/**
 * The complete rows of one group.
 *
 * @param group its value in the grouping column; empty without one
 * @param columns by their headings
 * @param lines the line of each row in the file
 * @param missing the rows of the group that are left out for a missing value
 */
public record Sample(String group, Map<String, double[]> columns, int[] lines, int missing) {
    int rows() {
        return lines.length;
    }

    double[] column(String heading) {
        return Objects.requireNonNull(columns.get(heading));
    }
}
