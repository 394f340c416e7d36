package dev.tandem.problems.internal.matrix;

import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.Decimals;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them, with a decimal point or comma, and perhaps with their thousands grouped. */
public final class CsvNumbers {
    /** A decimal mark that is yet to be found. */
    public static final char UNKNOWN = '?';

    private static final int QUOTED_LENGTH = 40;
    private static final int LONGEST_GROUPED = 64;
    private static final Pattern GROUPED_WITH_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([, '’])\\d{3}(\\1\\d{3})*(\\.\\d*)?");
    private static final Pattern GROUPED_WITH_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([. '’])\\d{3}(\\1\\d{3})*(,\\d*)?");

    private CsvNumbers() {}

    /** The cell's value with that decimal mark, or NaN. */
    public static double parse(String cell, char mark) {
        String text = cell.replace('−', '-');
        char other = mark == '.' ? ',' : '.';
        double value = text.indexOf(other) < 0 ? Decimals.parse(text.replace(mark, '.')) : Double.NaN;
        if (Double.isNaN(value) && text.length() <= LONGEST_GROUPED) {
            Matcher grouped = (mark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(text);
            if (grouped.matches()) {
                return Decimals.parse(text.replace(grouped.group(1), "").replace(mark, '.'));
            }
        }
        return value;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }

    /**
     * The decimal mark of the first cell that can be read in only one way. Failing that, 1.234 has a decimal point,
     * except between semicolons, which mark a locale where it may mean 1234; that and 1,234 are refused.
     */
    public static char mark(List<CsvRow> rows, int firstColumn, char delimiter) {
        InvalidInputException doubt = null;
        for (CsvRow row : rows) {
            for (String cell : row.cells().subList(Math.min(firstColumn, row.width()), row.width())) {
                double withPoint = parse(cell, '.');
                double withComma = parse(cell, ',');
                if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
                    return Double.isNaN(withPoint) ? ',' : '.';
                }
                boolean differ = Double.compare(withPoint, withComma) != 0;
                if (differ && doubt == null && (delimiter == ';' || cell.indexOf(',') >= 0)) {
                    doubt = row.error(quoted(cell)
                            + " may have a fraction or grouped thousands; set decimal=point or decimal=comma");
                }
            }
        }
        if (doubt != null) {
            throw doubt;
        }
        return '.';
    }

    /** A piece of a file, fit for a message of one line. */
    public static String quoted(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}
