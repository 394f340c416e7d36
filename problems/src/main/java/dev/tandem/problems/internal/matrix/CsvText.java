package dev.tandem.problems.internal.matrix;

import dev.tandem.problem.InvalidInputException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The rows of a CSV file as text, without comments and empty rows.
 *
 * @param lastSkipped the cells of the last line that was asked to be skipped, which may be headings; else empty
 */
public record CsvText(char delimiter, List<String> lastSkipped, List<CsvRow> rows) {
    /** In order of preference: a comma may be a decimal mark, and a space part of a heading. */
    private static final String DELIMITERS = "\t;|, ";

    /** The delimiter of a file with one column. */
    private static final char NONE = '\n';

    /** The delimiter is chosen on this many characters. */
    private static final int SAMPLE = 1 << 18;

    /** A comment, or the end-of-file character of DOS. */
    private static final Pattern IGNORED_LINE = Pattern.compile("(?md)^(# .*|\\x1a)$");

    /**
     * Finds the delimiter, and splits the content.
     *
     * @param mark the decimal mark, or {@link CsvNumbers#UNKNOWN}
     * @param skipLines the number of lines to pass over; none if negative
     */
    public static CsvText split(String content, char mark, int skipLines) {
        String all = content.replace("\r\n", "\n").replace('\r', '\n');
        if (all.startsWith("PK\3\4") || all.indexOf('\0') >= 0) {
            throw new InvalidInputException("is not a text file; save a workbook as CSV first");
        }
        boolean declared = all.regionMatches(true, 0, "sep=", 0, 4) && all.indexOf('\n') == 5;
        int skipped = Math.max(skipLines, declared ? 1 : 0);
        int start = 0;
        String lastLine = "";
        for (int k = 0; k < skipped && start < all.length(); k++) {
            int newline = all.indexOf('\n', start);
            String line = all.substring(start, newline < 0 ? all.length() : newline);
            lastLine = line.isBlank() || line.startsWith("# ") || (declared && k == 0) ? lastLine : line;
            start = Math.min(all.length(), start + line.length() + 1);
        }
        String text = IGNORED_LINE.matcher(all.substring(start)).replaceAll("");
        char delimiter = declared ? all.charAt(4) : delimiter(text, mark);
        List<CsvRow> last = CsvRow.split(lastLine, delimiter, skipped);
        return new CsvText(
                delimiter,
                last.isEmpty() ? List.of() : last.get(0).cells(),
                CsvRow.split(text, delimiter, skipped + 1));
    }

    /** The delimiter that stands beside a number in the most rows; a later one must win by far. */
    private static char delimiter(String text, char mark) {
        String sample = text.substring(0, Math.min(SAMPLE, text.length()));
        char best = NONE;
        long most = 0;
        for (int k = 0; k < DELIMITERS.length(); k++) {
            char delimiter = DELIMITERS.charAt(k);
            // Beside decimal commas, a comma can delimit only quoted cells.
            if (delimiter == ',' && mark == ',' && !sample.contains("\",\"")) {
                continue;
            }
            long rows = CsvRow.split(sample.replace(delimiter + "\n", delimiter + "-\n"), delimiter, 1).stream()
                    .filter(row -> row.width() > 1 && row.numbers() > 0)
                    .count();
            if (rows > 2 * most) {
                most = rows;
                best = delimiter;
            }
        }
        long single = CsvRow.split(sample, NONE, 1).stream()
                .filter(row -> row.numbers() > 0)
                .count();
        return best == ' ' && single > most ? NONE : best;
    }
}
