package dev.tandem.orthogonal;

import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The objective of a program whose variables are a matrix's entries. */
final class AlgebraicObjective implements MatrixObjective {
    private final Evaluator functions;
    private final boolean hasHessian;
    private final double[] hessianPoint;
    private double @Nullable [] hessian;

    AlgebraicObjective(NonlinearProgram program) {
        functions = program.newEvaluator();
        hasHessian = program.derivatives() == Derivatives.SECOND;
        hessianPoint = new double[program.variables()];
        Arrays.fill(hessianPoint, Double.NaN);
    }

    @Override
    public double value(double[] x) {
        return functions.objective(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        functions.gradient(x, gradient);
    }

    @Override
    public boolean hasHessian() {
        return hasHessian;
    }

    @Override
    public void hessianTimes(double[] x, double[] direction, double[] product) {
        if (hessian == null) {
            hessian = new double[functions.hessianPattern().size()];
        }
        if (!Arrays.equals(x, hessianPoint)) {
            functions.hessian(x, 1, new double[0], hessian);
            Vectors.assign(hessianPoint, x);
        }
        functions.hessianPattern().multiplySymmetric(hessian, direction, product);
    }
}
