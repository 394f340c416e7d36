package dev.tandem.internal.formulation;

import dev.tandem.internal.kkt.KktCheck;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Residuals;
import dev.tandem.nlp.Result;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Detail;
import dev.tandem.run.Form;
import dev.tandem.run.Monitor;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import java.util.Optional;

/** Judges each reported point on the user's program, and keeps the last and the best. */
public final class TrackedRun implements ProgramRun {
    private final NonlinearProgram program;
    private final Monitor monitor;
    private final CountingEvaluator functions;
    private final ProgramFormulation formulation;
    private final KktCheck check;
    private final Candidate last;
    private final Candidate best;
    private double objective;

    public TrackedRun(NonlinearProgram program, Form form, Monitor monitor) {
        this.program = program;
        this.monitor = monitor;
        functions = new CountingEvaluator(program);
        double[] lower = program.lower();
        double[] upper = program.upper();
        double[] projected = program.start();
        Vectors.project(projected, lower, upper);
        double[] jacobian = functions.jacobian(projected);
        check = new KktCheck(
                program.sense().sign(),
                lower,
                upper,
                program.rowLower(),
                program.rowUpper(),
                functions.jacobianPattern(),
                jacobian);
        formulation = new ProgramFormulation(program, functions, form, check);
        double[] start = formulation.toUser(formulation.start());
        last = new Candidate(start, program.rows());
        best = new Candidate(start, program.rows());
    }

    @Override
    public Monitor monitor() {
        return monitor;
    }

    @Override
    public Formulation problem() {
        return formulation;
    }

    @Override
    public Iterate start() {
        Iterate start = new Iterate(formulation);
        double[] duals = program.startDuals().orElse(new double[0]);
        for (int i = 0; i < duals.length; i++) {
            start.multipliers()[i] = duals[i] / formulation.dualFactor(i);
        }
        return start;
    }

    @Override
    public Optional<double[]> startBoundMultipliers() {
        if (!program.isWarmStarted()) {
            return Optional.empty();
        }
        double[] duals = program.startDuals().orElse(new double[0]);
        return Optional.of(
                formulation.boundMultipliers(duals, program.startBoundDuals().orElseThrow()));
    }

    @Override
    public double report(String phase, Iterate point, Detail... details) {
        double residual = residual(point);
        announce(phase, details);
        return residual;
    }

    @Override
    public void reportWithoutDerivatives(String phase, Iterate point, Detail... details) {
        judge(point, false);
        announce(phase, details);
    }

    @Override
    public double residual(Iterate point) {
        return judge(point, true);
    }

    private void announce(String phase, Detail... details) {
        double optimality = Math.max(check.stationarity(), check.complementarity());
        monitor.report(phase, objective, check.violation(), optimality, last.x::clone, details);
    }

    private double judge(Iterate point, boolean withDerivatives) {
        double[] x = last.x;
        System.arraycopy(formulation.toUser(point.x()), 0, x, 0, x.length);
        for (int i = 0; i < last.duals.length; i++) {
            last.duals[i] = point.multipliers()[i] * formulation.dualFactor(i);
        }
        objective = functions.objective(x);
        if (withDerivatives) {
            check.measure(
                    x, objective, functions.constraints(x), functions.gradient(x), functions.jacobian(x), last.duals);
        } else {
            check.measure(x, functions.constraints(x));
        }
        Residuals residuals =
                new Residuals(check.violation(), check.feasibility(), check.stationarity(), check.complementarity());
        double residual = Double.isFinite(objective) ? residuals.largest() : Double.NaN;
        double minimized = program.sense().sign() * objective;
        last.rank(minimized, check.violation(), check.feasibility(), residual, monitor.acceptableTolerance());
        best.keepBetter(last);
        return residual;
    }

    /** Ends a run whose variables are all fixed. */
    public StopReason judgeOnlyPoint() {
        report("", new Iterate(formulation));
        return last.isFeasible() ? StopReason.CONVERGED : StopReason.INFEASIBILITY_STATIONARY;
    }

    /** The result of the run. */
    public Result finish(StopReason reason) {
        // A feasible point seen earlier refutes a verdict of infeasibility.
        boolean lastStands =
                switch (reason) {
                    case CONVERGED -> last.isDefined();
                    case DIVERGED -> last.isFeasible();
                    case INFEASIBILITY_STATIONARY -> last.isDefined() && !best.isFeasible();
                    default -> false;
                };
        Candidate chosen = lastStands ? last : best;
        return Result.assess(program, chosen.x, chosen.duals, monitor.summary(reason), functions.counts());
    }
}
