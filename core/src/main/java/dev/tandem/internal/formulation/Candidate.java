package dev.tandem.internal.formulation;

/** A point in the user's terms that a run may return. */
final class Candidate {
    private static final double TIE = 1e-4;

    final double[] x;
    final double[] duals;
    /** 0 for an acceptable solution, 1 for a feasible point, 2 for any other, 3 for an undefined one or none. */
    private int tier = 3;

    private double measure = Double.POSITIVE_INFINITY;

    Candidate(double[] start, int rows) {
        x = start.clone();
        duals = new double[rows];
    }

    /** Ranks solutions by residual, feasible points by the objective to minimise, and the rest by violation. */
    void rank(double objective, double violation, double feasibility, double residual, double acceptable) {
        if (!Double.isFinite(objective + violation)) {
            tier = 3;
        } else {
            tier = residual <= acceptable ? 0 : feasibility <= acceptable ? 1 : 2;
        }
        // Between feasible points whose objectives differ only by rounding, the residual decides.
        double doubt = TIE * Math.abs(objective) * (residual < 1 ? residual : 1);
        measure = tier == 0 ? residual : tier == 1 ? objective + doubt : violation;
    }

    /** Lets any later point take this one's place. */
    void forget() {
        tier = 3;
    }

    boolean isFeasible() {
        return tier <= 1;
    }

    boolean isDefined() {
        return tier < 3;
    }

    void keepBetter(Candidate other) {
        if (other.tier < tier || (other.tier == tier && other.isDefined() && other.measure <= measure)) {
            System.arraycopy(other.x, 0, x, 0, x.length);
            System.arraycopy(other.duals, 0, duals, 0, duals.length);
            tier = other.tier;
            measure = other.measure;
        }
    }
}
