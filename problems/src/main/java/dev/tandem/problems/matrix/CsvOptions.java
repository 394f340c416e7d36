package dev.tandem.problems.matrix;

import dev.tandem.problem.InvalidInputException;

/**
 * What a CSV file may leave in doubt.
 *
 * @param skipLines how many lines come before the data, or −1 to tell titles and headings by their text
 */
public record CsvOptions(DecimalMark decimal, int skipLines, RowLabels rowLabels) {
    /** All are found from the file, which is refused if it can be read in two ways. */
    public static final CsvOptions DEFAULT = new CsvOptions(DecimalMark.AUTO, -1);

    /** What stands between a number's whole part and its fraction. */
    public enum DecimalMark {
        AUTO,
        POINT,
        COMMA
    }

    /** Whether the first column holds labels of the rows, and so is no part of the matrix. */
    public enum RowLabels {
        AUTO,
        FIRST_COLUMN,
        NONE
    }

    /** Options under which row labels are found from the file. */
    public CsvOptions(DecimalMark decimal, int skipLines) {
        this(decimal, skipLines, RowLabels.AUTO);
    }

    public CsvOptions {
        if (skipLines < -1) {
            throw new InvalidInputException("the number of lines to skip must be at least -1, got " + skipLines);
        }
    }
}
