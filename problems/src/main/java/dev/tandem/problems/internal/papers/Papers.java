package dev.tandem.problems.internal.papers;

import dev.tandem.internal.declared.Names;
import dev.tandem.problem.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the papers. */
public final class Papers {
    private Papers() {}

    /** Every paper, sorted by key. */
    public static List<Paper> all() {
        List<Paper> papers = new ArrayList<>();
        ServiceLoader.load(Paper.class, Paper.class.getClassLoader()).forEach(papers::add);
        papers.sort(Comparator.comparing(Paper::key));
        return List.copyOf(papers);
    }

    /** The paper with that key. An unknown key is refused, with the nearest known one. */
    public static Paper named(String key) {
        String wanted = Names.normalize(key);
        List<String> known = new ArrayList<>();
        for (Paper paper : all()) {
            if (paper.key().equals(wanted)) {
                return paper;
            }
            known.add(paper.key());
        }
        throw new InvalidInputException("unknown paper '" + key + "'" + Names.suggestion(wanted, known));
    }
}
