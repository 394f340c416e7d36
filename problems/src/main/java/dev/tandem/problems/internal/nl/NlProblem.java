package dev.tandem.problems.internal.nl;

import dev.tandem.equilibrium.ComplementarityPair;
import dev.tandem.equilibrium.ComplementarityProgram;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Reformulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The problem that a .nl file states, with the names from the files beside it. */
public final class NlProblem implements Problem<Result> {
    private final Path path;
    private final String name;
    private final NlFile file;
    private final NonlinearProgram.Builder builder;
    private final IntFunction<String> variableNames;
    private final IntFunction<String> rowNames;
    private @Nullable NonlinearProgram program;

    /** Reads a file. The arguments are those of {@link NlReader#read}. */
    public NlProblem(Path path, boolean relaxIntegrality, int objective) {
        NlReader.Content content = NlReader.read(path, relaxIntegrality, objective);
        this.path = path;
        name = withoutEnding(withoutEnding(String.valueOf(path.getFileName()), ".gz"), ".nl");
        file = content.file();
        variableNames = NameFile.read(sibling(".col"), file.variables(), "variables", "x");
        rowNames = NameFile.read(sibling(".row"), file.rows(), "constraints", "c");
        builder = file.programOf(content.functions())
                .name(name)
                .variableNames(variableNames)
                .rowNames(rowNames);
    }

    @Override
    public String name() {
        return name;
    }

    public NlFile file() {
        return file;
    }

    @Override
    public List<Reformulation<?, ?, Result>> reformulations() {
        List<ComplementarityPair> pairs = complementarities();
        if (!pairs.isEmpty()) {
            return new ComplementarityProgram(programWithoutComplementarity(), pairs).formsOfModel(file.hasObjective());
        }
        return List.of(new Reformulation<NonlinearProgram, Result, Result>(
                NonlinearProgram.class, this::program, Function.identity()));
    }

    /** Refuses complementarity constraints and crossed bounds. */
    public NonlinearProgram program() {
        NonlinearProgram relaxed = programWithoutComplementarity();
        int[] pairs = file.complementarities();
        if (pairs.length > 0) {
            throw new InvalidInputException(path + ": a nonlinear program cannot have complementarity constraints, but "
                    + "constraint " + relaxed.rowName(pairs[0]) + " complements variable "
                    + relaxed.variableName(pairs[1]));
        }
        return relaxed;
    }

    /** The program in which each row of a {@link ComplementarityPair} has only the sign that the pair implies. */
    public synchronized NonlinearProgram programWithoutComplementarity() {
        if (program == null) {
            try {
                program = builder.build();
            } catch (InvalidInputException e) {
                throw new InvalidInputException(path + ": " + e.getMessage(), e);
            }
        }
        return program;
    }

    public List<ComplementarityPair> complementarities() {
        int[] indices = file.complementarities();
        List<ComplementarityPair> pairs = new ArrayList<>();
        for (int k = 0; k < indices.length; k += 2) {
            pairs.add(new ComplementarityPair(indices[k], indices[k + 1]));
        }
        return List.copyOf(pairs);
    }

    /** Describes the first variable or constraint whose lower bound is above its upper. */
    public Optional<String> crossedBounds() {
        String variable = crossed(file.lower, file.upper, "variable ", variableNames);
        return Optional.ofNullable(
                variable != null ? variable : crossed(file.rowLower, file.rowUpper, "constraint ", rowNames));
    }

    private static @Nullable String crossed(double[] lower, double[] upper, String kind, IntFunction<String> names) {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                return kind + names.apply(i) + " has crossed bounds: lower " + lower[i] + " is above upper " + upper[i];
            }
        }
        return null;
    }

    /** Where clients look for the solution: the .sol file beside the model. */
    public Path solutionPath() {
        return sibling(".sol");
    }

    private Path sibling(String ending) {
        return path.resolveSibling(name.concat(ending));
    }

    private static String withoutEnding(String name, String ending) {
        return name.endsWith(ending) ? name.substring(0, name.length() - ending.length()) : name;
    }
}
