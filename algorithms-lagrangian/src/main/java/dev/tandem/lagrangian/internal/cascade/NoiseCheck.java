package dev.tandem.lagrangian.internal.cascade;

import dev.tandem.internal.difference.Domain;
import dev.tandem.internal.difference.Noise;
import dev.tandem.internal.difference.UncertainDerivatives;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;

/**
 * Tells whether a program's finite differences are lost in noise. Noise of a share s in a function's change leaves a
 * difference with a relative error of about s^⅔.
 */
final class NoiseCheck {
    /** Differences have about four digits, too few for Newton's method to be worth starting. */
    private static final double HOPELESS = 1e-6;
    /** They have about seven, too few for a solution, which explains why an attempt failed. */
    private static final double HARMFUL = 1e-11;

    private NoiseCheck() {}

    static boolean rulesOutDifferences(NonlinearProgram program) {
        return share(program, program.start()) > HOPELESS;
    }

    static boolean explainsFailureAt(NonlinearProgram program, double[] x) {
        return share(program, x) > HARMFUL;
    }

    private static double share(NonlinearProgram program, double[] point) {
        Evaluator evaluator = program.derivatives() == Derivatives.APPROXIMATE ? program.newEvaluator() : null;
        if (!(evaluator instanceof UncertainDerivatives)) {
            return 0;
        }
        double[] x = point.clone();
        Vectors.project(x, program.lower(), program.upper());
        Domain domain = new Domain(program.lower(), program.upper(), program.start(), program.nominalSizes());
        return Math.max(
                Noise.share((at, value) -> value[0] = evaluator.objective(at), 1, x, domain),
                program.rows() == 0 ? 0 : Noise.share(evaluator::constraints, program.rows(), x, domain));
    }
}
