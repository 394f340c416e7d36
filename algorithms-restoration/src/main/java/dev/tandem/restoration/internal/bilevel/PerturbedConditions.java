package dev.tandem.restoration.internal.bilevel;

import dev.tandem.internal.bilevel.BranchSearch;
import dev.tandem.internal.bilevel.Levels;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.restoration.internal.subproblem.EqualityFormulation;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import java.util.Arrays;

/** A bilevel program's single-level form, with ξ in place of 0 in each complementarity row. */
final class PerturbedConditions extends EqualityFormulation {

    private final Formulation plain;
    private final Levels levels;
    private double perturbation;

    PerturbedConditions(Formulation plain) {
        super(plain.lower().clone(), plain.upper().clone(), plain.start(), plain.rows());
        this.plain = plain;
        levels = plain.origin(Levels.class).orElseThrow();
    }

    static PerturbedConditions of(Iterate point) {
        return (PerturbedConditions) point.problem();
    }

    Levels levels() {
        return levels;
    }

    double perturbation() {
        return perturbation;
    }

    /** Changes ξ, and makes a point forget the values that it had under the old one. */
    void perturb(double xi, Iterate point) {
        perturbation = xi;
        point.moveTo(point.x());
    }

    /** Closes a variable's bounds on a value, until it is released. */
    void hold(int column, double value) {
        lower()[column] = value;
        upper()[column] = value;
    }

    void release(int column) {
        lower()[column] = plain.lower()[column];
        upper()[column] = plain.upper()[column];
    }

    @Override
    public void constraints(double[] x, double[] values) {
        plain.constraints(x, values);
        for (Levels.Pair pair : levels.pairs()) {
            values[pair.row()] -= perturbation;
        }
    }

    /** The row of a degenerate pair vanishes. What rounding leaves of it would tie the step to one branch. */
    @Override
    public void jacobian(double[] x, double[] values) {
        plain.jacobian(x, values);
        SparsePattern pattern = jacobianPattern();
        for (Levels.Pair pair : levels.pairs()) {
            if (BranchSearch.isDegenerate(pair, x)) {
                Arrays.fill(values, pattern.start(pair.row()), pattern.end(pair.row()), 0);
            }
        }
    }

    @Override
    public double objective(double[] x) {
        return plain.objective(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        plain.gradient(x, gradient);
    }

    @Override
    public SparsePattern jacobianPattern() {
        return plain.jacobianPattern();
    }

    @Override
    public SparsePattern hessianPattern() {
        return plain.hessianPattern();
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] multipliers, double[] values) {
        plain.hessian(x, objectiveWeight, multipliers, values);
    }

    @Override
    public boolean hasSecondDerivatives() {
        return plain.hasSecondDerivatives();
    }

    @Override
    public int slacks() {
        return plain.slacks();
    }
}
