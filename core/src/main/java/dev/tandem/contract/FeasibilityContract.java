package dev.tandem.contract;

import static dev.tandem.contract.Breach.require;

import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.Iterate;
import dev.tandem.spi.Restoration;
import dev.tandem.spi.RestorationTask;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** One task for a feasibility phase, which watches how it is done. */
final class FeasibilityContract implements RestorationTask {
    private static final int BUDGET = 500;
    private static final double REDUCTION = 0.01;
    private static final double ROUNDING = 1e-11;

    private final String name;
    private final Iterate current;
    private final Iterate restored;
    private final double target;
    private final int budget;
    private int steps;

    private FeasibilityContract(NonlinearProgram program, double reduction, int budget) {
        name = program.name();
        current = new Iterate(Programs.formulate(program));
        restored = Programs.copy(current);
        target = reduction * current.infeasibility();
        this.budget = budget;
    }

    static void check(Supplier<FeasibilityPhase> part, List<NonlinearProgram> own) {
        for (NonlinearProgram program : Programs.suiting(part.get(), false, own)) {
            require(
                    new FeasibilityContract(program, REDUCTION, BUDGET).run(part.get()) == Restoration.RESTORED,
                    "it must lower the infeasibility a hundredfold in " + BUDGET + " iterations",
                    program.name());
            new FeasibilityContract(program, -1, 1).run(part.get()); // never satisfied, and ended at once
        }
        NonlinearProgram infeasible = Programs.infeasible();
        if (Programs.suits(part.get(), infeasible)) {
            new FeasibilityContract(infeasible, REDUCTION, BUDGET).run(part.get());
        }
    }

    private Restoration run(FeasibilityPhase phase) {
        return watch(phase, this, name);
    }

    /** Holds a phase to what it promises for any task. */
    static Restoration watch(FeasibilityPhase phase, RestorationTask task, String name) {
        Iterate current = task.current();
        Iterate restored = task.restored();
        Iterate before = Programs.copy(current);
        Restoration outcome = phase.restore(task);
        require(Programs.same(before, current), "it must leave the current point as it is", name);
        before.moveTo(restored.x());
        require(
                Arrays.equals(before.x(), restored.x()) && Arrays.equals(before.constraints(), restored.constraints()),
                "it must move the restored point by moveTo or copyFrom, and not write into x()",
                name);
        require(Double.isFinite(restored.infeasibility()), "it must end where the constraints are defined", name);
        boolean feasible = restored.infeasibility() <= ROUNDING * Math.max(1, Vectors.maxNorm(restored.x()));
        require(
                outcome != Restoration.RESTORED || task.isSatisfied() || feasible,
                "RESTORED must mean that the task is satisfied",
                name);
        return outcome;
    }

    @Override
    public Iterate current() {
        return current;
    }

    @Override
    public Iterate restored() {
        return restored;
    }

    @Override
    public boolean isSatisfied() {
        return restored.infeasibility() <= target;
    }

    @Override
    public boolean proceed() {
        require(steps < budget, "it must end once proceed() returns false", name);
        return ++steps < budget;
    }
}
