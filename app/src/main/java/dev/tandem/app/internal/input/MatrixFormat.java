package dev.tandem.app.internal.input;

import dev.tandem.equilibrium.LinearComplementarity;
import dev.tandem.equilibrium.NonnegativeFactorization;
import dev.tandem.equilibrium.NonnegativeLeastSquares;
import dev.tandem.internal.sparse.Triplets;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.problems.matrix.CsvOptions;
import dev.tandem.problems.matrix.MatrixFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Matrix Market and CSV files, which hold the data of linear complementarity and nonnegative fitting problems. */
final class MatrixFormat implements FileFormat {
    /** The class of problem that a matrix states. */
    enum Kind {
        AUTO,
        LCP,
        NNLS,
        NMF
    }

    private static final Option<Kind> PROBLEM = Option.choice(
            "problem",
            Kind.AUTO,
            "what a matrix file states; auto is nmf with a rank, else lcp for .mtx and nnls for .csv");
    private static final Option<String> VECTOR = Option.text(
            "vector", "the file with c of an lcp or b of an nnls; otherwise it is the matrix's last column");
    private static final Option<Integer> RANK = Option.integer("rank", 0, Range.NON_NEGATIVE, "the rank of an nmf");
    private static final Option<String> OUTPUT =
            Option.text("output", "the .mtx or .csv file for the answer to a matrix file's problem");
    private static final Option<CsvOptions.DecimalMark> DECIMAL =
            Option.choice("decimal", CsvOptions.DEFAULT.decimal(), "the decimal mark of CSV files");
    private static final Option<Integer> SKIP_LINES = Option.integer(
            "skip-lines",
            CsvOptions.DEFAULT.skipLines(),
            Range.atLeast(-1),
            "lines before a CSV matrix; -1 finds them");
    private static final Option<CsvOptions.RowLabels> ROW_LABELS =
            Option.choice("row-labels", CsvOptions.DEFAULT.rowLabels(), "where a CSV matrix has labels of its rows");

    @Override
    public List<String> extensions() {
        return List.of(".mtx", ".mm", ".csv", ".tsv");
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PROBLEM, VECTOR, RANK, OUTPUT, DECIMAL, SKIP_LINES, ROW_LABELS);
    }

    @Override
    public Input read(Path file, Options options) {
        Kind kind = kind(file, options);
        String name = Inputs.name(file.toString());
        List<String> notices = new ArrayList<>();
        SparseMatrix table = MatrixFiles.read(file, csvOptions(options), notices::add);
        Path vectorFile = options.get(VECTOR).isEmpty() ? null : Path.of(options.get(VECTOR));
        double[] vector = vectorFile == null
                ? null
                : MatrixFiles.readVector(vectorFile, new CsvOptions(options.get(DECIMAL), -1));
        boolean requested = !options.get(OUTPUT).isEmpty();
        Path output = requested
                ? Path.of(options.get(OUTPUT))
                : file.resolveSibling(name + (MatrixFiles.isMatrixMarket(file) ? ".solution.mtx" : ".solution.csv"));
        MatrixAnswer answer = new MatrixAnswer(output, kind == Kind.NMF, requested);
        answer.requireApartFrom(file);
        if (vectorFile != null) {
            answer.requireApartFrom(vectorFile);
        }
        try {
            return new Input(state(kind, name, table, vector, options.get(RANK)), answer, notices);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    static CsvOptions csvOptions(Options options) {
        return new CsvOptions(options.get(DECIMAL), options.get(SKIP_LINES), options.get(ROW_LABELS));
    }

    private static Kind kind(Path file, Options options) {
        Kind kind = options.get(PROBLEM);
        boolean ranked = options.get(RANK) > 0;
        if (kind == Kind.AUTO) {
            kind = ranked ? Kind.NMF : MatrixFiles.isMatrixMarket(file) ? Kind.LCP : Kind.NNLS;
        }
        if (ranked != (kind == Kind.NMF)) {
            throw new InvalidInputException(
                    file + (ranked ? ": only problem=nmf takes a rank" : ": problem=nmf needs rank=K"));
        }
        if (ranked && !options.get(VECTOR).isEmpty()) {
            throw new InvalidInputException(file + ": a factorisation takes no vector");
        }
        return kind;
    }

    private static Problem<?> state(Kind kind, String name, SparseMatrix table, double @Nullable [] given, int rank) {
        if (kind == Kind.NMF) {
            return NonnegativeFactorization.of(table, rank).named(name);
        }
        int columns = table.columns() - (given == null ? 1 : 0);
        if (given == null && (columns == 0 || (kind == Kind.LCP && table.rows() == table.columns()))) {
            throw new InvalidInputException("the matrix has no spare column to be the vector; set vector=FILE");
        }
        if (kind == Kind.LCP && table.rows() != columns) {
            throw new InvalidInputException("a " + table.rows() + " by " + table.columns()
                    + " matrix states no linear complementarity problem; set problem=nnls, or rank=K to factor it");
        }
        SparseMatrix matrix = given == null ? leadingColumns(table, columns) : table;
        double[] vector = given == null
                ? IntStream.range(0, table.rows())
                        .mapToDouble(i -> table.get(i, columns))
                        .toArray()
                : given;
        return kind == Kind.LCP
                ? LinearComplementarity.of(matrix, vector).named(name)
                : NonnegativeLeastSquares.of(matrix, vector).named(name);
    }

    private static SparseMatrix leadingColumns(SparseMatrix table, int columns) {
        SparsePattern pattern = table.pattern();
        Triplets entries = new Triplets();
        for (int i = 0; i < table.rows(); i++) {
            for (int k = pattern.start(i); k < pattern.end(i) && pattern.column(k) < columns; k++) {
                entries.add(i, pattern.column(k), table.value(k));
            }
        }
        return entries.toMatrix(table.rows(), columns);
    }
}
