package dev.tandem.internal.expression.kinks;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Ranges;

/**
 * Passes a position from a node to its operands, by the rules of disciplined convex programming (Grant, Boyd and Ye,
 * 2006). Only the direction of each function counts here, not its curvature.
 *
 * <p>A position is 1 where a smaller value is never worse, so that an overestimate may stand in for the node; −1 where
 * a larger value is never worse; and 0 where the exact value is needed.
 */
final class Monotonicity {
    private final Graph graph;
    private final Ranges ranges;

    Monotonicity(Graph graph, Ranges ranges) {
        this.graph = graph;
        this.ranges = ranges;
    }

    /** The position of the first operand of a node in the given position. */
    int left(int node, int position) {
        int a = graph.left(node);
        int b = graph.right(node);
        return switch (graph.op(node)) {
            case ADD, SUBTRACT, MIN, MAX, LOG_ADD_EXP, EXP, EXPM1, SINH, TANH, ASINH, ATAN, ERF, LOGISTIC -> position;
            case NEGATE -> -position;
            case MULTIPLY, GATED_PRODUCT -> position * signOfFactor(b);
            case DIVIDE -> position * ranges.sign(b);
            case ABS, SQUARE, COSH, HYPOT -> position * ranges.sign(a);
            case SQRT, LOG, LOG10 -> inDomain(a, position, 0);
            case LOG1P -> inDomain(a, position, -1);
            case ACOSH -> inDomain(a, position, 1);
            case POWER, INTEGER_POWER -> ranges.isFixed(b) ? base(a, position, ranges.low(b)) : 0;
            default -> 0;
        };
    }

    /** The position of the second operand. */
    int right(int node, int position) {
        int a = graph.left(node);
        int b = graph.right(node);
        return switch (graph.op(node)) {
            case ADD, MIN, MAX, LOG_ADD_EXP -> position;
            case SUBTRACT -> -position;
            case MULTIPLY, GATED_PRODUCT -> position * signOfFactor(a);
            case DIVIDE -> ranges.sign(b) == 0 ? 0 : -position * ranges.strictSign(a);
            case HYPOT -> position * ranges.sign(b);
            case POWER -> ranges.isFixed(a) && ranges.low(a) > 0 ? position * (int) Math.signum(ranges.low(a) - 1) : 0;
            default -> 0;
        };
    }

    /** A factor that varies may come near 0, and then nothing holds an overestimate of the other down. */
    private int signOfFactor(int factor) {
        return ranges.isFixed(factor) ? ranges.strictSign(factor) : 0;
    }

    private int base(int base, int position, double exponent) {
        int onPositives = position * (int) Math.signum(exponent);
        if (exponent != Math.rint(exponent)) {
            return inDomain(base, onPositives, 0);
        }
        if (exponent % 2 == 0) {
            return onPositives * ranges.sign(base);
        }
        return exponent > 0 || ranges.sign(base) != 0 ? onPositives : 0;
    }

    /** An overestimate could lie in a domain that begins at {@code edge} while the true value does not. */
    private int inDomain(int operand, int position, double edge) {
        return position > 0 && ranges.low(operand) < edge ? 0 : position;
    }
}
