package dev.tandem.app.internal.ampl;

import dev.tandem.internal.declared.Names;
import dev.tandem.part.Option;
import dev.tandem.problem.InvalidInputException;

/**
 * One option of a call, as the user typed it.
 *
 * @param origin the file and line that it comes from; empty if there is none
 */
record Keyword(String typed, String value, String origin) {
    String key() {
        return Names.normalize(typed);
    }

    <T> T parse(Option<T> option) {
        try {
            return option.parse(typed, value);
        } catch (InvalidInputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    InvalidInputException refusal(String reason) {
        return new InvalidInputException(origin.isEmpty() ? reason : origin + ": " + reason);
    }
}
