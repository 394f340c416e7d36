package dev.tandem.orthogonal;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.stiefel.Frames;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import dev.tandem.nlp.VectorFunction;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimise or maximise F(X) over the n by p matrices with XᵀX = I. Immutable.
 *
 * <pre>{@code
 * Model model = new Model();
 * Variable[][] x = model.variables("x", 5, 2);
 * model.maximize(sum(0, 5, i -> square(x[i][0]).plus(square(x[i][1])).times(i)));
 * double[][] basis = Tandem.solve(StiefelProblem.of(model, x)).matrix();
 * }</pre>
 */
public final class StiefelProblem implements Problem<StiefelResult> {
    private final String name;
    private final int rows;
    private final int columns;
    private final Sense sense;
    private final Supplier<? extends MatrixObjective> objectives;
    private final double @Nullable [] start;

    private StiefelProblem(
            String name,
            int rows,
            int columns,
            Sense sense,
            Supplier<? extends MatrixObjective> objectives,
            double @Nullable [] start) {
        if (columns < 1 || columns > rows) {
            throw new InvalidInputException("a matrix with orthonormal columns needs 1 ≤ columns ≤ rows, got " + rows
                    + " rows and " + columns + " columns");
        }
        if (2L * rows * columns > Integer.MAX_VALUE || 4L * columns * columns > Integer.MAX_VALUE) {
            throw new InvalidInputException("a " + rows + " by " + columns + " matrix is too large");
        }
        this.name = name;
        this.rows = rows;
        this.columns = columns;
        this.sense = sense;
        this.objectives = objectives;
        this.start = start;
    }

    /**
     * A problem from callbacks, on matrices stored as {@link MatrixObjective} says.
     *
     * @param gradient writes the partial derivatives
     */
    public static StiefelProblem minimize(
            int rows, int columns, ToDoubleFunction<double[]> objective, VectorFunction gradient) {
        return minimize(rows, columns, () -> new MatrixObjective() {
            @Override
            public double value(double[] x) {
                return objective.applyAsDouble(x);
            }

            @Override
            public void gradient(double[] x, double[] output) {
                Arrays.fill(output, 0);
                gradient.evaluate(x, output);
            }
        });
    }

    /** A problem whose objective has working memory or second derivatives. Each solve asks for its own. */
    public static StiefelProblem minimize(int rows, int columns, Supplier<? extends MatrixObjective> objectives) {
        return new StiefelProblem("problem", rows, columns, Sense.MINIMIZE, objectives, null);
    }

    /**
     * The objective of a model without constraints, as it is now. If any entry has a starting value, those values are
     * the start.
     *
     * @param matrix variables without bounds, row by row
     */
    public static StiefelProblem of(Model model, Variable[][] matrix) {
        int width = matrix.length == 0 ? 0 : matrix[0].length;
        List<Variable> entries = new ArrayList<>();
        for (Variable[] row : matrix) {
            requireLength("a row of the matrix of " + model.name(), row.length, width);
        }
        for (int j = 0; j < width; j++) {
            for (Variable[] row : matrix) {
                if (Double.isFinite(row[j].lower()) || Double.isFinite(row[j].upper())) {
                    throw new InvalidInputException(row[j] + " has bounds, but only orthogonality may constrain it");
                }
                entries.add(row[j]);
            }
        }
        if (!model.constraints().isEmpty()) {
            throw new InvalidInputException(
                    model.name() + " has the constraint " + model.constraints().get(0) + ", but may have none");
        }
        NonlinearProgram program =
                model.extract("the objective of " + model.name(), entries, model.objective(), List.of());
        StiefelProblem problem = new StiefelProblem(
                model.name(), matrix.length, width, model.sense(), () -> new AlgebraicObjective(program), null);
        return Vectors.maxNorm(program.start()) == 0 ? problem : problem.withStart(program.start());
    }

    /** The same problem with a name for logs and messages. */
    public StiefelProblem named(String name) {
        return new StiefelProblem(name, rows, columns, sense, objectives, start);
    }

    /** As {@link #withStart(double[])}, row by row. */
    public StiefelProblem withStart(double[][] matrix) {
        requireLength("a column of the start", matrix.length, rows);
        double[] entries = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            requireLength("a row of the start", matrix[i].length, columns);
            for (int j = 0; j < columns; j++) {
                entries[i + j * rows] = matrix[i][j];
            }
        }
        return withStart(entries);
    }

    /**
     * The same problem, started from the nearest matrix with orthonormal columns to the one given. Without this the
     * start is pseudorandom, and always the same.
     */
    public StiefelProblem withStart(double[] entries) {
        requireLength("the start", entries.length, rows * columns);
        return new StiefelProblem(name, rows, columns, sense, objectives, orthonormal(entries.clone()));
    }

    private double[] orthonormal(double[] entries) {
        if (!Vectors.isFinite(entries) || !new Frames(rows, columns).orthonormalize(entries)) {
            throw new InvalidInputException("the columns of the start must be finite and linearly independent");
        }
        return entries;
    }

    private static void requireLength(String what, int actual, int expected) {
        if (actual != expected) {
            throw new InvalidInputException(what + " has " + actual + " entries, expected " + expected);
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public Sense sense() {
        return sense;
    }

    /** A copy of the start, which has orthonormal columns. */
    public double[] start() {
        if (start != null) {
            return start.clone();
        }
        Random random = new Random(1);
        double[] entries = new double[rows * columns];
        Arrays.setAll(entries, k -> random.nextGaussian());
        return orthonormal(entries);
    }

    /** The objective, for one solve. */
    public MatrixObjective newObjective() {
        return objectives.get();
    }

    @Override
    public String name() {
        return name;
    }
}
