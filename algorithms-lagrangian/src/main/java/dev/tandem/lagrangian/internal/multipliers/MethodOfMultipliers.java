package dev.tandem.lagrangian.internal.multipliers;

import dev.tandem.box.BoxMinimizer;
import dev.tandem.box.BoxStop;
import dev.tandem.driver.ProgramDriver;
import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.InnerCriterion;
import dev.tandem.lagrangian.PenaltyUpdate;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Form;
import dev.tandem.run.ProgramRun;
import java.util.ArrayList;
import java.util.List;

/** The driver: minimise the augmented Lagrangian within the bounds, update its parameters, and repeat. */
public final class MethodOfMultipliers extends ProgramDriver {
    static final Option<Boolean> SCALING =
            Option.flag("scaling", true, "scale the objective and the rows by their gradients at the start");
    static final Option<Boolean> RETREAT =
            Option.flag("retreat", true, "discard the point to which an unbounded subproblem has led");

    /** The safeguard on the estimates (Castelani et al., 2009, algorithm 2.1). */
    private static final double LARGEST_MULTIPLIER = 1e20;

    private final Options options;
    private final InnerCriterion criterion;
    private final PenaltyUpdate penaltyUpdate;
    private final ProximalTerm proximalTerm;
    private final Corrector corrector;
    private final BoxMinimizer minimizer;

    public MethodOfMultipliers(
            Options options,
            @Collaborator("decreasing") InnerCriterion criterion,
            @Collaborator("residual-progress") PenaltyUpdate penaltyUpdate,
            @Collaborator("none") ProximalTerm proximalTerm,
            @Collaborator("none") Corrector corrector,
            @Collaborator("newton") BoxMinimizer minimizer) {
        this.options = options;
        this.criterion = criterion;
        this.penaltyUpdate = penaltyUpdate;
        this.proximalTerm = proximalTerm;
        this.corrector = corrector;
        this.minimizer = minimizer;
    }

    @Override
    protected Form form(NonlinearProgram program) {
        return Form.PLAIN.withScaling(options.get(SCALING));
    }

    @Override
    protected StopReason iterate(ProgramRun run) {
        AugmentedLagrangian function = new AugmentedLagrangian(run.start());
        if (run.report("", function.point) <= run.monitor().tolerance()) {
            return StopReason.CONVERGED;
        }
        if (run.monitor().mustStop()) {
            return run.monitor().limit();
        }
        InnerLoop inner = new InnerLoop(function, minimizer, criterion, run.monitor());
        Ending ending = new Ending(run);
        double[] start = function.center.clone();
        function.penalty = penaltyUpdate.first(function.point);
        function.value(start);
        proximalTerm.start(inner);
        while (true) {
            function.proximalWeight = proximalTerm.weight(function.penalty);
            BoxStop stop = inner.minimizeFrom(start);
            boolean adopted = proximalTerm.adopts(inner) && !(inner.isUnbounded() && options.get(RETREAT));
            StopReason reason = ending.after(inner, stop, adopted, report(run, inner, adopted));
            if (reason != null) {
                return reason;
            }
            double penalty = penaltyUpdate.next(inner);
            if (adopted) {
                Vectors.assign(start, function.point.x());
                corrector.correct(inner, function.center, function.estimates);
                safeguard(function.estimates);
            }
            function.penalty = penalty;
        }
    }

    private static void safeguard(double[] estimates) {
        for (int i = 0; i < estimates.length; i++) {
            estimates[i] = Vectors.clamp(estimates[i], -LARGEST_MULTIPLIER, LARGEST_MULTIPLIER);
        }
    }

    private double report(ProgramRun run, InnerLoop inner, boolean adopted) {
        List<Detail> details = new ArrayList<>();
        details.add(new Detail("penalty", inner.penalty()));
        details.add(new Detail("gamma", inner.proximalWeight()));
        details.add(new Detail("steps", inner.steps()));
        details.addAll(criterion.details());
        return run.report(adopted ? "" : "discarded", inner.point(), details.toArray(new Detail[0]));
    }
}
