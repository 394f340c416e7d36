package dev.tandem.problems.nl;

import dev.tandem.equilibrium.ComplementarityPair;
import dev.tandem.equilibrium.ComplementarityProgram;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Reformulation;
import dev.tandem.problems.internal.nl.NameFile;
import dev.tandem.problems.internal.nl.NlFile;
import dev.tandem.problems.internal.nl.NlReader;
import dev.tandem.problems.internal.nl.NlSuffix;
import dev.tandem.problems.internal.nl.SolWriter;
import dev.tandem.problems.internal.text.OutputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model from a .nl file, as AMPL, Pyomo and JuMP write them, and the way to send its solution back.
 *
 * <p>Files may be text or binary, compressed with gzip or not, of up to 1 GiB, with expressions of any depth. Names
 * come from the .row and .col files beside the model, if there are any. Integer variables, special ordered sets,
 * logical constraints, constraint-programming operators and imported functions are refused.
 */
public final class NlModel implements Problem<Result> {
    private final Path path;
    private final String name;
    private final NlFile file;
    private final NonlinearProgram.Builder builder;
    private @Nullable NonlinearProgram program;

    private NlModel(Path path, NlReader.Content content) {
        this.path = path;
        name = withoutEnding(withoutEnding(String.valueOf(path.getFileName()), ".gz"), ".nl");
        file = content.file();
        builder = file.programOf(content.functions()).name(name);
        Optional<NameFile> columns = NameFile.read(sibling(".col"), file.variables(), "variables");
        if (columns.isPresent()) {
            builder.variableNames(columns.get());
        }
        Optional<NameFile> rows = NameFile.read(sibling(".row"), file.rows(), "constraints");
        if (rows.isPresent()) {
            builder.rowNames(rows.get());
        }
    }

    /** Reads a file with {@link NlOptions#DEFAULT}. */
    public static NlModel read(Path path) {
        return read(path, NlOptions.DEFAULT);
    }

    /**
     * Reads a file.
     *
     * @throws InvalidInputException if it cannot be read, is malformed, or uses what is not supported
     */
    public static NlModel read(Path path, NlOptions options) {
        return new NlModel(path, NlReader.read(path, options.relaxIntegrality(), options.objective()));
    }

    /** The file's name without .nl or .nl.gz. */
    @Override
    public String name() {
        return name;
    }

    /** A solver takes the model itself, with or without complementarity constraints. */
    @Override
    public List<Reformulation<?, ?, Result>> reformulations() {
        List<ComplementarityPair> pairs = complementarities();
        if (!pairs.isEmpty()) {
            return new ComplementarityProgram(programWithoutComplementarity(), pairs).formsOfModel(file.hasObjective());
        }
        return List.of(new Reformulation<NonlinearProgram, Result, Result>(
                NonlinearProgram.class, this::program, Function.identity()));
    }

    /** How many objectives the file has. */
    public int objectives() {
        return file.objectives();
    }

    /**
     * The model as a nonlinear program, with the file's starting values and duals. The suffixes {@code ipopt_zL_in} and
     * {@code ipopt_zU_in} give the starting duals of bounds, and the reciprocals of {@code scaling_factor} are the
     * nominal sizes of variables, constraints and the objective.
     *
     * @throws InvalidInputException if the model has complementarity constraints or crossed bounds
     */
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
    synchronized NonlinearProgram programWithoutComplementarity() {
        if (program == null) {
            try {
                program = builder.build();
            } catch (InvalidInputException e) {
                throw new InvalidInputException(path + ": " + e.getMessage(), e);
            }
        }
        return program;
    }

    /** The complementarity constraints, by row. */
    public List<ComplementarityPair> complementarities() {
        int[] indices = file.complementarities();
        List<ComplementarityPair> pairs = new ArrayList<>();
        for (int k = 0; k < indices.length; k += 2) {
            pairs.add(new ComplementarityPair(indices[k], indices[k + 1]));
        }
        return List.copyOf(pairs);
    }

    /** The names of the file's suffixes on one kind of item. */
    public List<String> suffixNames(SuffixTarget target) {
        return file.suffixes().stream()
                .filter(suffix -> suffix.target() == target.ordinal())
                .map(NlSuffix::name)
                .toList();
    }

    /** A suffix's value for each item; 0 where the file gives none. */
    public Optional<double[]> suffix(SuffixTarget target, String name) {
        return file.suffix(target.ordinal(), name);
    }

    /** Where clients look for the solution: the .sol file beside the model. */
    public Path solutionPath() {
        return sibling(".sol");
    }

    /**
     * Writes a .sol file, replacing any old one atomically. The duals of bounds go into the suffixes
     * {@code ipopt_zL_out} and {@code ipopt_zU_out}, with Ipopt's signs. The status becomes {@code solve_result_num}:
     * 0 optimal, 100 acceptable, 200 infeasible, 300 unbounded, 400 limit, 500 failed.
     *
     * @param message what the client shows its user
     */
    public void writeSolution(Path target, Result result, String message) {
        OutputFiles.replace(target, SolWriter.solution(file, result, message));
    }

    /** Writes a .sol file with no values and {@code solve_result_num} 500, for a solve that gave no result. */
    public void writeFailure(Path target, String message) {
        OutputFiles.replace(target, SolWriter.failure(file, message));
    }

    private Path sibling(String ending) {
        return path.resolveSibling(name.concat(ending));
    }

    private static String withoutEnding(String name, String ending) {
        return name.endsWith(ending) ? name.substring(0, name.length() - ending.length()) : name;
    }
}
