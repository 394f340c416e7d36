package dev.tandem.run;

import dev.tandem.problem.Outcome;
import dev.tandem.problem.Problem;

/**
 * The loop of a family of methods. Like a part, it gets its options and collaborators through its constructor, and is
 * created anew for each solve.
 *
 * @param <P> the class of problems that it solves; implementations must name it, so that the registry can read it
 * @param <R> that class's answer
 */
public interface Driver<P extends Problem<R>, R extends Outcome> {
    /** Runs the method, reporting to the monitor. The answer comes from its class's {@code assess}. */
    R solve(P problem, Monitor monitor);
}
