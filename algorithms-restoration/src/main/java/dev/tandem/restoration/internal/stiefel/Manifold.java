package dev.tandem.restoration.internal.stiefel;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.stiefel.Curvature;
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
    /** The papers' constants suit a curvature in this range, and an objective outside it is scaled into it. */
    private static final double LEAST_CURVATURE = 1;

    private static final double MOST_CURVATURE = 1e4;

    final Frames frames;
    /** Steps of either phase so far, which is what Tenorio (2018) counts as iterations. */
    int steps;

    int conjugateSteps;

    private final MatrixObjective function;
    private final double tolerance;
    private final double enough;
    private final double[] shifted;
    /** Turns the user's objective into the loop's, which is minimised. */
    private double factor;

    private double curvature;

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
        factor = problem.sense().sign();
        shifted = new double[function.hasHessian() ? 0 : variables()];
        double[] gradient = new double[variables()];
        gradient(start(), gradient);
        double given = new Curvature(frames, this::gradient, start(), gradient).size();
        curvature = given > 0 ? Vectors.clamp(given, LEAST_CURVATURE, MOST_CURVATURE) : 0;
        factor *= given > 0 ? curvature / given : 1;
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
        if (inUsersUnit(tangentNorm) < enough) {
            return point.infeasibility();
        }
        if (Curvature.residual(point.infeasibility(), tangentNorm, point.gradient(), curvature) <= tolerance) {
            curvature = curvatureAt(point).size(); // a claim rests on the curvature here, as the result's will
        }
        return Curvature.residual(point.infeasibility(), tangentNorm, point.gradient(), curvature);
    }

    Curvature curvatureAt(Iterate point) {
        return new Curvature(frames, this::gradient, point.x(), point.gradient());
    }

    double inUsersUnit(double norm) {
        return norm / Math.abs(factor);
    }

    boolean isSolution(Iterate point, double tangentNorm) {
        return residual(point, tangentNorm) <= tolerance;
    }

    double userObjective(Iterate point) {
        return point.objective() / factor;
    }

    /** Sets {@code product} to the objective's Hessian times a direction that is not zero. */
    void hessianTimes(Iterate point, double[] direction, double[] product) {
        if (function.hasHessian()) {
            function.hessianTimes(point.x(), direction, product);
            Vectors.scale(product, factor);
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
        return factor * function.value(x);
    }

    @Override
    public void constraints(double[] x, double[] values) {
        frames.defects(x, values);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        function.gradient(x, gradient);
        Vectors.scale(gradient, factor);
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
