package dev.tandem.equilibrium;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;

/** ½xᵀQx + cᵀx for a symmetric Q, without constraints. */
final class Quadratic implements Evaluator {
    private final SparsePattern lower;
    private final double[] values;
    private final double[] vector;
    private final double[] product;

    Quadratic(SparseMatrix matrix, double[] vector) {
        this.vector = vector;
        product = new double[vector.length];
        SparsePattern full = matrix.pattern();
        int[] rowStart = new int[vector.length + 1];
        IntList columns = new IntList();
        DoubleList entries = new DoubleList();
        for (int i = 0; i < vector.length; i++) {
            for (int k = full.start(i); k < full.end(i) && full.column(k) <= i; k++) {
                columns.add(full.column(k));
                entries.add(matrix.value(k));
            }
            rowStart[i + 1] = columns.size();
        }
        lower = SparsePattern.compressed(vector.length, rowStart, columns.toArray());
        values = entries.toArray();
    }

    @Override
    public double objective(double[] x) {
        lower.multiplySymmetric(values, x, product);
        return Vectors.dot(product, x) / 2 + Vectors.dot(vector, x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        lower.multiplySymmetric(values, x, gradient);
        Vectors.addScaled(gradient, 1, vector);
    }

    @Override
    public void constraints(double[] x, double[] rows) {}

    @Override
    public SparsePattern jacobianPattern() {
        return SparsePattern.empty(0, vector.length);
    }

    @Override
    public void jacobian(double[] x, double[] entries) {}

    @Override
    public SparsePattern hessianPattern() {
        return lower;
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] entries) {
        for (int k = 0; k < values.length; k++) {
            entries[k] = objectiveWeight * values[k];
        }
    }
}
