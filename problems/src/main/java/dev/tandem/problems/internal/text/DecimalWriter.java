package dev.tandem.problems.internal.text;

/**
 * Writes doubles so that they read back exactly, in the form of {@link Double#toString}. That method, in Java 17, needs
 * big integers for most numbers, which makes it a visible part of solving a large model.
 */
public final class DecimalWriter {
    private static final int DIGITS = 17;
    private static final double LEAST = 1e-80;
    private static final double GREATEST = 1e15;

    private DecimalWriter() {}

    /** Appends at most 15 digits if they are enough, and otherwise at most 17. */
    public static StringBuilder append(StringBuilder out, double value) {
        double size = Math.abs(value);
        if (!(size >= LEAST && size < GREATEST)) {
            return out.append(value);
        }
        int exponent = (int) Math.floor(Math.log10(size)) + 1 - DIGITS;
        long mantissa = timesPowerOfTen(size, -exponent);
        if (Decimals.scaled((mantissa + 50) / 100, exponent + 2) == size) {
            mantissa = (mantissa + 50) / 100 * 100;
        } else if (Decimals.scaled(mantissa, exponent) != size) {
            return out.append(value);
        }
        for (; mantissa % 10 == 0; mantissa /= 10) {
            exponent++;
        }
        return layOut(value < 0 ? out.append('-') : out, Long.toString(mantissa), exponent);
    }

    /** The nearest whole number to a product of 17 digits, which is formed as a sum of two doubles. */
    private static long timesPowerOfTen(double value, int exponent) {
        double high = value;
        double low = 0;
        for (int rest = exponent; rest > 0; rest -= Decimals.EXACT_POWERS) {
            double power = Decimals.power(Math.min(rest, Decimals.EXACT_POWERS));
            double product = high * power;
            low = Math.fma(high, power, -product) + low * power;
            high = product;
        }
        return (long) high + Math.round(low);
    }

    private static StringBuilder layOut(StringBuilder out, String digits, int exponent) {
        int point = digits.length() + exponent;
        if (point < -2 || point > 7) {
            return layOut(out, digits, 1 - digits.length()).append('E').append(point - 1);
        }
        if (point <= 0) {
            return out.append("0.00".substring(0, 2 - point)).append(digits);
        }
        if (exponent >= 0) {
            return out.append(digits).append("0".repeat(exponent)).append(".0");
        }
        return out.append(digits.substring(0, point)).append('.').append(digits.substring(point));
    }
}
