package dev.tandem.app.internal.command;

import dev.tandem.app.internal.input.Inputs;
import dev.tandem.app.internal.process.Environment;
import dev.tandem.app.internal.process.ExitCode;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.ProgramSizes;
import dev.tandem.app.internal.report.Table;
import dev.tandem.app.internal.solve.RecipeText;
import dev.tandem.app.internal.solve.Settings;
import dev.tandem.internal.declared.Names;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.PartInfo;
import dev.tandem.solver.RecipeInfo;
import dev.tandem.solver.Registry;
import dev.tandem.solver.Setting;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints everything that has a name: recipes, roles, parts and problems may share one. */
@Command(name = "describe", description = "Print an algorithm as a recipe file, or show a role, a part or a problem.")
final class DescribeCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "A name from 'tandem list'.")
    String name = "";

    @CommandLine.Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change the algorithm first.")
    List<String> assignments = new ArrayList<>();

    @CommandLine.Option(names = "--recipe", paramLabel = "FILE", description = "Show a recipe file, in place of NAME.")
    @Nullable
    Path recipeFile;

    private final Environment environment;
    private final PrintStream out;
    private final List<String> known = new ArrayList<>();
    /** What follows a recipe is a comment, so that the whole output is a recipe file. */
    private String margin = "";

    DescribeCommand(Environment environment) {
        this.environment = environment;
        out = environment.out();
    }

    @Override
    public int run() {
        if (name.isEmpty() == (recipeFile == null)) {
            throw new InvalidInputException("describe takes either a NAME or --recipe FILE");
        }
        Registry registry = environment.registry().get();
        if (recipeFile != null) {
            RecipeText.print(settings().load(recipeFile), registry, out);
            return ExitCode.SUCCESS;
        }
        if (!assignments.isEmpty() && registry.recipes().stream().noneMatch(recipe -> isWanted(recipe.name()))) {
            throw new InvalidInputException("--set changes an algorithm, and none is named '" + name + "'"
                    + Names.suggestion(Names.normalize(name), known));
        }
        for (RecipeInfo recipe : registry.recipes()) {
            if (isWanted(recipe.name())) {
                describe(recipe, registry);
            }
        }
        for (PartInfo part : registry.parts()) {
            if (isWanted(part.name()) || isWanted(part.role())) {
                describe(part);
            }
        }
        for (NamedProblem problem : registry.problems()) {
            if (isWanted(problem.name())) {
                describe(problem);
            }
        }
        String wanted = Names.normalize(name);
        if (!known.contains(wanted)) {
            String advice = Inputs.isFile(name) ? "; for a file, see 'tandem check'" : Names.suggestion(wanted, known);
            throw new InvalidInputException("no algorithm, role, part or problem is named '" + name + "'" + advice);
        }
        return ExitCode.SUCCESS;
    }

    private boolean isWanted(String candidate) {
        known.add(Names.normalize(candidate));
        return Names.normalize(candidate).equals(Names.normalize(name));
    }

    private Settings settings() {
        return new Settings(Settings.PRINT_LEVEL.defaultValue()).setAll(assignments);
    }

    private void describe(RecipeInfo recipe, Registry registry) {
        Settings settings = settings();
        settings.set(Settings.ALGORITHM, recipe.name());
        RecipeText.print(settings, registry, out);
        margin = "# ";
        if (recipe.name().equals(Registry.AUTO)) {
            out.println(margin + "The command line also takes, with --set:");
            printSettings(defaults("", settings.ownOptions()));
        }
    }

    private void describe(PartInfo part) {
        out.println(margin + part.role() + " " + part.name() + ": " + part.summary());
        out.println(margin + "  choose it with: --set " + part.role() + "=" + part.name());
        for (Need need : part.needs()) {
            out.println(margin + "  needs: " + need.description());
        }
        printSettings(defaults(part.role() + ".", part.options()));
    }

    private void describe(NamedProblem entry) {
        Problem<?> problem = entry.problem().get();
        out.println(margin + "problem " + entry.name() + ": " + entry.summary());
        Table facts = new Table("ll").row("group", entry.group());
        entry.referenceObjective().ifPresent(best -> facts.row("best objective", Numbers.general(best, 10)));
        ProgramSizes.add(problem, facts);
        facts.print(out, margin + "  ");
        out.println();
    }

    private static List<Setting> defaults(String prefix, List<Option<?>> options) {
        return options.stream().map(option -> byDefault(prefix, option)).toList();
    }

    private static <T> Setting byDefault(String prefix, Option<T> option) {
        String value = option.format(option.defaultValue());
        return new Setting(prefix + option.name(), value, option.allowed(), option.meaning(), option.source());
    }

    private void printSettings(List<Setting> settings) {
        Table table = new Table("ll");
        for (Setting setting : settings) {
            table.row(setting.key() + "=" + setting.value(), RecipeText.explain(setting));
        }
        table.print(out, margin + "  ");
        out.println();
    }
}
