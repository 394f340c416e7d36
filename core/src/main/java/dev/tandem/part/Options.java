package dev.tandem.part;

/** The values of one part's options, and of the options common to all recipes. A constructor may ask for it. */
public interface Options {
    /** Every option at its default, for constructing a part by hand. */
    Options DEFAULTS = new Options() {
        @Override
        public <T> T get(Option<T> option) {
            return option.defaultValue();
        }
    };

    /** The value in force of an option that the part's class declares, or of a common one. */
    <T> T get(Option<T> option);

    /** These values with one of them replaced. */
    default <V> Options with(Option<V> changed, V value) {
        Options others = this;
        return new Options() {
            @Override
            public <T> T get(Option<T> option) {
                return option.equals(changed) ? option.type().cast(value) : others.get(option);
            }
        };
    }
}
