package dev.tandem.restoration.internal.subproblem;

import dev.tandem.internal.control.Simulator;
import dev.tandem.internal.control.Transcription;
import dev.tandem.internal.math.Vectors;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;

/** Gives an iterate the states that follow from its controls, parameters and initial states. */
public final class Shooting {
    private final Simulator simulator;
    private final int[] columns;
    private final double[] all;
    private final double[] free;

    public Shooting(Formulation problem, Transcription layout) {
        simulator = new Simulator(layout);
        columns = layout.freeColumns();
        all = layout.newPoint();
        free = new double[problem.variables()];
    }

    /** Returns false, and leaves the point as it is, if the states blow up. */
    public boolean integrate(Iterate point) {
        Vectors.assign(free, point.x());
        for (int j = 0; j < columns.length; j++) {
            all[columns[j]] = free[j];
        }
        if (!simulator.simulate(all)) {
            return false;
        }
        for (int j = 0; j < columns.length; j++) {
            free[j] = all[columns[j]];
        }
        point.moveTo(free);
        return true;
    }
}
