package dev.tandem.spi;

import dev.tandem.part.Role;

/**
 * Remembers pairs of objective and infeasibility, and forbids points that improve on neither. The driver decides when
 * a pair is added. {@link EnvelopeFilter} supplies the memory for the usual kind.
 */
@Role("filter")
public non-sealed interface Filter extends Acceptance {
    /** Whether the trial point would pass if {@code entry} were the only pair. */
    boolean improvesOn(Progress entry, Progress trial);

    /** Whether the trial point passes all the remembered pairs. */
    boolean accepts(Progress trial);

    /** Remembers a pair until the next {@link #reset()}. */
    void add(Progress entry);
}
