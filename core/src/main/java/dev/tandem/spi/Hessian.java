package dev.tandem.spi;

import dev.tandem.linalg.SparsePattern;
import java.util.List;

/** The Hessian of a Lagrangian, as a sparse matrix plus a few terms of rank one. Arrays are shared, not copied. */
public interface Hessian {
    /** Moves to the Hessian of {@code objectiveWeight} f + λᵀc at a point. An approximation learns from the move. */
    void update(Iterate point, double objectiveWeight, double[] multipliers);

    /** The sparse part's lower triangle. It never changes. */
    SparsePattern pattern();

    /** The sparse part's entries, in the order of its pattern. */
    double[] values();

    /** The terms of rank one. Their number and signs never change; an unused one has a zero vector. */
    default List<RankOne> lowRank() {
        return List.of();
    }

    /** Whether these are true second derivatives, so that negative curvature is real. */
    default boolean isExact() {
        return false;
    }

    /** Sets {@code result} to H v. */
    default void multiply(double[] v, double[] result) {
        int n = pattern().rows();
        pattern().multiplySymmetric(values(), v, result);
        for (RankOne term : lowRank()) {
            double[] u = term.vector();
            double product = 0;
            for (int j = 0; j < n; j++) {
                product += u[j] * v[j];
            }
            product *= term.sign();
            for (int j = 0; j < n; j++) {
                result[j] += product * u[j];
            }
        }
    }

    /** The matrix {@code sign} u uᵀ, with a sign of +1 or −1. */
    record RankOne(int sign, double[] vector) {}
}
