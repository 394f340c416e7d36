package dev.tandem.problems.internal.mod.data;

import dev.tandem.problems.internal.mod.syntax.Indexing;
import dev.tandem.problems.internal.mod.syntax.Indexing.Term;
import dev.tandem.problems.internal.mod.syntax.Limits;
import dev.tandem.problems.internal.mod.syntax.Node;
import dev.tandem.problems.internal.mod.syntax.Operator;
import java.util.List;

/**
 * Counts ahead the steps and terms that a loop is certain to take, so that one beyond the limits is refused before its
 * work is done. Sizes are multiplied where they can be. What lies behind a condition or a slice is not counted.
 */
public final class Workload {
    private final Evaluator evaluator;
    private final Object[] frame;
    private double steps;
    private double terms;

    private Workload(Evaluator evaluator, Object[] frame) {
        this.evaluator = evaluator;
        this.frame = frame;
    }

    /**
     * Refuses a loop that is too large. Its indices in the frame are overwritten.
     *
     * @param stated whether the body becomes terms of the model, and is not worked out to numbers
     */
    public static void require(
            Evaluator evaluator, Indexing indexing, List<Node> body, Object[] frame, boolean stated) {
        new Workload(evaluator, frame).loop(indexing, 0, body, 1, stated);
    }

    /** Counts the loops from one term on, which are run so many times. */
    private void loop(Indexing indexing, int position, List<Node> body, double times, boolean stated) {
        if (position == indexing.terms().size()) {
            if (indexing.condition() == null) {
                body.forEach(node -> count(node, times, stated));
            }
            Limits.require(terms, Limits.TERMS, indexing.place(), "terms");
            return;
        }
        Term term = indexing.terms().get(position);
        if (!isCheap(term)) {
            return;
        }
        Members set = evaluator.sets().members(term.set(), frame);
        steps += times * set.size();
        Limits.require(steps, Limits.STEPS, indexing.place(), "steps through sets");
        if (varies(indexing, position + 1, body)) {
            for (int i = 0; i < set.size(); i++) {
                Tuple member = set.get(i);
                for (int k = 0; k < member.size(); k++) {
                    frame[term.components().get(k).slot()] = member.get(k);
                }
                loop(indexing, position + 1, body, times, stated);
            }
        } else if (set.size() > 0) {
            loop(indexing, position + 1, body, times * set.size(), stated);
        }
    }

    private void count(Node node, double times, boolean stated) {
        terms += stated ? times : 0;
        boolean operandsStated = stated && node.hasVariables();
        if (!evaluatesAll(node)) {
            return;
        }
        if (node.kind() == Node.Kind.REDUCTION) {
            loop(node.indexing(), 0, node.operands(), times, operandsStated);
        } else {
            node.operands().forEach(operand -> count(operand, times, operandsStated));
        }
    }

    /** Whether a set that is counted, from one term on, may depend on an index. */
    private static boolean varies(Indexing indexing, int position, List<Node> body) {
        for (Term term : indexing.terms().subList(position, indexing.terms().size())) {
            if (!isCheap(term) || !term.set().isClosed()) {
                return isCheap(term);
            }
        }
        return indexing.condition() == null && body.stream().anyMatch(Workload::varies);
    }

    private static boolean varies(Node node) {
        return evaluatesAll(node)
                && (node.kind() == Node.Kind.REDUCTION
                        ? varies(node.indexing(), 0, node.operands())
                        : node.operands().stream().anyMatch(Workload::varies));
    }

    /** Whether a term's size can be had without work that the loop itself would have to repeat. */
    private static boolean isCheap(Term term) {
        Node set = term.set();
        return !set.hasVariables()
                && (set.isClosed() || set.kind() == Node.Kind.RANGE || set.kind() == Node.Kind.REFERENCE)
                && term.components().stream().allMatch(component -> component.slice() == null);
    }

    /** Whether a node is a number for which every operand is evaluated, whatever the others are. */
    private static boolean evaluatesAll(Node node) {
        return node.dimension() == 0
                && switch (node.kind()) {
                    case CHAIN, REDUCTION -> node.operator(0) != Operator.AND && node.operator(0) != Operator.OR;
                    case NEGATION, CALL -> true;
                    default -> false;
                };
    }
}
