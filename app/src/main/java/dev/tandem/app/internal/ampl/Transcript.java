package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.solve.Attempt;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Status;
import dev.tandem.run.IterationListener;
import dev.tandem.solver.Solver;

/** What one call prints, on the console or in a file. */
interface Transcript extends IterationListener {
    void begin(Problem<?> problem, Solver solver);

    void end(Attempt attempt);

    /** Reports a model that was judged as soon as it was read. */
    void end(Status status, String reason);
}
