package dev.tandem.plugin;

/**
 * Adds parts, recipes or problems. Name the implementing class in {@code
 * META-INF/services/dev.tandem.plugin.TandemPlugin}; the built-in modules do the same.
 */
@FunctionalInterface
public interface TandemPlugin {
    /** Called once for each registry, as that is made. */
    void register(Registrar registrar);
}
