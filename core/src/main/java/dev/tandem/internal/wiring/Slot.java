package dev.tandem.internal.wiring;

import dev.tandem.internal.declared.Part;
import dev.tandem.part.Need;
import java.util.ArrayList;
import java.util.List;

/**
 * A place in a recipe, and the part that fills it.
 *
 * @param id the same for all roles of one family under one prefix
 * @param key how the user names the place, given the part's own role
 * @param arguments for each parameter of the constructor: another slot, a ready value, or a Guice key
 */
record Slot(String id, String key, Part part, OptionValues options, List<Need> needs, List<Object> arguments) {
    Slot(String id, String key, Part part, OptionValues options) {
        this(id, key, part, options, part.needs(), new ArrayList<>());
    }

    /** The part in a sentence. */
    String label() {
        return key.isEmpty() ? part.name() : key + " '" + part.name() + "'";
    }
}
