package dev.tandem.problems.internal.matrix;

import dev.tandem.linalg.SparseMatrix;
import java.util.List;
import java.util.function.Consumer;

/** Reads a table of numbers as people save it. Where two readings are plausible, the file is refused. */
public final class CsvReader {
    private CsvReader() {}

    /**
     * Reads a table.
     *
     * @param mark the decimal mark, or {@link CsvNumbers#UNKNOWN}
     * @param skipLines the number of lines before the data, or −1 to find it
     */
    public static SparseMatrix read(
            String content, char mark, int skipLines, CsvLayout.Labels labels, Consumer<String> notices) {
        CsvText text = CsvText.split(content, mark, skipLines);
        CsvLayout layout = CsvLayout.of(text, skipLines >= 0, labels);
        List<CsvRow> data = layout.data();
        int firstColumn = layout.firstColumn();
        CsvRow first = data.get(0);
        // A title, or a last column without a heading, can look the same.
        if (labels == CsvLayout.Labels.UNKNOWN
                && layout.labelsUnheaded()
                && !first.onlyFirstQuoted()
                && CsvNumbers.isNumber(first.cells().get(firstColumn - 1))) {
            notices.accept(
                    "the first column counts the rows and has no heading, so it is left out; row-labels=none keeps it");
        }
        return toMatrix(
                data,
                firstColumn,
                mark == CsvNumbers.UNKNOWN ? CsvNumbers.mark(data, firstColumn, text.delimiter()) : mark);
    }

    private static SparseMatrix toMatrix(List<CsvRow> data, int firstColumn, char mark) {
        CsvRow first = data.get(0);
        double[][] rows = new double[data.size()][];
        for (int i = 0; i < rows.length; i++) {
            CsvRow row = data.get(i);
            rows[i] = new double[Math.max(0, row.width() - firstColumn)];
            for (int j = firstColumn; j < row.width(); j++) {
                String cell = row.cells().get(j);
                rows[i][j - firstColumn] = CsvNumbers.parse(cell, mark);
                if (!Double.isFinite(rows[i][j - firstColumn])) {
                    throw row.error("cell " + (j + 1) + fault(cell, mark)
                            + (i == 0 ? ". If this is a heading, " + CsvLayout.SKIP_ADVICE : ""));
                }
            }
            if (row.width() != first.width()) {
                throw row.error(
                        "there are " + row.width() + " cells, but line " + first.line() + " has " + first.width());
            }
        }
        return SparseMatrix.ofRows(rows);
    }

    static String fault(String cell, char mark) {
        if (cell.isEmpty()) {
            return " is empty";
        }
        boolean otherMark = Double.isFinite(CsvNumbers.parse(cell, mark == '.' ? ',' : '.'));
        return ", " + CsvNumbers.quoted(cell) + ", is not a finite number"
                + (otherMark ? " with the file's decimal " + (mark == '.' ? "point" : "comma") : "");
    }
}
