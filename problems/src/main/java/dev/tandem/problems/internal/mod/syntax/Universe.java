package dev.tandem.problems.internal.mod.syntax;

/** What an interval takes its members from. */
public enum Universe {
    REALS,
    INTEGERS,
    /** Numbers and strings. */
    SYMBOLS
}
