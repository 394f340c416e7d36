package dev.tandem.restoration.internal.descent;

import dev.tandem.driver.ProgramDriver;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.StopReason;
import dev.tandem.restoration.internal.subproblem.DenseModels;
import dev.tandem.run.Form;
import dev.tandem.run.ProgramRun;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.Needs;
import java.util.List;

/**
 * Ordinary quasilinearisation: x ← x − H⁻¹g, with no safeguard. It may go uphill, which no minimiser part may, and it
 * is drawn to any stationary point.
 */
public final class PureNewton extends ProgramDriver {
    static final List<Need> NEEDS = List.of(Needs.NO_CONSTRAINTS, Needs.NO_BOUNDS, DenseModels.FEW_VARIABLES);
    static final Option<Boolean> DIFFERENCES = SubspaceSearch.DIFFERENCES;

    private final boolean differences;

    public PureNewton(Options options) {
        differences = options.get(DIFFERENCES);
    }

    @Override
    protected Form form(NonlinearProgram program) {
        return Form.PLAIN;
    }

    @Override
    protected StopReason iterate(ProgramRun run) {
        int n = run.problem().variables();
        SubspaceNewton newton = new SubspaceNewton(new LagrangianFunction(run.problem()), differences);
        double[][] axes = new double[n][n];
        for (int j = 0; j < n; j++) {
            axes[j][j] = 1;
        }
        Iterate point = run.start();
        Iterate trial = run.start();
        while (!(run.report("", point) <= run.monitor().tolerance())) {
            if (run.monitor().mustStop()) {
                return run.monitor().limit();
            }
            double[] step = newton.step(point.x(), axes, point.gradient());
            do {
                if (!Vectors.isFinite(step) || Vectors.maxNorm(step) <= Vectors.EPSILON * Vectors.maxNorm(point.x())) {
                    return StopReason.STALLED;
                }
                trial.moveTo(point, 1, step);
                Vectors.scale(step, 0.5);
            } while (!Double.isFinite(trial.objective()));
            point.copyFrom(trial);
        }
        return StopReason.CONVERGED;
    }
}
