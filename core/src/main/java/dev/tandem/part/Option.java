package dev.tandem.part;

import dev.tandem.problem.InvalidInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A typed option. A part declares one by holding it in a static final field (alone or in a list), and reads it from
 * the {@link Options} passed to its constructor.
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
    private final String name;
    private final Class<T> type;
    private final T defaultValue;
    private final Range range;
    private final String meaning;
    private final String source;

    private Option(String name, Class<T> type, T defaultValue, Range range, String meaning, String source) {
        if (defaultValue instanceof Number number && !range.contains(number.doubleValue())) {
            throw new IllegalArgumentException("the default of option " + name + " lies outside " + range);
        }
        this.name = name;
        this.type = type;
        this.defaultValue = defaultValue;
        this.range = range;
        this.meaning = meaning;
        this.source = source;
    }

    /** A number. Here and below, the name is in kebab case and the meaning is a phrase for the user. */
    public static Option<Double> real(String name, double defaultValue, Range range, String meaning) {
        return new Option<>(name, Double.class, defaultValue, range, meaning, "");
    }

    public static Option<Integer> integer(String name, int defaultValue, Range range, String meaning) {
        return new Option<>(name, Integer.class, defaultValue, range, meaning, "");
    }

    public static Option<Boolean> flag(String name, boolean defaultValue, String meaning) {
        return new Option<>(name, Boolean.class, defaultValue, Range.NON_NEGATIVE, meaning, "");
    }

    /** Any text, such as the name of a file. The default is empty. */
    public static Option<String> text(String name, String meaning) {
        return new Option<>(name, String.class, "", Range.NON_NEGATIVE, meaning, "");
    }

    /** A choice among an enum's constants, which users write in kebab case. */
    public static <E extends Enum<E>> Option<E> choice(String name, E defaultValue, String meaning) {
        return new Option<>(name, defaultValue.getDeclaringClass(), defaultValue, Range.NON_NEGATIVE, meaning, "");
    }

    /** This option, with its symbol or equation in the paper. */
    public Option<T> from(String source) {
        return new Option<>(name, type, defaultValue, range, meaning, source);
    }

    public String name() {
        return name;
    }

    public Class<T> type() {
        return type;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public String meaning() {
        return meaning;
    }

    /** Where the option comes from in the literature; may be empty. */
    public String source() {
        return source;
    }

    /** The allowed values, in words. */
    public String allowed() {
        if (type == String.class) {
            return "text";
        }
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type.isEnum()) {
            List<String> names = new ArrayList<>();
            for (T constant : type.getEnumConstants()) {
                names.add(format(constant));
            }
            return "one of " + String.join(", ", names);
        }
        return (type == Integer.class ? "an integer in " : "a number in ") + range;
    }

    /** A value as {@link #parse} reads it. */
    public String format(T value) {
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value instanceof Double number ? Range.format(number) : String.valueOf(value);
    }

    /**
     * Reads a value.
     *
     * @param key what the user called the option, for the message if the value is refused
     */
    public T parse(String key, String text) {
        Object value = type == String.class ? text : read(text.strip().toLowerCase(Locale.ROOT));
        if (value == null) {
            throw new InvalidInputException("option " + key + " must be " + allowed() + ", got '" + text + "'");
        }
        return type.cast(value);
    }

    private @Nullable Object read(String text) {
        if (type == Boolean.class) {
            return switch (text) {
                case "true", "yes", "on", "1" -> true;
                case "false", "no", "off", "0" -> false;
                default -> null;
            };
        }
        if (type.isEnum()) {
            for (T constant : type.getEnumConstants()) {
                if (format(constant).equals(text.replace('_', '-'))) {
                    return constant;
                }
            }
            return null;
        }
        double number = readNumber(text);
        if (!range.contains(number)) {
            return null;
        }
        if (type == Double.class) {
            return number;
        }
        return number == (int) number ? Integer.valueOf((int) number) : null;
    }

    private static double readNumber(String text) {
        try {
            return switch (text) {
                case "inf", "infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                // Double.parseDouble would also take "1f" and "1d".
                default -> new BigDecimal(text).doubleValue();
            };
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
