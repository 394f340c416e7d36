package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Environment;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.InputFiles;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Gathers the options of a call from the environment, the arguments and an options file, in rising precedence. */
final class OptionSources {
    static final String OPTION_FILE = "option-file-name";

    private final List<Keyword> keywords = new ArrayList<>();

    private OptionSources() {}

    static List<Keyword> gather(Environment environment, Dialect dialect, List<String> args) {
        OptionSources sources = new OptionSources();
        for (String variable : dialect.optionVariables()) {
            String text = environment.variables().apply(variable);
            sources.add(text == null ? "" : text, "");
        }
        StringJoiner words = new StringJoiner(" ");
        for (String arg : args) {
            words.add(withQuotedPath(arg));
        }
        sources.add(words.toString(), "");

        String file = dialect.optionFile();
        for (Keyword keyword : sources.keywords) {
            file = keyword.key().equals(OPTION_FILE) ? keyword.value() : file;
        }
        if (new File(file).exists()) {
            sources.read(new File(file));
        } else if (!file.isEmpty() && !file.equals(dialect.optionFile())) {
            environment.note("there is no options file " + file); // Ipopt goes on too
        }
        return sources.keywords;
    }

    /** Pyomo passes a path with spaces as one argument, without quotes. */
    private static String withQuotedPath(String arg) {
        boolean path = arg.startsWith("option_file_name=") || arg.startsWith("output_file=");
        String value = arg.substring(arg.indexOf('=') + 1);
        boolean bare = !value.contains("\"") && !value.startsWith("'") && !value.contains("=");
        return path && bare ? arg.substring(0, arg.length() - value.length()) + '"' + value + '"' : arg;
    }

    /** Each line has a key and its value. A '#' at the start of a word begins a comment. */
    private void read(File file) {
        String[] lines = InputFiles.text(file.toPath()).split("\n", -1);
        for (int k = 0; k < lines.length; k++) {
            String origin = file + ", line " + (k + 1);
            try {
                add(OptionWords.withoutComment(lines[k]), origin);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(origin + ": " + e.getMessage(), e);
            }
        }
    }

    private void add(String text, String origin) {
        for (Map.Entry<String, String> pair : OptionWords.parse(text)) {
            keywords.add(new Keyword(pair.getKey(), pair.getValue(), origin));
        }
    }
}
