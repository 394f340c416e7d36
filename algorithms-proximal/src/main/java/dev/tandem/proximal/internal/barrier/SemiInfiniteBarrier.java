package dev.tandem.proximal.internal.barrier;

import dev.tandem.internal.convex.Linearity;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nonsmooth.Linearization;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import dev.tandem.proximal.internal.cut.Certifier;
import dev.tandem.proximal.internal.cut.ConvexOracle;
import dev.tandem.proximal.internal.cut.ConvexResults;
import dev.tandem.proximal.internal.cut.Cut;
import dev.tandem.proximal.internal.cut.CutProgram;
import dev.tandem.run.Detail;
import dev.tandem.run.Driver;
import dev.tandem.run.Monitor;
import java.util.List;

/**
 * Abbe's (2001) barrier method, with one logarithm for the maximum of each family. Every point is strictly feasible for
 * the whole interval, and the gap is about μ for each family, however fine the grid. An iteration is one box.
 */
public final class SemiInfiniteBarrier implements Driver<ConstrainedProblem<Outcome>, Outcome> {
    static final List<Need> NEEDS = List.of(ConvexResults.CONVEX, Linearity.CONVEX_SET);
    static final List<Option<?>> SETTINGS = BarrierSettings.ALL;

    private final BarrierSettings settings;
    private final BoxSolver solver;
    private final PhaseOne phaseOne;

    public SemiInfiniteBarrier(
            Options options,
            @Collaborator("inexact-level-bundle") BoxSolver solver,
            @Collaborator("semi-infinite-phase-one") PhaseOne phaseOne) {
        this.phaseOne = phaseOne;
        settings = new BarrierSettings(options);
        this.solver = solver;
    }

    @Override
    public Outcome solve(ConstrainedProblem<Outcome> problem, Monitor monitor) {
        return new Run(problem, monitor).solve();
    }

    private final class Run {
        private final ConstrainedProblem<?> problem;
        private final Monitor monitor;
        private final ConvexOracle oracle;
        private final BarrierTask task;
        private final double sign;
        private double[] x;
        private List<Linearization> proof = List.of();

        Run(ConstrainedProblem<?> problem, Monitor monitor) {
            this.problem = problem;
            this.monitor = monitor;
            NonlinearProgram program = problem.program();
            oracle = ConvexOracle.of(problem);
            sign = program.sense().sign();
            x = Linearity.boundedStart(program);
            BoxSolver.Box bounds = new BoxSolver.Box(program.lower(), program.upper());
            task = new BarrierTask(oracle::objective, Family.of(oracle), bounds, oracle.affineRows(x, true));
        }

        Outcome solve() {
            ConvexOracle.Sample start = oracle.sample(x);
            if (!start.isFinite()) {
                throw new InvalidInputException(problem.name() + " cannot be evaluated at its start");
            }
            monitor.report("", sign * start.value(), start.violation(), Double.NaN, x::clone);
            if (!meetEqualities() || !phaseOne.find(task, x, settings, monitor)) {
                if (monitor.mustStop()) {
                    return assess(monitor.limit());
                }
                proof = Certifier.proveEmpty(oracle, monitor);
                return assess(proof.isEmpty() ? StopReason.RESTORATION_FAILED : StopReason.INFEASIBILITY_STATIONARY);
            }
            StopReason reason = minimize();
            certify();
            return assess(reason);
        }

        private Outcome assess(StopReason reason) {
            return ConvexResults.assess(problem, oracle, x, proof, monitor.summary(reason));
        }

        private void certify() {
            proof = proof.isEmpty() ? Certifier.prove(oracle, x, monitor) : proof;
        }

        /** Projects the start on the equalities and the bounds. */
        private boolean meetEqualities() {
            List<Cut> cuts = oracle.bounds();
            task.equalities().forEach(cut -> cuts.add(cut.copy()));
            cuts.forEach(cut -> cut.pose(x, 0));
            CutProgram projection = new CutProgram(x.length);
            if (!projection.solve(cuts, 1)) {
                return false;
            }
            x = x.clone();
            Vectors.addScaled(x, 1, projection.step());
            oracle.clamp(x);
            return true;
        }

        private StopReason minimize() {
            BoxWalk walk = new BoxWalk(task, x, settings, solver, monitor);
            BarrierPath path = new BarrierPath(walk, settings, monitor);
            BoxWalk.Observer observer = moved -> {
                x = moved.point();
                monitor.report(
                        "",
                        sign * moved.value(),
                        0,
                        moved.terms() * moved.mu,
                        x::clone,
                        new Detail("mu", moved.mu),
                        new Detail("step", path.step()),
                        new Detail("proximal", path.proximalStep()),
                        new Detail("radius", moved.radius()),
                        new Detail("kept", moved.keptShare()));
                return true;
            };
            return path.follow(observer, () -> {
                certify();
                return assess(StopReason.CONVERGED).status() == Status.OPTIMAL;
            });
        }
    }
}
