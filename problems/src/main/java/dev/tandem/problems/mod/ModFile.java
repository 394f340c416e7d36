package dev.tandem.problems.mod;

import dev.tandem.model.Constraint;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.mod.ModReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model in the continuous subset of the AMPL language, read with its data.
 *
 * <pre>{@code
 * ModFile diet = ModFile.read(Path.of("diet.mod"), Path.of("diet.dat"));
 * Result result = Tandem.solve(diet.model());
 * double beef = result.value(diet.variable("Buy['beef']"));
 * }</pre>
 *
 * <p>Reading runs no program and writes nothing. It opens only the files given, and those that the model names with
 * {@code include}, {@code model} or {@code data}, which must be in its own folder.
 */
public final class ModFile {
    private final Model model;
    private final List<String> notices;
    private final Map<String, Variable> variables = new HashMap<>();
    private final Map<String, Constraint> constraints = new HashMap<>();

    private ModFile(ModReader.Content content) {
        model = content.model();
        notices = content.notices();
        model.variables().forEach(variable -> variables.put(variable.name(), variable));
        model.constraints().forEach(constraint -> constraints.put(constraint.name(), constraint));
    }

    /** Reads a model and then its data files, with {@link ModOptions#DEFAULT}. */
    public static ModFile read(Path model, Path... data) {
        return read(model, List.of(data), ModOptions.DEFAULT);
    }

    /**
     * Reads a model and then its data files.
     *
     * @throws InvalidInputException if a file cannot be read, is malformed, or uses what is not supported
     */
    public static ModFile read(Path model, List<Path> data, ModOptions options) {
        return new ModFile(ModReader.read(model, data, options.relaxIntegrality(), options.objective()));
    }

    /**
     * The model, to solve or to extend. Parameters, defined variables and the values of fixed variables have been
     * substituted. A variable that neither the objective nor a constraint mentions is fixed at its start.
     */
    public Model model() {
        return model;
    }

    /** The variable with a name as AMPL writes it, such as {@code x[1,'a']}. */
    public Variable variable(String name) {
        return find(variables, name, "variable");
    }

    /** The constraint with a name as AMPL writes it. One that has no variables and holds anyway is left out. */
    public Constraint constraint(String name) {
        return find(constraints, name, "constraint");
    }

    /** What was skipped or chosen while reading: one line each, with its file, line and column. */
    public List<String> notices() {
        return notices;
    }

    private <T> T find(Map<String, T> items, String name, String kind) {
        T item = items.get(name);
        if (item == null) {
            throw new InvalidInputException(
                    model.name() + " has no " + kind + " named " + name + "; subscripts are written as in x[1,'a']");
        }
        return item;
    }
}
