package dev.tandem.internal.wiring;

import dev.tandem.internal.declared.Choice;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.solver.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parsed values of the options under one key prefix. */
final class OptionValues implements Options {
    private final String prefix;
    private final Map<Option<?>, Object> values = new LinkedHashMap<>();
    private final @Nullable Options common;

    OptionValues(String prefix, List<Option<?>> options, Layers layers, int from, @Nullable Options common) {
        this.prefix = prefix;
        this.common = common;
        for (Option<?> option : options) {
            String key = prefix + option.name();
            Choice choice = layers.latest(key, from);
            values.put(option, choice == null ? option.defaultValue() : option.parse(key, choice.text()));
        }
    }

    @Override
    public <T> T get(Option<T> option) {
        Object value = values.get(option);
        if (value != null) {
            return option.type().cast(value);
        }
        if (common == null) {
            throw new IllegalStateException(
                    "option " + option + " is read by a part that does not hold it in a static final field");
        }
        return common.get(option);
    }

    List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (Option<?> option : values.keySet()) {
            settings.add(setting(option));
        }
        return settings;
    }

    private <T> Setting setting(Option<T> option) {
        return new Setting(
                prefix + option.name(),
                option.format(get(option)),
                option.allowed(),
                option.meaning(),
                option.source());
    }
}
