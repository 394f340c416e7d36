package dev.tandem.restoration.internal.stiefel;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.stiefel.Frames;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.orthogonal.MatrixObjective;
import dev.tandem.orthogonal.StiefelProblem;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.restoration.internal.subproblem.EqualityFormulation;
import dev.tandem.spi.Iterate;
import java.util.Arrays;

/** A problem with orthogonality constraints as the loop and its phases see it. The Jacobian is never formed. */
final class Manifold extends EqualityFormulation {
    final Frames frames;
    /** Steps of either phase so far, which is what Tenorio (2018) counts as iterations. */
    int steps;

    int conjugateSteps;

    private final MatrixObjective function;
    private final double sign;
    private final double tolerance;
    private final double enough;
    private final double[] shifted;

    /** A point is a solution if its residual meets the tolerance, or its tangent gradient is shorter than enough. */
    Manifold(StiefelProblem problem, double tolerance, double enough) {
        super(
                filled(problem, Double.NEGATIVE_INFINITY),
                filled(problem, Double.POSITIVE_INFINITY),
                problem.start(),
                problem.columns() * (problem.columns() + 1) / 2);
        this.tolerance = tolerance;
        this.enough = enough;
        frames = new Frames(problem.rows(), problem.columns());
        function = problem.newObjective();
        sign = problem.sense().sign();
        shifted = new double[function.hasHessian() ? 0 : variables()];
    }

    private static double[] filled(StiefelProblem problem, double bound) {
        double[] bounds = new double[problem.rows() * problem.columns()];
        Arrays.fill(bounds, bound);
        return bounds;
    }

    static Manifold of(Iterate point) {
        return (Manifold) point.problem();
    }

    /** The residual of a point whose tangent gradient has that norm; 0 if that is short enough. */
    double residual(Iterate point, double tangentNorm) {
        return Frames.residual(point.infeasibility(), tangentNorm < enough ? 0 : tangentNorm, point.gradient());
    }

    boolean isSolution(Iterate point, double tangentNorm) {
        return residual(point, tangentNorm) <= tolerance;
    }

    double userObjective(Iterate point) {
        return sign * point.objective();
    }

    /** Sets {@code product} to the objective's Hessian times a direction that is not zero. */
    void hessianTimes(Iterate point, double[] direction, double[] product) {
        if (function.hasHessian()) {
            function.hessianTimes(point.x(), direction, product);
            Vectors.scale(product, sign);
            return;
        }
        double step = Math.sqrt(Vectors.EPSILON * frames.columns()) / Vectors.norm(direction);
        Vectors.assign(shifted, point.x());
        Vectors.addScaled(shifted, step, direction);
        gradient(shifted, product);
        Vectors.addScaled(product, -1, point.gradient());
        Vectors.scale(product, 1 / step);
    }

    @Override
    public double objective(double[] x) {
        return sign * function.value(x);
    }

    @Override
    public void constraints(double[] x, double[] values) {
        frames.defects(x, values);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        function.gradient(x, gradient);
        Vectors.scale(gradient, sign);
    }

    @Override
    public SparsePattern jacobianPattern() {
        throw noJacobian();
    }

    @Override
    public void jacobian(double[] x, double[] values) {
        throw noJacobian();
    }

    private static InvalidInputException noJacobian() {
        return new InvalidInputException("a chosen part or tangent-test needs the Jacobian of the constraints,"
                + " which a problem with orthogonality constraints does not form");
    }

    @Override
    public boolean hasSecondDerivatives() {
        return false;
    }
}
