package dev.tandem.internal.sensitivity;

import static dev.tandem.internal.sensitivity.ActiveSystem.INACTIVE;

import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;
import java.util.BitSet;

/** Which items of a minimisation are held at which of their bounds. */
final class ActiveSet {
    final double[] lower;
    final double[] upper;

    /** For each item, the bound that holds it; NaN if none does. */
    final double[] target;

    /** The items that the solution leaves undetermined; see {@link LooseEnds}. */
    final BitSet loose = new BitSet();

    private final int variables;
    private final int items;

    /** Starts with every equality, and every bound that a dual points to, however small that is. */
    ActiveSet(int variables, double[] lower, double[] upper, double[] duals) {
        this.variables = variables;
        this.lower = lower;
        this.upper = upper;
        items = duals.length;
        target = new double[items];
        for (int k = 0; k < items; k++) {
            double bound = duals[k] > 0 ? lower[k] : upper[k];
            boolean candidate = isEquality(k) || (duals[k] != 0 && Double.isFinite(bound));
            target[k] = candidate ? bound : Double.NaN;
        }
    }

    boolean holds(int item) {
        return !Double.isNaN(target[item]);
    }

    boolean isEquality(int item) {
        return lower[item] == upper[item];
    }

    /** For the {@link ActiveSystem} in which these items are rigid. */
    double[] compliance() {
        double[] compliance = new double[items];
        Arrays.setAll(compliance, k -> holds(k) ? 0 : INACTIVE);
        return compliance;
    }

    /** For a barrier method's system: slack over dual, and 0 at or beyond the bound. */
    double[] barrierCompliance(PrimalDual point) {
        double[] compliance = compliance();
        for (int k = 0; k < items; k++) {
            double ratio = (point.values()[k] - target[k]) / point.duals()[k];
            if (!isEquality(k) && ratio > Double.MIN_NORMAL) {
                compliance[k] = ratio;
            }
        }
        return compliance;
    }

    /**
     * Applies the indicators of Tapia (El-Bakry, Tapia and Zhang, 1994). A barrier method's step towards μ = 0 removes
     * shares of a slack and of its dual that add up to 1. An item stays active if its slack loses the larger share.
     */
    void keepIndicated(PrimalDual point, PrimalDual barrierStep) {
        double[] compliance = barrierCompliance(point);
        for (int k = 0; k < items; k++) {
            if (compliance[k] > 0 && !(barrierStep.values()[k] / (target[k] - point.values()[k]) > 0.5)) {
                target[k] = Double.NaN;
            }
        }
    }

    /** Fixes undetermined variables where they are and frees their rows, which changes nothing for the rest. */
    void setAside(BitSet undetermined, double[] x) {
        loose.or(undetermined);
        undetermined.stream().forEach(k -> {
            target[k] = k < variables ? x[k] : Double.NaN;
            lower[k] = k < variables ? x[k] : Double.NEGATIVE_INFINITY;
            upper[k] = k < variables ? x[k] : Double.POSITIVE_INFINITY;
        });
    }

    /**
     * Puts held items exactly on their bounds, releases those whose duals vanish, and holds those that cross a bound.
     *
     * @return whether the set has changed
     */
    boolean revise(PrimalDual point, PrimalDual negligible) {
        double[] values = point.values();
        boolean revised = false;
        for (int k = 0; k < items; k++) {
            if (holds(k)) {
                values[k] = target[k];
                double pressure = target[k] == lower[k] ? point.duals()[k] : -point.duals()[k];
                if (!isEquality(k) && pressure <= negligible.duals()[k]) {
                    target[k] = Double.NaN;
                    revised = true;
                }
            } else if (Math.max(lower[k] - values[k], values[k] - upper[k])
                    > negligible.values()[k]) {
                target[k] = values[k] < lower[k] ? lower[k] : upper[k];
                revised = true;
            }
        }
        return revised;
    }

    /** Counts the active rows in which a bound holds every variable. They repeat those bounds, and steer nothing. */
    int heldRows(SparsePattern jacobian) {
        int count = 0;
        for (int i = 0; i < jacobian.rows(); i++) {
            boolean held = holds(variables + i);
            for (int k = jacobian.start(i); held && k < jacobian.end(i); k++) {
                held = holds(jacobian.column(k));
            }
            count += held ? 1 : 0;
        }
        return count;
    }

    /** Whether a row has become active that has a variable which was set aside. */
    boolean restsOnLooseEnds(SparsePattern jacobian) {
        for (int i = 0; i < jacobian.rows(); i++) {
            if (holds(variables + i) && LooseEnds.involves(jacobian, i, loose)) {
                return true;
            }
        }
        return false;
    }
}
