package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.report.Table;
import dev.tandem.app.internal.solve.Settings;
import dev.tandem.internal.declared.Names;
import dev.tandem.part.Option;
import dev.tandem.part.Range;
import dev.tandem.run.CommonOptions;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The options of the AMPL protocol: ours, AMPL's {@code wantsol}, and Ipopt's names for those that we share. */
final class AmplOptions {
    static final int WRITE_SOL = 1;
    static final int SHOW_SOLUTION = 2 | 4;
    static final int NO_MESSAGE = 8;

    static final Option<Integer> WANTSOL = Option.integer(
            "wantsol",
            0,
            Range.closed(0, 15),
            "a sum: 1 writes the .sol file without -AMPL, 2 or 4 prints the whole solution, 8 omits the summary");
    private static final Option<Boolean> NO_BANNER =
            Option.flag("sb", false, "omits the first line, which names the solver");

    private static final Map<String, String> IPOPT_NAMES = Map.of(
            "tol", "tolerance",
            "acceptable-tol", "acceptable-tolerance",
            "maxit", "max-iter",
            "max-cpu-time", "max-time",
            "max-wall-time", "max-time",
            "outlev", "print-level");
    private static final String RECIPE = "recipe";
    private static final String PLUGIN = "plugin";
    private static final String IPOPT_HESSIAN = "hessian-approximation";

    private AmplOptions() {}

    /** Reads option strings; later ones override earlier ones. */
    static Settings parse(String... texts) {
        Settings settings = new Settings(Settings.PRINT_LEVEL.defaultValue(), WANTSOL, NO_BANNER);
        for (String text : texts) {
            for (Map.Entry<String, String> pair : OptionWords.parse(text)) {
                String key = Names.normalize(pair.getKey());
                String value = pair.getValue();
                if (key.equals(IPOPT_HESSIAN)) {
                    settings.set("hessian-model", value.equals("limited-memory") ? "limited-memory-bfgs" : value);
                } else if (key.equals(RECIPE)) {
                    settings.load(Path.of(value));
                } else if (!key.equals(PLUGIN)) {
                    settings.set(IPOPT_NAMES.getOrDefault(key, pair.getKey()), value);
                }
            }
        }
        return settings;
    }

    /** The jars that the option strings name. Each mention adds one. */
    static List<Path> plugins(String... texts) {
        List<Path> jars = new ArrayList<>();
        for (String text : texts) {
            for (Map.Entry<String, String> pair : OptionWords.parse(text)) {
                if (Names.normalize(pair.getKey()).equals(PLUGIN)) {
                    jars.add(Path.of(pair.getValue()));
                }
            }
        }
        return jars;
    }

    static boolean showsBanner(Settings settings) {
        return !settings.own().get(NO_BANNER);
    }

    /** Lists the keywords, one a line, as {@code -=} asks. */
    static void list(PrintStream out) {
        Map<String, String> meanings = new TreeMap<>();
        meanings.put("algorithm", "the recipe; 'tandem describe NAME' lists the further keys of each (default auto)");
        meanings.put(RECIPE, "a recipe file, as 'tandem describe NAME' prints; other keys override it");
        meanings.put(PLUGIN, "a jar with further parts and recipes; may be repeated");
        List<Option<?>> options = new ArrayList<>(CommonOptions.ALL);
        options.addAll(parse().ownOptions());
        for (Option<?> option : options) {
            meanings.put(option.name(), describe(option));
        }
        IPOPT_NAMES.forEach((theirs, ours) -> meanings.put(theirs, "the same as " + ours.replace('-', '_')));
        meanings.put(IPOPT_HESSIAN, "exact or limited-memory; sets hessian_model");
        Table table = new Table("ll");
        meanings.forEach((key, meaning) -> table.row(key.replace('-', '_'), meaning));
        table.print(out);
    }

    private static <T> String describe(Option<T> option) {
        return option.meaning() + " (default " + option.format(option.defaultValue()) + ")";
    }
}
