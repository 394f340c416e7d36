package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.report.Table;
import dev.tandem.app.internal.solve.Settings;
import dev.tandem.app.internal.solve.Verbosity;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.run.CommonOptions;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The options of one call of the AMPL protocol, sorted into ours and those that only Ipopt has. */
final class AmplOptions {
    static final int WRITE_SOL = 1;
    static final int SHOW_SOLUTION = 2 | 4;
    private static final int NO_MESSAGE = 8;

    static final Option<Integer> WANTSOL = Option.integer(
            "wantsol",
            0,
            Range.closed(0, 15),
            "a sum: 1 writes the .sol file without -AMPL, 2 or 4 prints the whole solution, 8 omits the summary");
    static final Option<Boolean> NO_BANNER = Option.flag("sb", false, "omits the first line, which names the solver");
    static final Option<String> OUTPUT_FILE = Option.text("output-file", "a file for a copy of the log");
    static final Option<Integer> FILE_PRINT_LEVEL =
            Option.integer("file-print-level", 5, Range.closed(0, 12), "print_level for output_file");
    static final Option<Boolean> FILE_APPEND = Option.flag("file-append", false, "adds to the end of output_file");
    static final Option<Boolean> WARM_START =
            Option.flag("warm-start-init-point", true, "starts from the model's duals, if it has any");
    static final Option<Double> OBJECTIVE_FACTOR = Option.real(
            "obj-scaling-factor",
            1,
            Range.open(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            "if negative, reverses the objective's sense; its size has no effect");
    static final Option<Double> VIOLATION_TOLERANCE =
            Option.real("constr-viol-tol", 1e-4, Range.POSITIVE, "replaces tolerance, if it is given and smaller");

    private static final Option<?>[] OWN = {
        WANTSOL,
        NO_BANNER,
        OUTPUT_FILE,
        FILE_PRINT_LEVEL,
        FILE_APPEND,
        WARM_START,
        OBJECTIVE_FACTOR,
        VIOLATION_TOLERANCE,
        SensitivitySuffixes.RUN,
        SensitivitySuffixes.STEPS,
        SensitivitySuffixes.REDUCED_HESSIAN,
        SensitivitySuffixes.EIGENVALUES,
        Option.text(OptionSources.OPTION_FILE, "a file of options, which override all others")
    };
    private static final Map<String, String> SYNONYMS = Map.of(
            "tol", "tolerance",
            "acceptable-tol", "acceptable-tolerance",
            "maxit", "max-iter",
            "max-cpu-time", "max-time",
            "max-wall-time", "max-time",
            "outlev", "print-level");
    private static final String RECIPE = "recipe";
    private static final String PLUGIN = "plugin";
    private static final String IPOPT_HESSIAN = "hessian-approximation";

    private final List<Keyword> ours = new ArrayList<>();
    private final Map<String, Keyword> ipopts = new LinkedHashMap<>();
    private final List<Path> plugins = new ArrayList<>();
    private final Options own;

    /** Later keywords override earlier ones. */
    AmplOptions(List<Keyword> keywords) {
        Set<String> foreign = keywords.isEmpty() ? Set.of() : foreignNames();
        for (Keyword given : keywords) {
            Keyword keyword = new Keyword(given.typed(), IpoptOptions.withPlainExponent(given.value()), given.origin());
            if (keyword.key().equals(PLUGIN)) {
                plugins.add(Path.of(keyword.value()));
            } else if (foreign.contains(keyword.key()) || IpoptOptions.namesLibrary(keyword)) {
                ipopts.put(keyword.key(), keyword);
            } else {
                ours.add(keyword);
            }
        }
        own = settings().own();
    }

    /** Ipopt's names that are neither ours nor synonyms of ours. */
    private static Set<String> foreignNames() {
        Set<String> names = IpoptOptions.names();
        for (Option<?> option : commandOptions()) {
            names.remove(option.name());
        }
        names.removeAll(SYNONYMS.keySet());
        names.removeAll(Set.of(IPOPT_HESSIAN, IpoptOptions.LINEAR_SOLVER));
        return names;
    }

    private static List<Option<?>> commandOptions() {
        List<Option<?>> options = new ArrayList<>(CommonOptions.ALL);
        options.addAll(new Settings(0, OWN).ownOptions());
        return options;
    }

    /** New settings from the keywords that are ours. */
    Settings settings() {
        Settings settings = new Settings(Settings.PRINT_LEVEL.defaultValue(), OWN);
        for (Keyword keyword : ours) {
            String value = keyword.value();
            if (keyword.key().equals(IPOPT_HESSIAN)) {
                settings.set("hessian-model", value.equals("limited-memory") ? "limited-memory-bfgs" : value);
            } else if (keyword.key().equals(RECIPE)) {
                settings.load(Path.of(value));
            } else {
                settings.set(SYNONYMS.getOrDefault(keyword.key(), keyword.typed()), value);
            }
        }
        return settings;
    }

    /** The value of an option that the command line reads itself. */
    <T> T get(Option<T> option) {
        return own.get(option);
    }

    Options own() {
        return own;
    }

    boolean isGiven(Option<?> option) {
        return ours.stream().anyMatch(keyword -> keyword.key().equals(option.name()));
    }

    boolean summarizes(Verbosity verbosity) {
        return verbosity != Verbosity.QUIET && (get(WANTSOL) & NO_MESSAGE) == 0;
    }

    /** The keywords that go into {@link #settings()}; unknown ones are among them. */
    List<Keyword> ours() {
        return ours;
    }

    /** The last mention of each option that only Ipopt has. */
    Collection<Keyword> ipopts() {
        return ipopts.values();
    }

    /** Each mention of a jar adds one. */
    List<Path> plugins() {
        return plugins;
    }

    /** Lists the keywords that have an effect, one a line, as {@code -=} asks. */
    static void list(PrintStream out) {
        Map<String, String> meanings = new TreeMap<>();
        meanings.put("algorithm", "the recipe; 'tandem describe NAME' lists the further keys of each (default auto)");
        meanings.put(RECIPE, "a recipe file, as 'tandem describe NAME' prints; other keys override it");
        meanings.put(PLUGIN, "a jar with further parts and recipes; may be repeated");
        for (Option<?> option : commandOptions()) {
            meanings.put(option.name(), describe(option));
        }
        SYNONYMS.forEach((theirs, ours) -> meanings.put(theirs, "the same as " + ours.replace('-', '_')));
        IpoptOptions.keys().forEach((theirs, ours) -> meanings.put(theirs, "sets " + ours + " of interior-point"));
        meanings.put(IPOPT_HESSIAN, "exact or limited-memory; sets hessian_model");
        Table table = new Table("ll");
        meanings.forEach((key, meaning) -> table.row(key.replace('-', '_'), meaning));
        table.print(out);
    }

    private static <T> String describe(Option<T> option) {
        return option.meaning() + " (default " + option.format(option.defaultValue()) + ")";
    }
}
