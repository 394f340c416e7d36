package dev.tandem.internal.units;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.internal.program.Sample;
import dev.tandem.internal.program.SmoothProgram;
import dev.tandem.linalg.SparsePattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Hands sizes on, breadth first, from the variables that have one to the others in the same row or the objective. */
final class Propagation {
    private final SmoothProgram program;
    private final SparsePattern pattern;
    private final double[] sizes;
    private final double[] curvature;
    private final Limit limit;
    private final int mostLinks;
    private int depth;

    /** Holds a variable's size to what its bounds and its precision allow. */
    @FunctionalInterface
    interface Limit {
        double apply(int variable, double size);
    }

    /** Fills in the zeros of {@code sizes}. */
    Propagation(SmoothProgram program, double[] sizes, double[] curvature, Limit limit, int mostLinks) {
        this.mostLinks = mostLinks;
        this.curvature = curvature;
        this.program = program;
        this.sizes = sizes;
        this.limit = limit;
        pattern = program.pattern();
    }

    boolean isIncomplete() {
        for (int j = 0; j < sizes.length; j++) {
            if (isUnknown(j)) {
                return true;
            }
        }
        return false;
    }

    /** Through how many rows in turn a size has been handed on. */
    int depth() {
        return depth;
    }

    private boolean isUnknown(int j) {
        return sizes[j] == 0 && program.isFree(j);
    }

    void spread(Sample point, NaturalUnits given) {
        if (isIncomplete()) {
            throughRows(point.jacobian(), given.rows());
        }
        if (isIncomplete()) {
            throughObjective(point.gradient(), given.objective());
            throughRows(point.jacobian(), given.rows());
        }
    }

    private void throughObjective(double[] gradient, double given) {
        double largest = 0;
        for (int j = 0; j < sizes.length; j++) {
            largest = Double.isFinite(gradient[j]) ? Math.max(largest, Math.abs(gradient[j]) * sizes[j]) : largest;
        }
        for (int j = 0; j < sizes.length; j++) {
            double worth = given > 0 ? given : largest;
            double size = Math.min(worth / Math.abs(gradient[j]), Math.sqrt(worth / curvature[j]));
            if (isUnknown(j) && Double.isFinite(size)) {
                sizes[j] = limit.apply(j, size);
            }
        }
    }

    private void throughRows(double[] jacobian, double[] given) {
        int[] functionOf = new int[pattern.size()];
        int[] variableOf = new int[pattern.size()];
        boolean[] used = new boolean[pattern.rows()];
        IntList front = new IntList();
        for (int i = 0; i < pattern.rows(); i++) {
            Arrays.fill(functionOf, pattern.start(i), pattern.end(i), i);
            front.add(i);
        }
        Arrays.setAll(variableOf, pattern::column);
        SparsePattern byColumn = SparsePattern.of(sizes.length, used.length, variableOf, functionOf);
        int[] queuedAt = new int[pattern.rows()];
        Map<Integer, DoubleList> offers = new HashMap<>();
        for (int level = 1; front.size() > 0 && level <= mostLinks; level++) {
            IntList reached = new IntList();
            for (int f = 0; f < front.size(); f++) {
                int i = front.get(f);
                used[i] = offer(i, jacobian, given[i], offers, reached);
            }
            depth = reached.size() > 0 ? Math.max(depth, level) : depth;
            front = new IntList();
            for (int r = 0; r < reached.size(); r++) {
                int j = reached.get(r);
                sizes[j] = limit.apply(
                        j, median(Objects.requireNonNull(offers.remove(j)).toArray()));
                for (int k = byColumn.start(j); k < byColumn.end(j); k++) {
                    int i = byColumn.column(k);
                    if (!used[i] && queuedAt[i] != level) {
                        queuedAt[i] = level;
                        front.add(i);
                    }
                }
            }
        }
    }

    /** The median, since a coefficient that is zero but for rounding makes an absurd offer. */
    private static double median(double[] offers) {
        Arrays.sort(offers);
        return offers[(offers.length - 1) / 2 + (offers.length == 2 && offers[0] < 1e-10 * offers[1] ? 1 : 0)];
    }

    /** Offers each unknown variable the size that matches the row's largest term. Returns whether it has one. */
    private boolean offer(int row, double[] jacobian, double given, Map<Integer, DoubleList> offers, IntList reached) {
        double largest = given;
        for (int k = pattern.start(row); given == 0 && k < pattern.end(row); k++) {
            double term = Math.abs(jacobian[k]) * sizes[pattern.column(k)];
            largest = Double.isFinite(term) ? Math.max(largest, term) : largest;
        }
        for (int k = pattern.start(row); largest > 0 && k < pattern.end(row); k++) {
            int j = pattern.column(k);
            double size = largest / Math.abs(jacobian[k]);
            if (isUnknown(j) && size > 0 && Double.isFinite(size)) {
                if (!offers.containsKey(j)) {
                    reached.add(j);
                }
                offers.computeIfAbsent(j, variable -> new DoubleList()).add(size);
            }
        }
        return largest > 0;
    }
}
