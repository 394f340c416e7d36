package dev.tandem.internal.expression;

import java.util.Optional;

/**
 * A supplier of evaluators whose functions have kinks that further variables and rows may remove.
 *
 * @param <P> the class of programs, which is a parameter only because its package depends on this one
 */
public interface Restatable<P> {
    /**
     * The restatement of a program that has these functions, if any of its kinks is in convex position.
     *
     * @param addedDuals for a warm start, the duals of the added rows and then of the added bounds; else empty
     */
    Optional<P> restate(P program, double[] addedDuals);
}
