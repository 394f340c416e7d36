package dev.tandem.problems.internal.nl;

import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.InputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;

/** The names in a .row or .col file, one on each line. In a .row file the objectives follow the constraints. */
public final class NameFile implements IntFunction<String> {
    private final String[] names;

    private NameFile(String[] names) {
        this.names = names;
    }

    /** The names of {@code count} items, if the file exists. Pyomo leaves empty files, which name nothing. */
    public static Optional<NameFile> read(Path file, int count, String items) {
        if (count == 0 || !Files.isRegularFile(file)) {
            return Optional.empty();
        }
        String text = InputFiles.text(file);
        if (text.isBlank()) {
            return Optional.empty();
        }
        String[] names = text.split("\n", count + 1);
        for (int k = 0; k < count; k++) {
            if (k == names.length || names[k].isBlank()) {
                throw new InvalidInputException(file + ", line " + (k + 1) + ": a name is missing; the model has "
                        + count + " " + items + ". Delete the file if it belongs to an older model");
            }
        }
        return Optional.of(new NameFile(names));
    }

    @Override
    public String apply(int index) {
        return names[index].strip();
    }
}
