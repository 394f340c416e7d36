package dev.tandem.internal.hessian;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Need;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.HessianModel;
import java.util.Arrays;

/** BFGS on a dense matrix. */
public final class DenseBfgs implements HessianModel {
    static final Need SMALL = Need.of(
            NonlinearProgram.class,
            "at most 5000 variables (limited-memory-bfgs has no limit)",
            program -> program.variables() <= 5000);

    @Override
    public boolean worksInAnyUnits() {
        return true;
    }

    @Override
    public Hessian create(Formulation problem) {
        return new Matrix(problem);
    }

    private static final class Matrix extends SecantHessian {
        private final SparsePattern pattern;
        private final double[] values;

        Matrix(Formulation problem) {
            super(problem);
            int n = problem.variables();
            int[] rowStart = new int[n + 1];
            int[] column = new int[Math.toIntExact(curved * (curved + 1L) / 2)];
            for (int i = 0, k = 0; i < n; i++) {
                for (int j = 0; i < curved && j <= i; j++) {
                    column[k++] = j;
                }
                rowStart[i + 1] = k;
            }
            pattern = SparsePattern.compressed(n, rowStart, column);
            values = new double[column.length];
        }

        @Override
        void restart(double scale) {
            Arrays.fill(values, 0);
            for (int i = 0; i < curved; i++) {
                values[pattern.end(i) - 1] = scale;
            }
        }

        @Override
        void learn(double[] step, double[] change, double[] product, boolean damped) {
            double measured = Vectors.dot(step, change);
            double modelled = Vectors.dot(step, product);
            for (int i = 0, k = 0; i < curved; i++) {
                double gained = change[i] / measured;
                double lost = product[i] / modelled;
                for (int j = 0; j <= i; j++) {
                    values[k++] += gained * change[j] - lost * product[j];
                }
            }
        }

        @Override
        public SparsePattern pattern() {
            return pattern;
        }

        @Override
        public double[] values() {
            return values;
        }
    }
}
