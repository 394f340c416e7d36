package dev.tandem.problems.internal.mod.syntax;

import java.util.List;

/**
 * A way to find the members of a term that can meet an indexing expression's condition, without trying them all. It may
 * find too many, since the condition is still tested, but never too few.
 */
public sealed interface Lookup {
    /** Components that must equal values, as in {@code j = k}. Both lists are in the order of the components. */
    record Equalities(List<Integer> components, List<Node> values) implements Lookup {}

    /** A function of the member alone that must equal a value, as in {@code head[a] = k}. */
    record Keyed(Node key, Node value) implements Lookup {}

    /**
     * Components that must occur in a member of another set, as in {@code (i,k) in A}.
     *
     * @param given what is known of the other set's member
     * @param components the term's components that occur there, in order
     * @param sources for each of those, its position in the other set's member
     */
    record Membership(Node set, Equalities given, List<Integer> components, List<Integer> sources) implements Lookup {}

    /** Conditions joined by {@code and}, of which the most selective is used. */
    record AllOf(List<Lookup> parts) implements Lookup {}

    /** Conditions joined by {@code or}. */
    record AnyOf(List<Lookup> parts) implements Lookup {}
}
