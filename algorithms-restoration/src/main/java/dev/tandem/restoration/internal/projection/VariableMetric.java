package dev.tandem.restoration.internal.projection;

import dev.tandem.internal.hessian.WrittenHessian;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.Iterate;
import java.util.Arrays;

/**
 * The metric of Gruver and Engersbach (1974): a BFGS estimate of the Lagrangian's Hessian, which starts from the
 * identity and returns to it at intervals. They update its inverse, which gives the same steps.
 */
public final class VariableMetric extends FactoredProjection {
    private static final int LARGEST = 1000;

    static final Need FEW_VARIABLES = Need.of(
            NonlinearProgram.class,
            "at most " + LARGEST + " variables, since its matrix is dense",
            program -> program.variables() <= LARGEST);
    static final Option<Integer> RESET = Option.integer(
                    "reset", 0, Range.NON_NEGATIVE, "steps after which the metric starts again; 0 is n")
            .from("Gruver and Engersbach (1974), numerical results");

    private final LinearSolver solver;
    private final int reset;
    private double[][] matrix = new double[0][];
    private double[] image = new double[0];
    private int steps;

    public VariableMetric(Options options, @Collaborator("sparse-ldl") LinearSolver solver) {
        this.solver = solver;
        reset = options.get(RESET);
    }

    @Override
    Factors analyze(Formulation problem) {
        int n = problem.variables() - problem.slacks();
        matrix = new double[n][n];
        image = new double[n];
        restart();
        // Slacks have no part in the metric, so their rows are empty.
        int[] rowStart = new int[problem.variables() + 1];
        Arrays.setAll(rowStart, i -> Math.min(i, n) * (Math.min(i, n) + 1) / 2);
        int[] column = new int[rowStart[n]];
        Arrays.setAll(column, SparsePattern.denseLower(n)::column);
        SparsePattern pattern = SparsePattern.compressed(problem.variables(), rowStart, column);
        Hessian metric = new WrittenHessian(pattern);
        SaddlePoint system = new SaddlePoint(solver, problem, metric);
        return new Factors() {
            @Override
            public boolean factor(Iterate at, boolean[] held) {
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j <= i; j++) {
                        metric.values()[pattern.start(i) + j] = held[i] || held[j] ? 0 : matrix[i][j];
                    }
                }
                return system.factor(at, held);
            }

            @Override
            public void solve(double[] primal, double[] dual) {
                system.solve(primal, dual);
            }
        };
    }

    @Override
    public void learn(double[] step, double[] gradientChange) {
        invalidate();
        if (++steps == (reset > 0 ? reset : matrix.length)) {
            restart();
            return;
        }
        double sy = 0;
        for (int j = 0; j < image.length; j++) {
            image[j] = Vectors.dot(matrix[j], step);
            sy += step[j] * gradientChange[j];
        }
        double weighted = Vectors.dot(image, step);
        for (int j = 0; sy > 0 && Double.isFinite(sy) && weighted > 0 && j < image.length; j++) {
            Vectors.addScaled(matrix[j], gradientChange[j] / sy, gradientChange);
            Vectors.addScaled(matrix[j], -image[j] / weighted, image);
        }
    }

    private void restart() {
        steps = 0;
        for (int j = 0; j < matrix.length; j++) {
            Arrays.fill(matrix[j], 0);
            matrix[j][j] = 1;
        }
    }
}
