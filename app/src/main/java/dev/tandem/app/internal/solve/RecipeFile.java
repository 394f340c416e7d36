package dev.tandem.app.internal.solve;

import dev.tandem.internal.declared.Names;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.InputFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a recipe: a line with the format's version, and then lines of KEY=VALUE. */
final class RecipeFile {
    static final String MARK = "tandem-recipe";
    /** A later version may add to the syntax, but files of every earlier one must still be read. */
    static final int VERSION = 1;

    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int MOST_SETTINGS = 2000;
    private static final int LONGEST_SETTING = 1000;
    private static final Pattern HEADER = Pattern.compile(MARK + "\\s+([1-9][0-9]{0,8})");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    private RecipeFile() {}

    static List<Assignment> read(Path file) {
        String text = InputFiles.text(file);
        if (text.length() > MOST_CHARACTERS) {
            throw new InvalidInputException(file + ": is larger than a recipe's limit of 1 MiB");
        }
        Map<String, Assignment> assignments = new LinkedHashMap<>();
        boolean headed = false;
        int number = 0;
        for (String line : text.lines().toList()) {
            String origin = file + ":" + ++number;
            Matcher comment = COMMENT.matcher(line);
            String content = (comment.find() ? line.substring(0, comment.start()) : line).strip();
            if (content.isEmpty()) {
                continue;
            }
            if (!headed) {
                checkHeader(content, origin);
                headed = true;
                continue;
            }
            Assignment assignment = parse(content, origin);
            Assignment earlier = assignments.put(assignment.key(), assignment);
            if (earlier != null) {
                throw refusal(origin, "'" + assignment.key() + "' is set already, at " + earlier.origin());
            }
            if (assignments.size() > MOST_SETTINGS) {
                throw refusal(origin, "a recipe may have at most " + MOST_SETTINGS + " settings");
            }
        }
        if (!headed) {
            checkHeader("", file + ":1");
        }
        return List.copyOf(assignments.values());
    }

    private static void checkHeader(String content, String origin) {
        Matcher header = HEADER.matcher(content);
        if (!header.matches()) {
            throw refusal(origin, "a recipe must begin with the line '" + MARK + " " + VERSION + "'");
        }
        if (Integer.parseInt(header.group(1)) > VERSION) {
            throw refusal(
                    origin,
                    "version " + header.group(1) + " of the format needs a later Tandem; this one reads up to version "
                            + VERSION);
        }
    }

    private static Assignment parse(String content, String origin) {
        if (content.length() > LONGEST_SETTING) {
            throw refusal(origin, "a setting may have at most " + LONGEST_SETTING + " characters");
        }
        if (CONTROL.matcher(content).find()) {
            throw refusal(origin, "expected KEY=VALUE, got a control character");
        }
        int equals = content.indexOf('=');
        if (equals < 1) {
            throw refusal(origin, "expected KEY=VALUE, got '" + content + "'");
        }
        return new Assignment(
                Names.normalize(content.substring(0, equals)),
                content.substring(equals + 1).strip(),
                origin);
    }

    private static InvalidInputException refusal(String origin, String cause) {
        return new InvalidInputException(origin + ": " + cause);
    }
}
