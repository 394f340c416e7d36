package dev.tandem.internal.judge;

/**
 * Carries a run's verdict to its result, as the origin of a copy of the program, so that no point is judged twice.
 *
 * @param verified whether the point bears out a stop for infeasibility or divergence
 */
public record Judged(Object program, Verdict verdict, boolean verified) {}
