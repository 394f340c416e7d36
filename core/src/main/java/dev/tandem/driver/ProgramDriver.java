package dev.tandem.driver;

import dev.tandem.internal.formulation.TrackedRun;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Driver;
import dev.tandem.run.Form;
import dev.tandem.run.Monitor;
import dev.tandem.run.ProgramRun;

/** A loop for nonlinear programs. It reports points and says why it stopped; the status is not its to decide. */
public abstract class ProgramDriver implements Driver<NonlinearProgram, Result> {
    protected ProgramDriver() {}

    /** The shape in which this loop wants a program. */
    protected abstract Form form(NonlinearProgram program);

    /**
     * Runs the method. A loop that has converged, diverged or found the problem infeasible gets its last point
     * returned; any other gets its best.
     */
    protected abstract StopReason iterate(ProgramRun run);

    @Override
    public final Result solve(NonlinearProgram program, Monitor monitor) {
        TrackedRun run = new TrackedRun(program, form(program), monitor);
        return run.finish(run.problem().variables() == 0 ? run.judgeOnlyPoint() : iterate(run));
    }
}
