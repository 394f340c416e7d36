package dev.tandem.nonsmooth;

import dev.tandem.internal.convex.Minorant;
import dev.tandem.nlp.Bounded;
import dev.tandem.nlp.Quantity;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import java.util.List;
import java.util.Locale;

/** The answer to a nonsmooth convex problem, with a certificate recomputed from the user's own functions. */
public final class NonsmoothResult implements Outcome {
    private final NonsmoothProblem problem;
    private final RunSummary run;
    private final long evaluations;
    private final double[] x;
    private final double[] duals;
    private final double[] boundDuals;
    private final double objective;
    private final Certificate certificate;
    private final Status status;

    private NonsmoothResult(
            NonsmoothProblem problem, double[] x, List<Linearization> proof, RunSummary run, long evaluations) {
        this.problem = problem;
        this.run = run;
        this.evaluations = evaluations;
        this.x = x.clone();
        Minorant minorant = new Minorant(problem.program(), problem.program().newEvaluator(), this.x);
        for (Linearization term : proof) {
            minorant.add(term.function(), term.point(), term.weight());
        }
        Minorant.Measures measures = minorant.measure(run.tolerance());
        objective = minorant.objective();
        duals = minorant.duals();
        boundDuals = minorant.boundDuals();
        certificate = new Certificate(measures.gap(), measures.slope(), measures.violation(), measures.residual());
        status = minorant.decide(run, measures, point -> List.of());
    }

    /**
     * Judges a point by evaluating the problem there and at each point of the proof. This is the only way to a result,
     * and so to a status.
     */
    public static NonsmoothResult assess(
            NonsmoothProblem problem, double[] x, List<Linearization> proof, RunSummary run, long evaluations) {
        return new NonsmoothResult(problem, x, proof, run, evaluations);
    }

    public NonsmoothProblem problem() {
        return problem;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public RunSummary run() {
        return run;
    }

    public Certificate certificate() {
        return certificate;
    }

    /** How often the run evaluated the objective with its subgradient. */
    public long evaluations() {
        return evaluations;
    }

    /** A copy of the variables' values. */
    public double[] values() {
        return x.clone();
    }

    /** A copy of the rows' duals: the objective's rate of change with each bound. */
    public double[] duals() {
        return duals.clone();
    }

    /** For each variable, the dual of the bound that holds it, as in {@link dev.tandem.nlp.Result#boundDuals()}. */
    public double[] boundDuals() {
        return boundDuals.clone();
    }

    /** The value of a model's variable, expression or constraint body. */
    public double value(Quantity quantity) {
        return quantity.valueAt(problem.program(), x);
    }

    /** The dual of a model's constraint, or of a variable's bounds. */
    public double dual(Bounded item) {
        return item.dualFrom(problem.program(), duals, boundDuals);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s; objective %.10g, with gap %.2g and slope %.2g, after %d iterations of %s",
                message(),
                objective,
                certificate.gap(),
                certificate.slope(),
                iterations(),
                algorithm());
    }
}
