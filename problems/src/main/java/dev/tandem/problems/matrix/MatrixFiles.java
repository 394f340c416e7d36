package dev.tandem.problems.matrix;

import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.matrix.CsvLayout;
import dev.tandem.problems.internal.matrix.CsvNumbers;
import dev.tandem.problems.internal.matrix.CsvReader;
import dev.tandem.problems.internal.matrix.MatrixMarketReader;
import dev.tandem.problems.internal.text.InputFiles;
import dev.tandem.problems.internal.text.OutputFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads and writes matrices. A file whose name ends in .mtx or .mm, or which begins with that format's banner, is in
 * the Matrix Market format; any other is CSV. Files may be compressed with gzip, and in UTF-8, UTF-16 or Latin-1.
 * Every method refuses a bad file with an {@link InvalidInputException} that names it.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** Reads a matrix with {@link CsvOptions#DEFAULT}. */
    public static SparseMatrix read(Path file) {
        return read(file, CsvOptions.DEFAULT);
    }

    /** Reads a matrix. The options do not bear on a Matrix Market file. */
    public static SparseMatrix read(Path file, CsvOptions options) {
        return read(file, options, notice -> {});
    }

    /** Reads a matrix, and tells {@code notices} where it has chosen between two readings. */
    public static SparseMatrix read(Path file, CsvOptions options, Consumer<String> notices) {
        byte[] bytes = InputFiles.bytes(file);
        try {
            if (isMatrixMarket(file) || MatrixMarketReader.hasBanner(bytes)) {
                return MatrixMarketReader.read(bytes);
            }
            char mark =
                    switch (options.decimal()) {
                        case AUTO -> CsvNumbers.UNKNOWN;
                        case POINT -> '.';
                        case COMMA -> ',';
                    };
            CsvLayout.Labels labels =
                    switch (options.rowLabels()) {
                        case AUTO -> CsvLayout.Labels.UNKNOWN;
                        case FIRST_COLUMN -> CsvLayout.Labels.PRESENT;
                        case NONE -> CsvLayout.Labels.ABSENT;
                    };
            return CsvReader.read(
                    InputFiles.decode(bytes, 0, bytes.length),
                    mark,
                    options.skipLines(),
                    labels,
                    notice -> notices.accept(file + ": " + notice));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Reads a matrix of one column or one row. */
    public static double[] readVector(Path file, CsvOptions options) {
        SparseMatrix matrix = read(file, options);
        if (matrix.rows() != 1 && matrix.columns() != 1) {
            boolean maybeDecimals = matrix.columns() == 2 && !isMatrixMarket(file);
            throw new InvalidInputException(file + ": a vector needs one row or one column, not " + matrix.rows()
                    + " by " + matrix.columns() + (maybeDecimals ? "; for decimal commas, set decimal=comma" : ""));
        }
        double[] vector = new double[matrix.rows() * matrix.columns()];
        Arrays.setAll(vector, k -> matrix.rows() == 1 ? matrix.get(0, k) : matrix.get(k, 0));
        return vector;
    }

    /**
     * Writes a dense matrix, replacing any old file atomically. The numbers read back exactly.
     *
     * @param comment goes into a Matrix Market file; CSV has no place for it, unless there are no rows
     */
    public static void write(Path file, double[][] rows, String comment) {
        StringBuilder text = new StringBuilder();
        String remark = comment.replace('\r', ' ').replace('\n', ' ');
        int columns = rows.length == 0 ? 0 : rows[0].length;
        if (Arrays.stream(rows).anyMatch(row -> row.length != columns)) {
            throw new InvalidInputException(file + ": the rows of the matrix to write differ in length");
        }
        if (isMatrixMarket(file)) {
            text.append("%%MatrixMarket matrix array real general\n% ")
                    .append(remark)
                    .append('\n');
            text.append(rows.length).append(' ').append(columns).append('\n');
            for (int j = 0; j < columns; j++) {
                for (double[] row : rows) {
                    text.append(row[j]).append('\n');
                }
            }
        } else if (rows.length == 0) {
            text.append("# ").append(remark).append('\n');
        } else {
            for (double[] row : rows) {
                for (int j = 0; j < columns; j++) {
                    text.append(row[j]).append(j + 1 < columns ? ',' : '\n');
                }
            }
        }
        OutputFiles.replace(file, text);
    }

    /** Whether the file's name marks it as Matrix Market. */
    public static boolean isMatrixMarket(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(mtx|mm)(\\.gz)?");
    }
}
