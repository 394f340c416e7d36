package dev.tandem.internal.expression.kinks;

import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;

/** A program's start within its bounds, and whether its functions are defined there. */
final class Starts {
    /** How far inside a bound an interior start lies, relative to the variable's size. */
    private static final double MARGIN = 0.01;

    private Starts() {}

    static double[] projected(NonlinearProgram program) {
        double[] x = program.start();
        Vectors.project(x, program.lower(), program.upper());
        return x;
    }

    /** The start with each variable that is on a bound moved off it. */
    static double[] interior(NonlinearProgram program) {
        double[] x = projected(program);
        double[] lower = program.lower();
        double[] upper = program.upper();
        double[] nominal = program.nominalSizes();
        for (int j = 0; j < x.length; j++) {
            double width = upper[j] - lower[j];
            double size = nominal[j] > 0 ? nominal[j] : (Double.isFinite(width) ? width : Math.abs(x[j]));
            double move = MARGIN * Math.min(width, size > 0 ? size : 1); // only a lone bound at 0 suggests no size
            x[j] += x[j] == lower[j] ? move : (x[j] == upper[j] ? -move : 0);
        }
        return x;
    }

    static boolean hasFiniteValues(NonlinearProgram program) {
        double[] x = projected(program);
        Evaluator functions = program.newEvaluator();
        double[] rows = new double[program.rows()];
        functions.constraints(x, rows);
        return Vectors.isFinite(rows) && Double.isFinite(functions.objective(x));
    }

    static boolean hasFiniteSlopes(NonlinearProgram program) {
        double[] x = projected(program);
        Evaluator functions = program.newEvaluator();
        double[] gradient = new double[x.length];
        double[] jacobian = new double[functions.jacobianPattern().size()];
        functions.gradient(x, gradient);
        functions.jacobian(x, jacobian);
        return Vectors.isFinite(gradient) && Vectors.isFinite(jacobian);
    }
}
