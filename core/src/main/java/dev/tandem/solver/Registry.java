package dev.tandem.solver;

import java.util.List;

/** What the installed plugins provide. Immutable and thread-safe. Lists are sorted by name. */
public interface Registry {
    /** The recipe that picks another by the class of the problem. */
    String AUTO = "auto";

    /** A recipe to change and build. An unknown name is refused, with the nearest known one. */
    Recipe recipe(String name);

    /** The recipes, with {@link #AUTO}. */
    List<RecipeInfo> recipes();

    /** The parts, by role and then by name. */
    List<PartInfo> parts();

    /** The catalogue. */
    List<NamedProblem> problems();

    /** A problem of the catalogue. An unknown name is refused, with the nearest known one. */
    NamedProblem problem(String name);
}
