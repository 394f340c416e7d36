package dev.tandem.internal.declared;

import org.jspecify.annotations.Nullable;

/**
 * The value given for a key.
 *
 * @param ownPart set when the value is the user's own part, not a name
 */
public record Choice(String text, @Nullable Part ownPart) {}
