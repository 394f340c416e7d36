package dev.tandem.lagrangian.internal.primaldual;

import dev.tandem.driver.ProgramDriver;
import dev.tandem.internal.math.Vectors;
import dev.tandem.lagrangian.internal.barrier.PrimalDual;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Form;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.HessianModel;
import dev.tandem.spi.LineSearch;
import java.util.Arrays;

/** The driver: outer Newton steps on Φ = 0, each followed by inner steps until ‖Φ‖ is small enough. */
public final class PrimalDualLagrangian extends ProgramDriver {
    static final Option<Boolean> DETECTION = Option.flag(
                    "detection", true, "lower the objective's weight ρ while the violation does not fall")
            .from("the flag F in Tran (2018), algorithms 1 and 3");
    static final Option<Boolean> RELAX_PENALTY = Option.flag(
                    "relax-penalty", true, "raise σ after an inner step that had to be shortened")
            .from("Tran (2018), section 4.1");
    static final Option<Boolean> NEWTON_START = Option.flag(
                    "newton-start", false, "without bounds, begin with a plain Newton step from y = 1")
            .from("Tran (2018), section 3.4");
    static final Option<Boolean> SAFEGUARDS = Option.flag(
            "safeguards", true, "undo outer steps that fail and go uphill, and correct and limit the inner ones");
    static final Option<Boolean> SCALING =
            Option.flag("scaling", true, "scale the objective and the rows by their gradients at the start");

    static final Option<Boolean> NATURAL_UNITS = Option.flag(
            "natural-units", false, "scale the variables too, by sizes that the model implies, and not by gradients");

    private static final double BOUND_PUSH = 1e-2;
    /** The merit function may have no minimum until the parameters change. */
    private static final int MOST_INNER_STEPS = 30;
    /** The most outer iterations in a row whose inner steps are lost in rounding. */
    private static final int MOST_STALLS = 8;

    private final Options options;
    private final ParameterRule rule;
    private final LineSearch lineSearch;
    private final HessianModel hessianModel;
    private final LinearSolver linearSolver;

    public PrimalDualLagrangian(
            Options options,
            @Collaborator("interior") ParameterRule rule,
            @Collaborator("armijo") LineSearch lineSearch,
            @Collaborator("automatic") HessianModel hessianModel,
            @Collaborator("sparse-ldl") LinearSolver linearSolver) {
        this.options = options;
        this.rule = rule;
        this.lineSearch = lineSearch;
        this.hessianModel = hessianModel;
        this.linearSolver = linearSolver;
    }

    @Override
    protected Form form(NonlinearProgram program) {
        return Form.EQUALITIES
                .withScaling(options.get(SCALING))
                .withNaturalUnits(options.get(SCALING) && options.get(NATURAL_UNITS) && hessianModel.worksInAnyUnits())
                .withInteriorPush(BOUND_PUSH);
    }

    @Override
    protected StopReason iterate(ProgramRun run) {
        PrimalDualMethod method = start(run);
        Parameters parameters = method.conditions.parameters;
        Reporter reporter = new Reporter(run, method);
        int mostInnerSteps = options.get(SAFEGUARDS) ? MOST_INNER_STEPS : Integer.MAX_VALUE;
        int stalls = 0;
        StopReason stop = reporter.report("");
        while (stop == null) {
            if (method.conditions.infeasibility() <= run.monitor().tolerance()) {
                parameters.detecting = false;
            }
            if (!parameters.detecting && parameters.hasLostObjective()) {
                method.restoreObjective();
            }
            boolean done = false;
            if (method.outerStep()) {
                stop = reporter.report("");
                done = method.isCentered();
            }
            boolean moving = true;
            for (int i = 0; stop == null && !done && moving && i < mostInnerSteps; i++) {
                moving = method.innerStep();
                stop = reporter.report("inner");
                done = method.isCentered();
            }
            stalls = moving ? 0 : stalls + 1;
            if (stop == null && stalls == MOST_STALLS) {
                stop = reporter.stalled();
            }
        }
        return stop;
    }

    private PrimalDualMethod start(ProgramRun run) {
        Formulation problem = run.problem();
        PrimalDualMethod method =
                new PrimalDualMethod(problem, options, rule, lineSearch, hessianModel.create(problem), linearSolver);
        PrimalDual state = method.conditions.state;
        state.moveTo(problem.start());
        Vectors.assign(state.y(), run.start().multipliers());
        Arrays.fill(state.z, 1);
        if (Vectors.maxNorm(state.y()) == 0) {
            if (options.get(NEWTON_START) && state.z.length == 0) {
                method.takeNewtonStep();
            } else {
                method.estimateMultipliers();
            }
        }
        method.conditions.parameters.detecting = options.get(DETECTION);
        rule.start(method.conditions);
        return method;
    }
}
