package dev.tandem.proximal.internal.barrier;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.proximal.internal.cut.ConvexOracle;
import dev.tandem.semiinfinite.ConstraintFamily;
import dev.tandem.semiinfinite.IndexedFunction;
import dev.tandem.semiinfinite.LipschitzBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One term of the barrier: g(x, t) ≤ 0 for t in [from, to]. An ordinary inequality has one point. */
public record Family(IndexedFunction function, double from, double to, LipschitzBounds bounds) {
    /** The problem's families, and then its inequalities. */
    static List<Family> of(ConvexOracle oracle) {
        NonlinearProgram program = oracle.program();
        double[] lower = program.lower();
        double[] upper = program.upper();
        List<Family> families = new ArrayList<>();
        for (ConstraintFamily family : oracle.families()) {
            IndexedFunction g = family.newFunction();
            families.add(new Family(
                    g,
                    family.from(),
                    family.to(),
                    family.lipschitzBounds().orElseGet(() -> new SampledBounds(g, lower, upper))));
        }
        Evaluator evaluator = program.newEvaluator();
        double[] rows = new double[program.rows()];
        double[] jacobian = new double[evaluator.jacobianPattern().size()];
        double[] rowLower = program.rowLower();
        double[] rowUpper = program.rowUpper();
        for (int i = 0; i < rows.length; i++) {
            for (int side = -1; side <= 1 && rowLower[i] < rowUpper[i]; side += 2) {
                double bound = side > 0 ? rowUpper[i] : rowLower[i];
                if (Double.isFinite(bound)) {
                    IndexedFunction g = new RowSide(evaluator, i, side, bound, rows, jacobian);
                    families.add(new Family(g, 0, 0, new SampledBounds(g, lower, upper)));
                }
            }
        }
        return families;
    }

    /** g(x, t) − c, where c is one more variable after the n of x. */
    Family lifted(int n) {
        Lifted lifted = new Lifted(this, new double[n], new double[n]);
        return new Family(lifted, from, to, lifted);
    }

    private record RowSide(Evaluator evaluator, int row, int side, double bound, double[] rows, double[] jacobian)
            implements IndexedFunction {
        @Override
        public double value(double[] x, double t) {
            evaluator.constraints(x, rows);
            return side * (rows[row] - bound);
        }

        @Override
        public void subgradient(double[] x, double t, double[] output) {
            evaluator.jacobian(x, jacobian);
            SparsePattern pattern = evaluator.jacobianPattern();
            for (int k = pattern.start(row); k < pattern.end(row); k++) {
                output[pattern.column(k)] = side * jacobian[k];
            }
        }
    }

    private record Lifted(Family original, double[] point, double[] slope) implements IndexedFunction, LipschitzBounds {
        private double[] head(double[] x) {
            Vectors.assign(point, x);
            return point;
        }

        @Override
        public double value(double[] x, double t) {
            return original.function.value(head(x), t) - x[point.length];
        }

        @Override
        public void subgradient(double[] x, double t, double[] output) {
            Arrays.fill(slope, 0);
            original.function.subgradient(head(x), t, slope);
            System.arraycopy(slope, 0, output, 0, slope.length);
            output[slope.length] = -1;
        }

        @Override
        public double inIndex(double[] centre, double radius, double from, double to) {
            return original.bounds.inIndex(head(centre), radius, from, to);
        }

        @Override
        public double inVariables(double[] centre, double radius, double from, double to) {
            return original.bounds.inVariables(head(centre), radius, from, to) + 1;
        }
    }
}
