package dev.tandem.contract;

import static dev.tandem.contract.Breach.require;

import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.TangentTask;
import java.util.List;
import java.util.function.Supplier;

/** One request to an optimality phase, at a feasible point that is not stationary. */
record OptimalityContract(Iterate from, double radius, int rejections, double[] step, double[] multipliers)
        implements TangentTask {
    private static final double ROUNDING = 1e-8;

    static void check(Supplier<OptimalityPhase> part, List<NonlinearProgram> own) {
        for (NonlinearProgram program : Programs.suiting(part.get(), true, own)) {
            OptimalityPhase phase = part.get();
            Iterate from = new Iterate(Programs.formulate(program));
            int rejections = 0;
            boolean stepped = false;
            for (double radius : new double[] {Double.POSITIVE_INFINITY, 0.1, 0.01, 0.001}) {
                stepped |= new OptimalityContract(
                                from,
                                radius,
                                rejections++,
                                new double[from.x().length],
                                from.multipliers().clone())
                        .run(phase, program.name() + ", radius " + radius);
            }
            require(stepped, "it must have a step within some radius", program.name());
        }
    }

    /** Holds a phase to what it promises for any task, and returns its prediction. */
    static double watch(OptimalityPhase phase, TangentTask task, String name) {
        Iterate from = task.from();
        Iterate before = Programs.copy(from);
        double predicted = phase.propose(task);
        require(Programs.same(before, from), "it must leave the restored point as it is", name);
        if (Double.isNaN(predicted)) {
            return predicted;
        }
        double[] step = task.step();
        require(
                Vectors.isFinite(step) && Vectors.isFinite(task.multipliers()),
                "step and multipliers must be finite",
                name);
        Formulation problem = from.problem();
        for (int j = 0; j < step.length; j++) {
            double reached = from.x()[j] + step[j];
            require(
                    reached >= problem.lower()[j] - ROUNDING && reached <= problem.upper()[j] + ROUNDING,
                    "the step must keep the point within its bounds",
                    name);
            require(
                    j >= step.length - problem.slacks() || Math.abs(step[j]) <= task.radius() * (1 + ROUNDING),
                    "the step must lie within the radius",
                    name);
        }
        return predicted;
    }

    /** Returns whether the phase had a step. */
    private boolean run(OptimalityPhase phase, String name) {
        double predicted = watch(phase, this, name);
        if (Double.isNaN(predicted)) {
            return false;
        }
        require(Vectors.maxNorm(step) > 0, "a zero step must mean that the point is stationary", name);
        Formulation problem = from.problem();
        double[] gradient = new double[step.length];
        from.lagrangianGradient(1, multipliers, gradient);
        require(
                predicted > 0 && Vectors.dot(gradient, step) < 0,
                "the step must lower the Lagrangian, and say so",
                name);
        double[] change = new double[problem.rows()];
        problem.jacobianPattern().multiply(from.jacobian(), step, change);
        require(
                Vectors.norm(change) <= 0.1 * Vectors.norm(from.jacobian()) * Vectors.norm(step),
                "the step must stay near the linearised constraints",
                name);
        return true;
    }

    @Override
    public boolean isAcceptable(double predictedDecrease) {
        return predictedDecrease > 0;
    }

    @Override
    public boolean isInterrupted() {
        return false;
    }
}
