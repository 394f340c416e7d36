package dev.tandem.internal.judge;

import static dev.tandem.internal.judge.FirstOrderTest.ratio;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the sum of the squared violations from a point, each in its row's own size, by the method of Levenberg and
 * Marquardt. Where first derivatives show no way down, it tries the direction of least curvature.
 */
final class LeastViolation {
    /** So many steps in a row that each remove less than {@link #LEAST_GAIN} of the sum show a minimum. */
    private static final int PATIENCE = 12;

    private static final double LEAST_GAIN = 1e-4;

    private final SmoothProgram program;
    private final Yardsticks yardsticks;
    private final Curvature curvature;
    private final double[] lengths;
    private final double[] weights;
    private @Nullable SaddleSystem system;
    /** The share of the sum that the last Newton step promised to remove. */
    private double promised;

    /** How a search ended. */
    enum End {
        REACHED,
        /** The violation has a local minimum, short of the goal. */
        MINIMUM,
        UNDECIDED
    }

    /** A point with the values and the Jacobian of its rows. */
    record Point(double[] x, double[] rows, double[] jacobian) {}

    record Search(End end, Point point) {}

    LeastViolation(SmoothProgram program, Yardsticks yardsticks, Curvature curvature) {
        this.program = program;
        this.yardsticks = yardsticks;
        this.curvature = curvature;
        lengths = new double[program.variables()];
        weights = new double[program.rows()];
    }

    Search from(double[] x, int mostSteps, Predicate<Point> goal) {
        Point point = at(x);
        if (goal.test(point)) {
            return new Search(End.REACHED, point);
        }
        weigh(point);
        double sum = sum(point.rows());
        double damping = 1e-4;
        int idle = 0;
        for (int steps = 0; steps < mostSteps && sum > 0 && Double.isFinite(sum); steps++) {
            double[] next = idle < PATIENCE ? descend(point, sum, damping) : leaveSaddle(point, sum);
            if (next == null && idle == PATIENCE) {
                return new Search(promised <= 100 * LEAST_GAIN ? End.MINIMUM : End.UNDECIDED, point);
            }
            double before = sum;
            if (next != null) {
                point = at(next);
                sum = sum(point.rows());
                if (goal.test(point)) {
                    return new Search(End.REACHED, point);
                }
            }
            damping = idle == PATIENCE
                    ? 1e-4
                    : next == null ? 100 * damping : Math.max(1e-40, damping / (idle > 0 ? 1e3 : 30));
            idle = sum < (1 - LEAST_GAIN) * before ? 0 : idle + 1;
        }
        return new Search(End.UNDECIDED, point);
    }

    private Point at(double[] x) {
        return new Point(x, program.constraints(x), program.jacobian(x));
    }

    private void weigh(Point point) {
        for (int j = 0; j < lengths.length; j++) {
            double travel = Math.abs(point.x()[j] - yardsticks.start[j]);
            lengths[j] = program.isFree(j) ? Math.max(travel, yardsticks.units.variables()[j]) : 0;
        }
        program.rowTerms(point.jacobian(), lengths, weights);
        for (int i = 0; i < weights.length; i++) {
            double size = Math.max(weights[i], Math.abs(program.violation(i, point.rows()[i])));
            weights[i] = 1 / (size > 0 ? size : yardsticks.units.rows()[i]);
        }
    }

    private double sum(double[] rows) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double violation = weights[i] * program.violation(i, rows[i]);
            sum += violation * violation;
        }
        return sum;
    }

    private double @Nullable [] descend(Point point, double sum, double damping) {
        int n = lengths.length;
        SaddleSystem model = system == null ? new SaddleSystem(SparsePattern.empty(n, n), program.pattern()) : system;
        system = model;
        double[] violations = load(model, point, sum);
        if (!model.factor(new double[0], point.jacobian(), damping)) {
            return null;
        }
        return backtrack(point, sum, model.step(new double[n], violations));
    }

    private double @Nullable [] backtrack(Point point, double sum, double[] step) {
        for (double length = 1; length > 1e-3; length /= 4) {
            double[] trial = program.moved(point.x(), length, step);
            if (sum(program.constraints(trial)) < sum) {
                return trial;
            }
        }
        return null;
    }

    /** Models the sum, divided by its value. Bounds hold variables as in Coleman and Li (1996). */
    private double[] load(SaddleSystem model, Point point, double sum) {
        int n = lengths.length;
        double[] violations = new double[weights.length];
        double[] gradient = new double[n];
        Arrays.setAll(violations, i -> program.violation(i, point.rows()[i]));
        program.pattern().addTransposeProduct(point.jacobian(), multipliers(point, sum), gradient);
        for (int j = 0; j < n; j++) {
            double x = point.x()[j];
            double room = gradient[j] > 0 ? x - program.lower()[j] : program.upper()[j] - x;
            double hold = ratio(Math.abs(gradient[j]), room) * lengths[j] * lengths[j];
            model.variableScale[j] = hold < 1e30 ? lengths[j] : 0;
            model.diagonal[j] = hold < 1e30 ? hold : 0;
        }
        for (int i = 0; i < weights.length; i++) {
            boolean equality = program.rowLower()[i] == program.rowUpper()[i];
            model.rowScale[i] = equality || violations[i] != 0 ? weights[i] : 0;
            model.diagonal[n + i] = sum;
        }
        return violations;
    }

    private double[] multipliers(Point point, double sum) {
        double[] multipliers = new double[weights.length];
        Arrays.setAll(multipliers, i -> weights[i] * program.violation(i, point.rows()[i]) * weights[i] / sum);
        return multipliers;
    }

    /** A clearly better point along the direction of least curvature, with no hill before it. */
    private double @Nullable [] leaveSaddle(Point point, double sum) {
        int n = lengths.length;
        Curvature.Matrix hessian = curvature.ofRows(point.x(), multipliers(point, sum));
        SaddleSystem model = new SaddleSystem(hessian.pattern(), program.pattern());
        double[] violations = load(model, point, sum);
        promised = 1;
        double scale = Math.max(1, scaledNorm(hessian));
        Vectors.scale(hessian.values(), 1 / scale);
        for (int k = 0; k < model.diagonal.length; k++) {
            model.diagonal[k] *= k < n ? 1 / scale : scale;
        }
        if (Double.isNaN(model.factorConvex(hessian.values(), point.jacobian(), 1e-17))) {
            return null;
        }
        // Steps that bounds have spoilt gain nothing either, so a minimum needs Newton's model to agree.
        double[] newton = model.step(new double[n], violations);
        double[] change = new double[weights.length];
        program.pattern().multiply(point.jacobian(), newton, change);
        boolean modelled =
                hessian.values().length > 0 || Arrays.equals(point.jacobian(), program.jacobian(yardsticks.start));
        promised = modelled ? -Vectors.dot(multipliers(point, sum), change) : 0;
        if (promised > 100 * LEAST_GAIN) {
            double[] next = backtrack(point, (1 - LEAST_GAIN) * sum, newton);
            if (next != null) {
                return next;
            }
        }
        double[] direction = model.flattestDirection(20);
        double[] best = null;
        for (int side = 1; side >= -1 && best == null; side -= 2) {
            double least = sum;
            for (double step = 1e-4; step < 1e12; step *= 2) {
                double[] trial = program.moved(point.x(), side * step, direction);
                double value = sum(program.constraints(trial));
                if (!(value <= least * (1 + 1e-8)) || least == 0) {
                    break;
                }
                least = Math.min(least, value);
                best = value < (1 - 100 * LEAST_GAIN) * sum && value == least ? trial : best;
            }
        }
        return best;
    }

    private double scaledNorm(Curvature.Matrix hessian) {
        double[] sums = hessian.spread(lengths);
        Arrays.setAll(sums, j -> sums[j] * lengths[j]);
        return Vectors.maxNorm(sums);
    }
}
