package dev.tandem.restoration.internal.tangent;

import dev.tandem.internal.formulation.FormulationNeeds;
import dev.tandem.internal.math.Vectors;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.qp.QuadraticSolver;
import dev.tandem.restoration.internal.subproblem.StepProgram;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.HessianModel;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.TangentTask;
import org.jspecify.annotations.Nullable;

/** Minimises a quadratic model of the Lagrangian on the tangent set, within the bounds and the radius. */
public final class TangentNewton implements OptimalityPhase {
    static final Need JACOBIAN = FormulationNeeds.JACOBIAN;

    /** An indefinite model needs some radius, so an infinite one becomes this multiple of the point's size. */
    private static final double REACH = 1e3;

    private final HessianModel hessianModel;
    private final QuadraticSolver solver;
    private @Nullable StepProgram model;

    public TangentNewton(
            @Collaborator("automatic") HessianModel hessianModel, @Collaborator("crossover") QuadraticSolver solver) {
        this.hessianModel = hessianModel;
        this.solver = solver;
    }

    static double finiteRadius(TangentTask task) {
        return task.radius() < Double.POSITIVE_INFINITY
                ? task.radius()
                : REACH * Math.max(1, Vectors.maxNorm(task.from().x()));
    }

    /** The subproblem at a point, whose rows and bounds the caller poses. */
    StepProgram modelAt(Iterate point) {
        StepProgram at = modelFor(point.problem());
        at.modelAt(point);
        return at;
    }

    private StepProgram modelFor(Formulation problem) {
        if (model == null || !model.isFor(problem)) {
            model = StepProgram.model(solver, problem, hessianModel.create(problem));
        }
        return model;
    }

    @Override
    public double propose(TangentTask task) {
        Iterate from = task.from();
        StepProgram tangent = task.rejections() == 0 ? modelAt(from) : modelFor(from.problem());
        tangent.tangentAt(from);
        tangent.confine(from.x(), finiteRadius(task));
        if (!tangent.findStep(task::isInterrupted)) {
            return Double.NaN;
        }
        Vectors.assign(task.step(), tangent.step());
        Vectors.addScaled(task.multipliers(), 1, tangent.multipliers());
        return tangent.decrease();
    }
}
