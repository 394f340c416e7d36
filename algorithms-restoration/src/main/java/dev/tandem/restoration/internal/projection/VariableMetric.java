package dev.tandem.restoration.internal.projection;

import dev.tandem.internal.hessian.WrittenHessian;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.restoration.internal.subproblem.DenseModels;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.Iterate;
import java.util.Arrays;

/**
 * The metric of Gruver and Engersbach (1974): a BFGS estimate of the Lagrangian's Hessian, which starts from the
 * identity and returns to it at intervals. They update its inverse, which gives the same steps.
 */
public final class VariableMetric extends FactoredProjection {
    static final Need FEW_VARIABLES = DenseModels.FEW_VARIABLES;
    static final Option<Integer> RESTART = Option.integer(
                    "restart", 0, Range.NON_NEGATIVE, "steps after which the metric starts again; 0 is n")
            .from("Gruver and Engersbach (1974), numerical results");

    private final LinearSolver solver;
    private final int period;
    private double[][] matrix = new double[0][];
    private double[] image = new double[0];
    private int steps;

    public VariableMetric(Options options, @Collaborator("sparse-ldl") LinearSolver solver) {
        this.solver = solver;
        period = options.get(RESTART);
    }

    @Override
    Factors analyze(Formulation problem) {
        int n = problem.variables() - problem.slacks();
        matrix = new double[n][n];
        image = new double[n];
        restart();
        SparsePattern pattern = DenseModels.triangle(problem);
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
        if (++steps == (period > 0 ? period : matrix.length)) {
            restart();
        } else {
            DenseModels.secantUpdate(matrix, step, gradientChange, image);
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
