package dev.tandem.app.internal.solve;

/** How much a solve prints, from least to most. */
public enum Verbosity {
    QUIET,
    SUMMARY,
    THINNED_LOG,
    FULL_LOG;

    public static Verbosity of(int printLevel) {
        if (printLevel < 5) {
            return printLevel == 0 ? QUIET : SUMMARY;
        }
        return printLevel == 5 ? THINNED_LOG : FULL_LOG;
    }

    public boolean includes(Verbosity other) {
        return compareTo(other) >= 0;
    }
}
