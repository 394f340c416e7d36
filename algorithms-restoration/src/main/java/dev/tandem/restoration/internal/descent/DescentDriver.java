package dev.tandem.restoration.internal.descent;

import dev.tandem.box.BoxMinimizer;
import dev.tandem.box.BoxStop;
import dev.tandem.box.BoxTest;
import dev.tandem.driver.ProgramDriver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Form;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Needs;

/** Runs a bound-constrained minimiser as a method in its own right. */
public final class DescentDriver extends ProgramDriver {
    static final Need NO_CONSTRAINTS = Needs.NO_CONSTRAINTS;

    private final BoxMinimizer minimizer;
    private boolean converged;

    public DescentDriver(@Collaborator("supermemory-gradient") BoxMinimizer minimizer) {
        this.minimizer = minimizer;
    }

    @Override
    protected Form form(NonlinearProgram program) {
        return Form.PLAIN;
    }

    @Override
    protected StopReason iterate(ProgramRun run) {
        LagrangianFunction function = new LagrangianFunction(run.problem());
        BoxTest test = (x, value, subgradient) -> {
            converged = run.report("", function.point()) <= run.monitor().tolerance();
            return converged || run.monitor().mustStop();
        };
        BoxStop stop = minimizer.create(function).minimize(run.problem().start().clone(), test);
        return switch (stop) {
            case SATISFIED -> converged ? StopReason.CONVERGED : run.monitor().limit();
            case STALLED -> StopReason.STALLED;
            case UNBOUNDED -> StopReason.DIVERGED;
            case ITERATION_LIMIT -> StopReason.ITERATION_LIMIT;
            case UNDEFINED -> StopReason.NUMERICAL_FAILURE;
        };
    }
}
