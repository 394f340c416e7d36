package dev.tandem.semiinfinite;

import dev.tandem.problem.InvalidInputException;

/**
 * Bounds on the slopes of g(x, t), for every x with ‖x − centre‖∞ ≤ radius and every t in [from, to]. They may ignore
 * their arguments, but the barrier method is faster if they shrink with the box and the interval.
 */
public interface LipschitzBounds {
    /** A Lipschitz constant in t. */
    double inIndex(double[] center, double radius, double from, double to);

    /** A bound on the sum of the sizes of a subgradient's entries. */
    double inVariables(double[] center, double radius, double from, double to);

    /** Bounds that hold everywhere. */
    static LipschitzBounds of(double inIndex, double inVariables) {
        if (!(inIndex >= 0 && inVariables >= 0 && Double.isFinite(inIndex + inVariables))) {
            throw new InvalidInputException(
                    "Lipschitz bounds must be finite and not negative, got " + inIndex + " and " + inVariables);
        }
        return new LipschitzBounds() {
            @Override
            public double inIndex(double[] center, double radius, double from, double to) {
                return inIndex;
            }

            @Override
            public double inVariables(double[] center, double radius, double from, double to) {
                return inVariables;
            }
        };
    }
}
