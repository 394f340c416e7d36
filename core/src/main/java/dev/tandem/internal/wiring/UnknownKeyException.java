package dev.tandem.internal.wiring;

import dev.tandem.problem.InvalidInputException;

/** A key that a recipe does not have. */
final class UnknownKeyException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final String key;
    private final String suggestion;
    private final int nearness;

    /**
     * Ranks the refusal among those of other recipes.
     *
     * @param accepted how many of the user's keys the recipe has
     */
    UnknownKeyException(String recipe, String key, String suggestion, int accepted) {
        super(recipe + " has no option or role '" + key + "'" + suggestion);
        this.key = key;
        this.suggestion = suggestion;
        nearness = 2 * accepted + (suggestion.isEmpty() ? 0 : 1);
    }

    String key() {
        return key;
    }

    /** The same refusal in another recipe's name. */
    UnknownKeyException by(String recipe) {
        return new UnknownKeyException(recipe, key, suggestion, nearness / 2);
    }

    /** Higher for a recipe that the user more probably had in mind. */
    int nearness() {
        return nearness;
    }
}
