package dev.tandem.internal.declared;

import dev.tandem.part.Need;
import dev.tandem.part.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part or a driver that can be instantiated.
 *
 * @param factory the user's own way to make it; without one, the implementation's constructor is injected
 */
public record Part(
        Class<?> role,
        String name,
        Class<?> implementation,
        @Nullable Supplier<?> factory,
        String summary) {
    public List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>();
        for (Option<?> option : Declarations.constants(implementation, Option.class)) {
            options.add(option);
        }
        return options;
    }

    public List<Need> needs() {
        return Declarations.constants(implementation, Need.class);
    }
}
