package dev.tandem.app.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** A JSON object on one line, in ASCII. A number that is not finite becomes null. */
public final class JsonObject {
    private final StringBuilder members = new StringBuilder();

    public JsonObject put(String key, String value) {
        key(key);
        quote(value);
        return this;
    }

    public JsonObject put(String key, long value) {
        key(key).append(value);
        return this;
    }

    public JsonObject put(String key, double value) {
        key(key).append(Double.isFinite(value) ? Double.toString(value) : "null");
        return this;
    }

    public JsonObject put(String key, double[] values) {
        key(key).append(array(values));
        return this;
    }

    public JsonObject put(String key, double[][] rows) {
        key(key).append(Arrays.stream(rows).map(JsonObject::array).collect(Collectors.joining(",", "[", "]")));
        return this;
    }

    private static String array(double[] values) {
        StringJoiner text = new StringJoiner(",", "[", "]");
        for (double value : values) {
            text.add(Double.isFinite(value) ? Double.toString(value) : "null");
        }
        return text.toString();
    }

    public JsonObject put(String key, JsonObject value) {
        key(key).append(value);
        return this;
    }

    public JsonObject put(String key, List<JsonObject> values) {
        key(key).append(values.stream().map(JsonObject::toString).collect(Collectors.joining(",", "[", "]")));
        return this;
    }

    /** Adds an array of strings. */
    public JsonObject putTexts(String key, List<String> texts) {
        key(key).append('[');
        for (int k = 0; k < texts.size(); k++) {
            members.append(k > 0 ? "," : "");
            quote(texts.get(k));
        }
        members.append(']');
        return this;
    }

    /** Adds an object that gives each value under its name. */
    public JsonObject put(String key, IntFunction<String> names, double[] values) {
        JsonObject named = new JsonObject();
        for (int i = 0; i < values.length; i++) {
            named.put(names.apply(i), values[i]);
        }
        return put(key, named);
    }

    private StringBuilder key(String key) {
        members.append(members.isEmpty() ? "" : ",");
        quote(key);
        return members.append(':');
    }

    private void quote(String text) {
        members.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                members.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                members.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        members.append('"');
    }

    @Override
    public String toString() {
        return "{" + members + "}";
    }
}
