package dev.tandem.app.release;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.app.Call;
import dev.tandem.solver.RecipeInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds this build to what releases have offered. docs/architecture.md says how the lists are recorded. */
class ReleaseTest {
    private static final Path LISTS = Path.of("src/test/resources/dev/tandem/app/release");
    /** A recorded recipe file takes one line, with this in place of its line breaks. */
    private static final String BREAK = " | ";

    @TempDir
    Path folder;

    @Test
    void nothingReleasedIsLost() throws IOException {
        SortedSet<String> present = Surface.facts(folder);
        SortedSet<String> lost = released("surface.txt", present);
        lost.removeAll(present);
        assertEquals("", String.join("\n", lost), "lost since the release");
    }

    @Test
    void releasedRecipeFilesLoad() throws IOException {
        List<String> refusals = new ArrayList<>();
        for (String recipe : released("recipes.txt", recipeFiles())) {
            String asPrinted = recipe.replace(BREAK, "\n");
            refusals.add(refusal(asPrinted));
            refusals.add(refusal(asPrinted.replace("# ", "")));
        }
        assertEquals("", String.join("", refusals));
    }

    @Test
    void aRecipeFileWithALostKeyIsNoticed() throws IOException {
        assertTrue(refusal("tandem-recipe 1\nalgorithm=interior-point\nlost=1").contains("'lost'"));
    }

    private String refusal(String recipe) throws IOException {
        Call call = tandem("describe", "--recipe", Files.writeString(folder.resolve("released.recipe"), recipe));
        return call.exitCode() == 0 ? "" : recipe.lines().toList().get(1) + ": " + call.err();
    }

    /** What {@code tandem describe} prints for each recipe, without the explanations. */
    private static List<String> recipeFiles() {
        List<String> files = new ArrayList<>();
        for (RecipeInfo recipe : Tandem.registry().recipes()) {
            files.add(tandem("describe", recipe.name())
                    .out()
                    .lines()
                    .map(line -> line.replaceFirst(" +#.*", ""))
                    .filter(line -> line.matches("tandem-recipe .*|(# )?[\\w.-]+=.*"))
                    .collect(Collectors.joining(BREAK)));
        }
        return files;
    }

    /** The lines of a list. When a release is being recorded, this build's are added first. */
    private static SortedSet<String> released(String list, Collection<String> present) throws IOException {
        SortedSet<String> lines = new TreeSet<>(Files.readAllLines(LISTS.resolve(list)));
        if (Boolean.getBoolean("record-release")) {
            lines.addAll(present);
            Files.write(LISTS.resolve(list), lines);
        }
        assertFalse(lines.isEmpty(), list);
        return lines;
    }
}
