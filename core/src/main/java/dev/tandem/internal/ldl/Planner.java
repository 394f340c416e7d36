package dev.tandem.internal.ldl;

import dev.tandem.internal.ordering.EliminationTree;
import dev.tandem.internal.ordering.Graph;
import dev.tandem.internal.ordering.Ordering;
import dev.tandem.internal.ordering.Pairing;
import dev.tandem.linalg.SparsePattern;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the elimination order, and may revise it as factorizations show what delayed pivots cost. Minimum degree
 * comes first. Pairing rows, and nested dissection, are each tried once, when the work in sight could repay them. All
 * costs are counted in floating-point operations, so the choice is reproducible.
 */
final class Planner {
    /** How many more factorizations to expect. */
    private static final int HORIZON = 8;
    /** The work in sight that justifies each step, for every row and entry of the matrix. */
    private static final double PAIRING_PRICE = 2500;

    private static final double SWITCH_PRICE = 2000;
    private static final double DISSECTION_PRICE = 25_000;
    /** The same for compiling the dissection's code. */
    private static final double DISSECTION_START = 3e9;

    private static final double LEAST_SAVING = 0.2;
    private static final int MAX_SWITCHES = 8;

    /** An order, and what a factorization with it costs: at first an estimate, then as lately measured. */
    static final class Plan {
        final EliminationTree tree;
        final int[] mate;
        final double predicted;
        double cost;
        private double leastCost = Double.POSITIVE_INFINITY;

        private Plan(Ordering ordering, int[] mate, boolean dissect) {
            this.mate = mate;
            tree = dissect ? ordering.nestedDissection() : ordering.minimumDegree();
            predicted = tree.operations();
            cost = predicted;
        }
    }

    private final SparsePattern lower;
    private final Graph graph;
    private final OrderingChoice choice;
    private final double size;
    private final List<Plan> plans = new ArrayList<>();
    private final Plan first;
    private Plan current;
    private boolean pairingTried;
    private boolean dissectionTried;
    private double spent;
    private int switches;

    Planner(SparsePattern lower, OrderingChoice choice) {
        this.lower = lower;
        this.choice = choice;
        graph = Graph.of(lower);
        size = lower.rows() + lower.size();
        first = add(Pairing.none(graph), choice == OrderingChoice.NESTED_DISSECTION);
        current = first;
        dissectionTried = choice != OrderingChoice.AUTO;
    }

    private Plan add(int[] mate, boolean dissect) {
        Plan plan = new Plan(new Ordering(graph, mate), mate, dissect);
        plans.add(plan);
        return plan;
    }

    /** The plan for the next factorization, given its scaled matrix. */
    Plan choose(double[] values) {
        boolean worthPairing = spent == 0
                ? HORIZON * current.cost > PAIRING_PRICE * size
                : current.cost > 2 * current.predicted && workInSight(current) > 4 * PAIRING_PRICE * size;
        if (!pairingTried && worthPairing) {
            tryPairing(values);
        }
        if (!dissectionTried && workInSight(cheapest()) > DISSECTION_START + DISSECTION_PRICE * size) {
            tryDissection();
        }
        double saving = current.cost - cheapest().cost;
        boolean worthSwitching = saving > LEAST_SAVING * current.cost
                && saving / current.cost * workInSight(current) > SWITCH_PRICE * size;
        if (spent == 0 || (worthSwitching && switches++ < MAX_SWITCHES)) {
            current = cheapest();
        }
        return current;
    }

    /** A run that has been long is likely to go on as long again. */
    private double workInSight(Plan plan) {
        return spent + HORIZON * plan.cost;
    }

    private void tryPairing(double[] values) {
        int[] mate = Pairing.mates(graph, lower, values);
        int paired = 0;
        for (int other : mate) {
            paired += other >= 0 ? 1 : 0;
        }
        pairingTried = paired > 0 || spent > 0;
        if (paired > 0) {
            if (spent == 0) {
                first.cost *= 1 + 2.0 * paired / mate.length; // a guess at its delays
            }
            add(mate, choice == OrderingChoice.NESTED_DISSECTION);
            if (dissectionTried && choice == OrderingChoice.AUTO) {
                add(mate, true);
            }
        }
    }

    /** Dissects with and without the pairs, unless minimum degree found one of those far worse. */
    private void tryDissection() {
        dissectionTried = true;
        double least = cheapest().cost;
        for (Plan plan : List.copyOf(plans)) {
            if (plan.cost < 1.5 * least) {
                add(plan.mate, true).cost *= plan.cost / plan.predicted;
            }
        }
    }

    private Plan cheapest() {
        Plan best = current;
        for (int p = 0; p < plans.size(); p++) {
            Plan plan = plans.get(p);
            best = plan.cost < best.cost ? plan : best;
        }
        return best;
    }

    /** Takes note of what the chosen plan has just cost. */
    void record(double operations) {
        current.cost = spent == 0 ? operations : (current.cost + operations) / 2;
        current.leastCost = Math.min(current.leastCost, operations);
        // A plan that was left after a few hard matrices gets another chance in time.
        for (int p = 0; p < plans.size(); p++) {
            Plan plan = plans.get(p);
            if (plan != current && plan.mate == current.mate) {
                // Orders with the same pairs suffer the same delays.
                plan.cost = plan.predicted * current.cost / Math.max(1, current.predicted);
            } else if (plan != current && plan.cost > plan.leastCost) {
                plan.cost -= (plan.cost - plan.leastCost) / HORIZON;
            }
        }
        spent += operations;
    }
}
