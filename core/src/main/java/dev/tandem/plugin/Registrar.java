package dev.tandem.plugin;

import dev.tandem.run.Driver;
import dev.tandem.solver.NamedProblem;
import java.util.List;
import java.util.function.Supplier;

/**
 * Takes a plugin's contributions. Names are in kebab case.
 *
 * <p>A part or driver has one constructor, or one marked {@code @Inject}. Its parameters may be {@code Options}, roles,
 * nested solvers, or anything else that the Guice injector provides.
 */
public interface Registrar {
    /** A part for a role. Its name must be unique among the parts of that role and of its alternatives. */
    <T> void part(Class<T> role, String name, Class<? extends T> implementation, String summary);

    /** A recipe that runs a driver. */
    RecipeDefinition recipe(String name, Class<? extends Driver<?, ?>> driver, String summary);

    /** A recipe that changes the parts or options of another. */
    RecipeDefinition variant(String name, String base, String summary);

    /** Entries for the catalogue, which are not asked for until somebody opens it. */
    void problems(Supplier<List<NamedProblem>> problems);
}
