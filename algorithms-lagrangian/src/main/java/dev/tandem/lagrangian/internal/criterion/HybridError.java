package dev.tandem.lagrangian.internal.criterion;

import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.Subproblem;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;

/** Allows an error that is a fixed share of the proximal step. A hybrid corrector must follow. */
public final class HybridError implements InnerCriterion {
    /** What the error is measured against, from the strictest to the loosest. */
    enum Measure {
        /** ‖x̃ − x̄‖/c, as in the paper's experiments. */
        PRIMAL_STEP,
        /** ‖(x̃ − x̄, ỹ − y)‖/c, as in its theorems. */
        STEP,
        /** The larger of that and the saddle operator's norm, which suits the projection only. */
        STEP_OR_OPERATOR
    }

    static final Option<Double> SIGMA = Option.real(
                    "sigma", 0.9, new Range(0, true, 1, false), "the relative error allowed")
            .from("σ in Humes, Silva and Svaiter (2004)");
    static final Option<Measure> MEASURE =
            Option.choice("measure", Measure.PRIMAL_STEP, "what the error is relative to");

    private final double sigma;
    private final Measure measure;

    public HybridError(Options options) {
        sigma = options.get(SIGMA);
        measure = options.get(MEASURE);
    }

    @Override
    public boolean isMet(Subproblem subproblem) {
        double primal = Vectors.distance(subproblem.point().x(), subproblem.center()) / subproblem.penalty();
        double dual = subproblem.multiplierChange() / subproblem.penalty();
        double size =
                switch (measure) {
                    case PRIMAL_STEP -> primal;
                    case STEP -> Math.hypot(primal, dual);
                    case STEP_OR_OPERATOR -> Math.hypot(Math.max(primal, lagrangianSlope(subproblem)), dual);
                };
        return Vectors.norm(subproblem.subgradient()) <= sigma * size;
    }

    /** The subgradient's norm without the proximal term. */
    private static double lagrangianSlope(Subproblem subproblem) {
        double[] x = subproblem.point().x();
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            double v = subproblem.subgradient()[j]
                    - subproblem.proximalWeight() * (x[j] - subproblem.center()[j]);
            sum += v * v;
        }
        return Math.sqrt(sum);
    }
}
