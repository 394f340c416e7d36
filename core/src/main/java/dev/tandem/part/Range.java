package dev.tandem.part;

import java.math.BigDecimal;

/** An interval of allowed values. NaN lies in none. */
public record Range(double low, boolean includesLow, double high, boolean includesHigh) {
    public static final Range POSITIVE = open(0, Double.POSITIVE_INFINITY);
    public static final Range NON_NEGATIVE = atLeast(0);
    /** (0, 1). */
    public static final Range FRACTION = open(0, 1);

    /** (low, high). */
    public static Range open(double low, double high) {
        return new Range(low, false, high, false);
    }

    /** [low, high]. */
    public static Range closed(double low, double high) {
        return new Range(low, true, high, true);
    }

    /** [low, ∞). */
    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false);
    }

    /** (low, ∞). */
    public static Range above(double low) {
        return open(low, Double.POSITIVE_INFINITY);
    }

    public boolean contains(double value) {
        return (includesLow ? value >= low : value > low) && (includesHigh ? value <= high : value < high);
    }

    @Override
    public String toString() {
        return (includesLow ? "[" : "(") + format(low) + ", " + format(high) + (includesHigh ? "]" : ")");
    }

    /** The shortest form that reads back as the same number. */
    static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)) {
            return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }
        return Double.toString(value).replace(".0E", "e").replace('E', 'e');
    }
}
