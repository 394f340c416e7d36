package dev.tandem.restoration.internal.gradient;

import dev.tandem.internal.control.Transcription;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.restoration.internal.projection.Norms;
import dev.tandem.restoration.internal.projection.ParticularSolutions;
import dev.tandem.restoration.internal.projection.Projection;
import dev.tandem.restoration.internal.subproblem.Shooting;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.LineSearch;
import org.jspecify.annotations.Nullable;

/**
 * Damped shooting, the second scheme of Iyer (1970): only the initial states, parameters and controls follow the Newton
 * step, and each trial's states come from integrating the nonlinear equations.
 */
public final class InitialPointUpdate extends NewtonRestoration {
    static final Need SWEEPABLE = ParticularSolutions.SWEEPABLE;

    private @Nullable ShootingLine line;

    public InitialPointUpdate(
            @Collaborator("particular-solutions") Projection projection,
            @Collaborator(value = "halving", prefix = "restoration") LineSearch lineSearch) {
        super(projection, lineSearch);
    }

    @Override
    PenaltyLine newLine(Formulation problem) {
        Transcription transcription = Norms.transcription(problem)
                .orElseThrow(() -> new InvalidInputException("initial-point-update needs " + SWEEPABLE.description()));
        line = new ShootingLine(problem, transcription);
        return line;
    }

    @Override
    boolean prepare(Iterate point) {
        return line != null && line.shooting.integrate(point);
    }

    private static final class ShootingLine extends PenaltyLine {
        private final Shooting shooting;

        ShootingLine(Formulation problem, Transcription transcription) {
            super(problem);
            shooting = new Shooting(problem, transcription);
        }

        @Override
        boolean place(Iterate from, double step, double[] direction) {
            return super.place(from, step, direction) && shooting.integrate(trial());
        }
    }
}
