package dev.tandem.equilibrium;

import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.verdict.ComplementarityCheck;
import dev.tandem.internal.verdict.Jacobians;
import dev.tandem.internal.verdict.StartedBox;
import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import java.util.Locale;

/**
 * The answer to a linear or mixed complementarity problem: the best point of the run, whatever its status. Methods
 * that return an array return a copy.
 */
public final class ComplementarityResult implements Outcome {

    private final ComplementarityProblem problem;
    private final RunSummary run;
    private final double[] x;
    private final double[] f;
    private final double naturalResidual;
    private final double residual;
    private final Status status;

    /**
     * Judges a point.
     *
     * @param residualAsProgram the residual of the point on an equivalent program, or infinity
     */
    ComplementarityResult(ComplementarityProblem problem, double[] point, RunSummary run, double residualAsProgram) {
        this.problem = problem;
        this.run = run;
        x = problem.box().project(point);
        f = new double[x.length];
        Mapping mapping = problem.newMapping();
        mapping.evaluate(x, f);
        naturalResidual = problem.naturalResidual(x, f);
        double own = naturalResidual > 0 ? measure(mapping) : naturalResidual;
        residual = Math.min(own, residualAsProgram);
        status = Status.decide(run, residual, false);
    }

    /** Judges a point, moved within the bounds, by evaluating F there. */
    public static ComplementarityResult assess(ComplementarityProblem problem, double[] x, RunSummary run) {
        return new ComplementarityResult(problem, x, run, Double.POSITIVE_INFINITY);
    }

    private double measure(Mapping mapping) {
        StartedBox box = new StartedBox(problem.lower(), problem.upper(), problem.start());
        SparseMatrix jacobian = problem.hasPattern()
                ? Jacobians.of(mapping.jacobianPattern(), mapping::jacobian, x)
                : Jacobians.byDifferences(mapping::evaluate, x, f, box);
        ComplementarityCheck check = new ComplementarityCheck(mapping::evaluate, box, problem::isEquation);
        return Vectors.maxNorm(check.residuals(x, f, jacobian));
    }

    /** The problem that was solved; a linear one in its general form. */
    public ComplementarityProblem problem() {
        return problem;
    }

    @Override
    public Status status() {
        return status;
    }

    /** The natural residual, since the problem has no objective. */
    @Override
    public double objective() {
        return naturalResidual;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    /** The variables' values. */
    public double[] values() {
        return x.clone();
    }

    /** F(x); for a linear problem, w = Qx + c. */
    public double[] functionValues() {
        return f.clone();
    }

    /**
     * What is held against the tolerance. It has no unit: in each pair it is the smaller of Fᵢ relative to its terms,
     * and the distance of xᵢ from its bound relative to a move that would matter.
     */
    public double residual() {
        return residual;
    }

    /** See {@link ComplementarityProblem#naturalResidual}. It is in the user's units, so it decides nothing. */
    public double naturalResidual() {
        return naturalResidual;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; natural residual %.3g after %d iterations of %s",
                message(),
                naturalResidual,
                iterations(),
                algorithm());
    }
}
