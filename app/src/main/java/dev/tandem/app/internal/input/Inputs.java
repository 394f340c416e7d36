package dev.tandem.app.internal.input;

import dev.tandem.internal.declared.Names;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.matrix.CsvOptions;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.Registry;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Finds the problem that a target names. */
public final class Inputs {
    private Inputs() {}

    private static List<FileFormat> formats() {
        return List.of(new NlFormat(), new ModFormat(), new MatrixFormat());
    }

    /** The options of all formats. */
    public static List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>();
        for (FileFormat format : formats()) {
            options.addAll(format.options());
        }
        return options;
    }

    /** What those options say about CSV files. */
    public static CsvOptions csvOptions(Options options) {
        return MatrixFormat.csvOptions(options);
    }

    /** Opens a target with its data files, if it has any. */
    public static Input open(Target target, Options options, Supplier<Registry> registry) {
        if (target.data().isEmpty()) {
            return open(target.word(), options, registry);
        }
        return ModFormat.read(
                Path.of(target.word()), target.data().stream().map(Path::of).toList(), options);
    }

    /** Reads a file or, if the target has neither a folder nor an extension, builds a problem of the catalogue. */
    public static Input open(String target, Options options, Supplier<Registry> registry) {
        if (!isFile(target)) {
            return new Input(named(target, registry.get()).problem().get(), null);
        }
        File file = requireFile(target);
        List<String> known = new ArrayList<>();
        for (FileFormat format : formats()) {
            for (String extension : format.extensions()) {
                if (hasExtension(target, extension)) {
                    return format.read(file.toPath(), options);
                }
                known.add(extension);
            }
        }
        throw new InvalidInputException(
                target + ": unknown kind of file; the name must end in " + String.join(" or ", known));
    }

    /** Whether a target is meant as a file, and not as a name in the catalogue. */
    public static boolean isFile(String target) {
        return target.indexOf('.') >= 0 || new File(target).getParent() != null;
    }

    /** Refuses a target that is missing, or a folder. */
    public static File requireFile(String target) {
        File file = new File(target);
        if (!file.exists() || file.isDirectory()) {
            throw new InvalidInputException(target + (file.isDirectory() ? " is a folder" : ": no such file"));
        }
        return file;
    }

    /** What to call a target in reports: a file's name without its folder and extension. */
    public static String name(String target) {
        String name = new File(unpacked(target)).getName();
        return name.indexOf('.', 1) < 0 ? name : name.substring(0, name.lastIndexOf('.'));
    }

    static boolean hasExtension(String target, String extension) {
        return unpacked(target).toLowerCase(Locale.ROOT).endsWith(extension);
    }

    /** Readers unpack gzip themselves. */
    private static String unpacked(String target) {
        return target.endsWith(".gz") ? target.substring(0, target.length() - ".gz".length()) : target;
    }

    /** The catalogue's entry. An unknown name is refused, with the file, problem or group that may be meant. */
    public static NamedProblem named(String name, Registry registry) {
        String wanted = Names.normalize(name);
        List<String> known = new ArrayList<>();
        for (NamedProblem problem : registry.problems()) {
            if (Names.normalize(problem.name()).equals(wanted)) {
                return problem;
            }
            known.addAll(List.of(problem.name(), problem.group()));
        }
        if (known.contains(wanted)) {
            throw new InvalidInputException("'" + name + "' is a group; name one of its problems");
        }
        String suggestion = formats().stream()
                .flatMap(format -> format.extensions().stream())
                .filter(extension -> new File(name + extension).isFile())
                .findFirst()
                .map(extension -> "; did you mean '" + name + extension + "'?")
                .orElse(Names.suggestion(wanted, known));
        throw new InvalidInputException("unknown problem '" + name + "'"
                + (suggestion.isEmpty() ? "; see 'tandem list problems'" : suggestion));
    }
}
