package dev.tandem.problems.internal.matrix;

import dev.tandem.internal.sparse.Triplets;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.Decimals;
import dev.tandem.problems.internal.text.InputFiles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Reads real matrices as Boisvert, Pozo and Remington specify them in "The Matrix Market Exchange Formats" (1996). */
public final class MatrixMarketReader {
    private static final int MOST_ROWS = 10_000_000;
    private static final int MOST_ENTRIES = 100_000_000;
    private static final String BANNER = "%%matrixmarket";

    private final byte[] bytes;
    private final Triplets entries = new Triplets();
    private int position;
    private int line = 1;
    private int tokenStart;
    /** What an entry is multiplied by in the other triangle; 0 for a general matrix. */
    private int mirror;
    /** The sign of row − column for the entries so far. */
    private int triangle;

    private MatrixMarketReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public static boolean hasBanner(byte[] bytes) {
        int length = Math.min(bytes.length, BANNER.length());
        return new String(bytes, 0, length, StandardCharsets.ISO_8859_1).equalsIgnoreCase(BANNER);
    }

    public static SparseMatrix read(byte[] bytes) {
        return new MatrixMarketReader(bytes).read();
    }

    private SparseMatrix read() {
        skipLines(false);
        if (!word().equals(BANNER)) {
            throw error("a Matrix Market file must begin with a line such as "
                    + "'%%MatrixMarket matrix coordinate real general'");
        }
        keyword("object", "matrix");
        boolean coordinate = keyword("format", "coordinate", "array") == 0;
        boolean valued = keyword("field", "pattern", "real", "double", "integer", "unsigned-integer") > 0;
        // A real Hermitian matrix is symmetric.
        mirror = Math.min(1, keyword("symmetry", "skew-symmetric", "general", "symmetric", "hermitian") - 1);
        if (!coordinate && !valued) {
            throw error("an array cannot have the field 'pattern'");
        }
        endLine();
        int rows = integer("the number of rows", 1, MOST_ROWS);
        int columns = integer("the number of columns", 1, MOST_ROWS);
        if (mirror != 0 && rows != columns) {
            throw error("a matrix that is not general must be square, but this is " + rows + " by " + columns);
        }
        long count = coordinate
                ? integer("the number of entries", 0, MOST_ENTRIES)
                : mirror == 0 ? (long) rows * columns : rows * (rows + (long) mirror) / 2;
        if (count > MOST_ENTRIES) {
            throw error("the array has " + count + " entries, and the limit is " + MOST_ENTRIES);
        }
        endLine();
        int i = firstRow(0);
        int j = 0;
        for (int k = 0; k < count; k++) {
            if (position == bytes.length) {
                throw new InvalidInputException("the file ends after " + k + " of its " + count + " entries");
            }
            if (coordinate) {
                i = integer("a row", 1, rows) - 1;
                j = integer("a column", 1, columns) - 1;
            } else if (i == rows) {
                i = firstRow(++j);
            }
            add(i++, j, valued ? number() : 1);
            endLine();
        }
        if (position < bytes.length) {
            throw error("there are more entries than the " + count + " that the sizes declare");
        }
        return entries.toMatrix(rows, columns);
    }

    /** An array that is not general holds the lower triangle, column by column. */
    private int firstRow(int column) {
        return mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
    }

    private void add(int i, int j, double value) {
        if (value == 0) {
            return;
        }
        entries.add(i, j, value);
        if (mirror < 0 && i == j) {
            throw error("a skew-symmetric matrix cannot have an entry on its diagonal");
        }
        if (mirror != 0 && i != j) {
            if (triangle == -Integer.signum(i - j)) {
                throw error("there are entries on both sides of the diagonal; give one triangle, or declare 'general'");
            }
            triangle = Integer.signum(i - j);
            entries.add(j, i, mirror * value);
        }
    }

    private int keyword(String what, String... choices) {
        int index = List.of(choices).indexOf(word());
        if (index < 0) {
            throw error("the " + what + " must be " + String.join(" or ", choices) + ", found " + found());
        }
        return index;
    }

    private int integer(String what, int least, int most) {
        scan();
        double value = Decimals.parse(bytes, tokenStart, position);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw error(what + " must be a whole number from " + least + " to " + most + ", found " + found());
        }
        return (int) value;
    }

    private double number() {
        scan();
        double value = Decimals.parse(bytes, tokenStart, position);
        if (!Double.isFinite(value)) {
            throw error("expected a finite number with a decimal point, found " + found());
        }
        return value;
    }

    private String word() {
        scan();
        return InputFiles.decode(bytes, tokenStart, position).toLowerCase(Locale.ROOT);
    }

    /** Moves past the next token of this line, which is empty at the line's end. */
    private void scan() {
        while (position < bytes.length && isBlank(bytes[position])) {
            position++;
        }
        tokenStart = position;
        while (!atLineEnd() && !isBlank(bytes[position])) {
            position++;
        }
    }

    private void endLine() {
        scan();
        if (position > tokenStart) {
            throw error("expected the end of the line, found " + found());
        }
        skipLines(true);
    }

    /** Skips empty lines, and comments too if asked to. */
    private void skipLines(boolean comments) {
        boolean inComment = false;
        for (; position < bytes.length; position++) {
            byte c = bytes[position];
            if (atLineEnd()) {
                line += c == '\n' && position > 0 && bytes[position - 1] == '\r' ? 0 : 1;
                inComment = false;
            } else if (comments && c == '%') {
                inComment = true;
            } else if (!inComment && !isBlank(c)) {
                return;
            }
        }
    }

    private boolean atLineEnd() {
        return position == bytes.length || bytes[position] == '\n' || bytes[position] == '\r';
    }

    private static boolean isBlank(byte c) {
        return c == ' ' || c == '\t';
    }

    private String found() {
        return position == tokenStart ? "nothing" : CsvNumbers.quoted(InputFiles.decode(bytes, tokenStart, position));
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException("line " + line + ": " + cause);
    }
}
