package dev.tandem.restoration.internal.euler;

import dev.tandem.control.ControlProblem;
import dev.tandem.internal.control.Transcription;
import dev.tandem.part.Need;
import dev.tandem.restoration.internal.subproblem.Shooting;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.Restoration;
import dev.tandem.spi.RestorationTask;
import org.jspecify.annotations.Nullable;

/** Keeps the controls, and integrates the states forward (Kaya and Martínez, 2006, the feasibility phase). */
public final class Simulation implements FeasibilityPhase {
    static final Need CONTROL = Need.of(ControlProblem.class, "a driver for control problems", problem -> true);

    private @Nullable Shooting shooting;

    @Override
    public Restoration restore(RestorationTask task) {
        Iterate restored = task.restored();
        if (shooting == null) {
            Formulation problem = restored.problem();
            shooting = new Shooting(problem, problem.origin(Transcription.class).orElseThrow());
        }
        return shooting.integrate(restored) && restored.progress().isFinite() ? Restoration.RESTORED : undo(task);
    }

    private static Restoration undo(RestorationTask task) {
        task.restored().copyFrom(task.current());
        return Restoration.FAILED;
    }
}
