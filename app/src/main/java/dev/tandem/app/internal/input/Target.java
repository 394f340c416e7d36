package dev.tandem.app.internal.input;

import dev.tandem.internal.declared.Names;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.solver.Registry;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the user has named as one problem.
 *
 * @param word a file, or a name from the catalogue
 * @param data the .dat files that came after a .mod file
 */
public record Target(String word, List<String> data) {
    private static final Pattern SETTING = Pattern.compile("[\\w.-]+=.*");

    /** Groups the words of a command line: each .dat file goes with the .mod file before it. */
    public static List<Target> group(List<String> words) {
        List<Target> targets = new ArrayList<>();
        int from = 0;
        while (from < words.size()) {
            if (SETTING.matcher(words.get(from)).matches() && !new File(words.get(from)).exists()) {
                throw new InvalidInputException(
                        "'" + words.get(from) + "' is no target; to set a key, put --set before it");
            }
            int to = from + 1;
            while (to < words.size() && ModFormat.takesAsData(words.get(from), words.get(to))) {
                to++;
            }
            targets.add(new Target(words.get(from), List.copyOf(words.subList(from + 1, to))));
            from = to;
        }
        return targets;
    }

    /** As {@link #group}, with each group of the catalogue replaced by its problems. */
    public static List<Target> expand(List<String> words, Registry registry) {
        List<Target> targets = new ArrayList<>();
        for (Target target : group(words)) {
            List<Target> members = Inputs.isFile(target.word())
                    ? List.of()
                    : registry.problems().stream()
                            .filter(problem -> Names.normalize(problem.group()).equals(Names.normalize(target.word())))
                            .map(problem -> new Target(problem.name(), List.of()))
                            .toList();
            targets.addAll(members.isEmpty() ? List.of(target) : members);
        }
        return targets;
    }

    /** The file or name, and then the data files. */
    public List<String> words() {
        return Stream.concat(Stream.of(word), data.stream()).toList();
    }
}
