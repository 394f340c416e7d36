package dev.tandem.app.release;

import static dev.tandem.app.Call.tandem;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.tandem.Tandem;
import dev.tandem.app.Main;
import dev.tandem.part.Option;
import dev.tandem.solver.PartInfo;
import dev.tandem.solver.RecipeInfo;
import dev.tandem.solver.Registry;
import dev.tandem.solver.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that users' scripts may rely on in this build, one fact a line. */
final class Surface {
    /** A small problem of each class that has JSON members of its own. */
    private static final List<String> PROBLEMS = List.of(
            "hs071",
            "euler-scalar-8",
            "iyer-4-1",
            "wu-miele-11-7",
            "josephy",
            "stackelberg",
            "jager-7-2-1",
            "ferreira-cycle-3",
            "ferreira-factorization",
            "shor",
            "abbe-ray",
            "bilevel-game",
            "total-energy-2-1-3",
            "line-fit-squares");

    private static final String CHOICES = "one of ";
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
    private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[\\w-]+)");

    private final SortedSet<String> facts = new TreeSet<>();

    private Surface() {}

    /** Looks at this build, using an empty folder for files. */
    static SortedSet<String> facts(Path folder) throws IOException {
        Surface surface = new Surface();
        surface.registry(Tandem.registry());
        surface.commands();
        surface.protocol(folder);
        surface.json(folder);
        return surface.facts;
    }

    private void registry(Registry registry) {
        for (RecipeInfo recipe : registry.recipes()) {
            facts.add("recipe " + recipe.name() + " solves "
                    + recipe.problemClass().getSimpleName());
            // Which options a recipe's parts have depends on its choice of parts, so they are listed by part.
            for (Setting setting : registry.recipe(recipe.name()).build().settings()) {
                if (!setting.key().contains(".") && !isRole(setting.key(), registry)) {
                    choices("recipe " + recipe.name() + " option " + setting.key(), setting.allowed());
                }
            }
        }
        for (PartInfo part : registry.parts()) {
            String name = "part " + part.role() + "=" + part.name();
            facts.add(name);
            for (Option<?> option : part.options()) {
                facts.add(name + " option " + option.name());
                choices(name + " option " + option.name(), option.allowed());
            }
        }
        registry.problems().forEach(problem -> facts.add("problem " + problem.name() + " in " + problem.group()));
        firstWords("list", "papers").skip(1).forEach(paper -> facts.add("paper " + paper));
    }

    private static boolean isRole(String key, Registry registry) {
        return registry.parts().stream().anyMatch(part -> part.role().equals(key));
    }

    private void choices(String option, String allowed) {
        if (allowed.startsWith(CHOICES)) {
            for (String choice : allowed.substring(CHOICES.length()).split(", ")) {
                facts.add(option + " takes " + choice);
            }
        }
    }

    private void commands() {
        String help = tandem("--help").exits(0).out();
        flags("tandem", help);
        COMMAND.matcher(help)
                .results()
                .map(command -> command.group(1))
                .forEach(command ->
                        flags("tandem " + command, tandem(command, "--help").out()));
        for (String kind : List.of("algorithms", "parts", "problems", "papers")) {
            accepted("command tandem list " + kind, "list", kind);
        }
    }

    private void flags(String command, String help) {
        facts.add("command " + command);
        FLAGS.matcher(help).results().forEach(flag -> {
            facts.add("flag " + command + " " + flag.group(2));
            if (flag.group(1) != null) {
                facts.add("flag " + command + " " + flag.group(1) + " for " + flag.group(2));
            }
        });
    }

    private void protocol(Path folder) throws IOException {
        Path model = folder.resolve("model.nl");
        try (InputStream example = Main.class.getResourceAsStream("hs071.nl")) {
            Files.copy(example, model);
        }
        accepted("flag tandem -v", "-v");
        accepted("flag tandem -AMPL", model, "-AMPL");
        accepted("flag tandem -s", "-s", model);
        firstWords("-=").forEach(keyword -> facts.add("keyword " + keyword));
    }

    private void accepted(String fact, Object... args) {
        if (tandem(args).exitCode() == 0) {
            facts.add(fact);
        }
    }

    private static Stream<String> firstWords(Object... args) {
        return tandem(args).out().lines().map(line -> line.split(" ")[0]);
    }

    private void json(Path folder) throws IOException {
        for (String problem : PROBLEMS) {
            output("solve " + problem, "solve", problem);
        }
        output("solve nnls", "solve", Files.writeString(folder.resolve("fit.csv"), "1,0,2\n1,1,3\n0,1,-1\n"));
        output("solve error", "solve", folder.resolve("absent.nl"));
        output("solve --starts", "solve", "rosenbrock", "--starts", 2);
        output("compare", "compare", "hs071", "-a", "interior-point,inexact-restoration");
    }

    private void output(String name, Object... args) {
        Object[] call = Stream.concat(Stream.of(args), Stream.of("--json")).toArray();
        tandem(call).out().lines().forEach(line -> members("json " + name + " $", JsonParser.parseString(line)));
    }

    private void members(String path, JsonElement value) {
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((key, member) -> members(path + "." + key, member));
        } else if (value.isJsonArray()) {
            value.getAsJsonArray().forEach(element -> members(path + "[]", element));
        } else {
            boolean text = value.isJsonPrimitive() && value.getAsJsonPrimitive().isString();
            facts.add(path + (text ? " is text" : " is a number")); // null stands for a number that is not finite
        }
    }
}
