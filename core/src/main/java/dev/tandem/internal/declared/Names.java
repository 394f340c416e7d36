package dev.tandem.internal.declared;

import java.util.Collection;
import java.util.Locale;

/** The spelling of keys and names. */
public final class Names {
    private Names() {}

    /** The form in which names are compared. */
    public static String normalize(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** "; did you mean 'x'?" for the nearest of the known names, or nothing if none is near. */
    public static String suggestion(String name, Collection<String> known) {
        String nearest = null;
        int least = Math.max(2, name.length() / 3) + 1;
        for (String candidate : known) {
            int distance = distance(name, candidate);
            if (candidate.endsWith("." + name)) {
                distance = 0;
            } else if (name.length() >= 3 && (candidate.startsWith(name) || name.startsWith(candidate))) {
                distance = Math.min(distance, 2);
            }
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean '" + nearest + "'?";
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
