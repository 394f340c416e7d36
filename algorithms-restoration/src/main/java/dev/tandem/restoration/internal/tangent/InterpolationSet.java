package dev.tandem.restoration.internal.tangent;

import dev.tandem.internal.dense.Lu;
import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.derivativefree.AxisOffsets;
import dev.tandem.internal.math.Vectors;
import dev.tandem.spi.Formulation;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** (n + 1)(n + 2)/2 points within the bounds, and the quadratic that takes the objective's values on them. */
final class InterpolationSet {
    /** A set that magnifies errors in the values by more than this is not poised. */
    private static final double WORST_CONDITION = 1e7;
    /** A new point this near an old one, relative to the spacing, takes that one's place. */
    private static final double TWIN = 1e-2;

    private final Formulation problem;
    private final int n;
    private final double[][] points;
    private final double[] values;
    private final double[] x;
    private final double[] rightSide;
    private final Matrix matrix;

    InterpolationSet(Formulation problem) {
        this.problem = problem;
        n = problem.variables() - problem.slacks();
        int size = (n + 1) * (n + 2) / 2;
        points = new double[size][n];
        values = new double[size];
        rightSide = new double[size];
        x = problem.start().clone();
        matrix = new Matrix(size, size);
    }

    /** The centre, two more points on each axis, and one in each coordinate plane. */
    void rebuild(double[] centre, double value, double spacing, BooleanSupplier interrupted) {
        for (double[] point : points) {
            Vectors.assign(point, centre);
        }
        values[0] = value;
        int next = 2 * n + 1;
        for (int i = 0; i < n; i++) {
            AxisOffsets offsets =
                    AxisOffsets.within(centre[i] - problem.lower()[i], problem.upper()[i] - centre[i], spacing);
            points[2 * i + 1][i] += offsets.first();
            points[2 * i + 2][i] += offsets.second();
            for (int j = 0; j < i; j++, next++) {
                points[next][i] += offsets.first() / Math.sqrt(2);
                points[next][j] += (points[2 * j + 1][j] - centre[j]) / Math.sqrt(2);
            }
        }
        for (int k = 1; k < points.length; k++) {
            values[k] = interrupted.getAsBoolean() ? Double.NaN : evaluate(points[k]);
        }
    }

    private double evaluate(double[] point) {
        for (int j = 0; j < n; j++) {
            x[j] = Vectors.clamp(point[j], problem.lower()[j], problem.upper()[j]);
        }
        return problem.objective(x);
    }

    /** Puts a point in the place of the one farthest from the centre. */
    void insert(double[] point, double value, double[] centre, double spacing) {
        int farthest = 0;
        int nearest = 0;
        for (int k = 1; k < points.length; k++) {
            farthest = Vectors.distance(points[k], centre) > Vectors.distance(points[farthest], centre) ? k : farthest;
            nearest = Vectors.distance(points[k], point) < Vectors.distance(points[nearest], point) ? k : nearest;
        }
        int place = Vectors.distance(points[nearest], point) <= TWIN * spacing ? nearest : farthest;
        if (Double.isFinite(value)) {
            Vectors.assign(points[place], point);
            values[place] = value;
        }
    }

    /**
     * Finds the quadratic's derivatives at the centre. Returns false if the set is not poised or a value is missing.
     *
     * @param hessian receives the lower triangle, row by row
     */
    boolean fit(double[] centre, double[] gradient, double[] hessian) {
        double[] scale = x;
        for (int i = 0; i < n; i++) {
            scale[i] = 0;
            for (double[] point : points) {
                scale[i] = Math.max(scale[i], Math.abs(point[i] - centre[i]));
            }
        }
        for (int k = 0; k < points.length; k++) {
            matrix.set(k, 0, 1);
            for (int i = 0, column = n + 1; i < n; i++) {
                double u = (points[k][i] - centre[i]) / scale[i];
                matrix.set(k, i + 1, u);
                for (int j = 0; j <= i; j++) {
                    matrix.set(k, column++, u * matrix.get(k, j + 1) * (i == j ? 0.5 : 1));
                }
            }
            rightSide[k] = Math.sin(k + 1.0);
        }
        Optional<Lu> factors = matrix.isFinite() ? Lu.of(matrix) : Optional.empty();
        if (factors.isEmpty() || !(Vectors.maxNorm(factors.get().solve(rightSide)) <= WORST_CONDITION)) {
            return false;
        }
        for (int k = 0; k < points.length; k++) {
            rightSide[k] = values[k] - values[0];
        }
        double[] coefficients = factors.get().solve(rightSide);
        for (int i = 0, entry = 0; i < n; i++) {
            gradient[i] = coefficients[i + 1] / scale[i];
            for (int j = 0; j <= i; j++, entry++) {
                hessian[entry] = coefficients[n + 1 + entry] / (scale[i] * scale[j]);
            }
        }
        return Vectors.isFinite(coefficients);
    }
}
