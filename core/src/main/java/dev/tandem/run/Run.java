package dev.tandem.run;

import dev.tandem.spi.Iterate;

/** A loop's link to the user's problem: it reports points here, and learns whether they solve that problem. */
public interface Run {
    /** The run's tolerances and limits. */
    Monitor monitor();

    /**
     * Reports the starting point, and then each iteration.
     *
     * @param phase empty for an ordinary iteration
     * @return the point's largest residual on the user's problem, to be held against the monitor's tolerance
     */
    double report(String phase, Iterate point, Detail... details);

    /** As {@link #report}, for a method that must not ask for derivatives here. */
    void reportWithoutDerivatives(String phase, Iterate point, Detail... details);

    /** As {@link #report}, without counting an iteration: for the last point with better multipliers, say. */
    double residual(Iterate point);
}
