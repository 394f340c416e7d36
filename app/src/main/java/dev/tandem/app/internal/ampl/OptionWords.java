package dev.tandem.app.internal.ampl;

import dev.tandem.problem.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Splits AMPL's option strings: {@code KEY=VALUE}, {@code KEY = VALUE} or {@code KEY VALUE}, with optional quotes. */
final class OptionWords {
    private final String text;
    private int position;

    private OptionWords(String text) {
        this.text = text;
    }

    static List<Map.Entry<String, String>> parse(String text) {
        OptionWords words = new OptionWords(text);
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        while (words.skipBlanks()) {
            String key = words.word(true);
            if (key.isEmpty()) {
                throw new InvalidInputException("an option has no name in '" + text.strip() + "'");
            }
            if (words.skipBlanks() && text.charAt(words.position) == '=') {
                words.position++;
            }
            if (!words.skipBlanks()) {
                throw new InvalidInputException("option " + key + " has no value");
            }
            pairs.add(Map.entry(key, words.value(key)));
        }
        return pairs;
    }

    /** A line of an options file, up to a '#' that starts a word outside quotes. */
    static String withoutComment(String line) {
        boolean quoted = false;
        for (int k = 0; k < line.length(); k++) {
            quoted ^= line.charAt(k) == '"';
            if (line.charAt(k) == '#' && !quoted && (k == 0 || Character.isWhitespace(line.charAt(k - 1)))) {
                return line.substring(0, k);
            }
        }
        return line;
    }

    /** Returns whether anything follows. */
    private boolean skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length();
    }

    private String word(boolean endsAtEquals) {
        int start = position;
        while (position < text.length()
                && !Character.isWhitespace(text.charAt(position))
                && !(endsAtEquals && text.charAt(position) == '=')) {
            position++;
        }
        return text.substring(start, position);
    }

    private String value(String key) {
        char quote = text.charAt(position);
        if (quote != '"' && quote != '\'') {
            return word(false);
        }
        int start = position + 1;
        position = text.indexOf(quote, start) + 1;
        if (position == 0) {
            throw new InvalidInputException("the value of option " + key + " has no closing quote");
        }
        return text.substring(start, position - 1);
    }
}
