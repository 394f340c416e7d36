package dev.tandem.problems.internal.nl;

import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.InputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** The names in a .row or .col file, one on each line. In a .row file the objectives follow the constraints. */
final class NameFile implements IntFunction<String> {
    private final String[] names;
    private final String letter;

    private NameFile(String[] names, String letter) {
        this.names = names;
        this.letter = letter;
    }

    /**
     * The names of {@code count} items. They are {@code letter[0]} and so on if the file is absent, or empty as Pyomo
     * leaves it when it writes no labels.
     */
    static NameFile read(Path file, int count, String items, String letter) {
        String text = count > 0 && Files.isRegularFile(file) ? InputFiles.text(file) : "";
        if (text.isBlank()) {
            return new NameFile(new String[0], letter);
        }
        String[] names = text.split("\n", count + 1);
        for (int k = 0; k < count; k++) {
            if (k == names.length || names[k].isBlank()) {
                throw new InvalidInputException(file + ", line " + (k + 1) + ": a name is missing; the model has "
                        + count + " " + items + ". Delete the file if it belongs to an older model");
            }
        }
        return new NameFile(names, letter);
    }

    @Override
    public String apply(int index) {
        return names.length == 0 ? letter + "[" + index + "]" : names[index].strip();
    }
}
