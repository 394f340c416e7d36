package dev.tandem.contract;

import dev.tandem.internal.wiring.Inspector;
import dev.tandem.linalg.LinearSolver;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Problem;
import dev.tandem.solver.Registry;
import dev.tandem.spi.FeasibilityPhase;
import dev.tandem.spi.Filter;
import dev.tandem.spi.HessianModel;
import dev.tandem.spi.LineSearch;
import dev.tandem.spi.MeritFunction;
import dev.tandem.spi.OptimalityPhase;
import dev.tandem.spi.RadiusRule;
import java.util.List;
import java.util.function.Supplier;

/**
 * Puts a part through small cases, and throws an {@link AssertionError} that names the first promise that it breaks.
 * The checks are deterministic, and work under any test framework.
 *
 * <p>A phase or a Hessian model is tried on those of a few small programs that meet the needs that its class declares.
 * If it takes none of them, pass your own: for an optimality phase with a feasible start that is not stationary.
 * A phase that needs another class of problem, such as a bilevel one, is checked by {@link #checkInRun}.
 */
public final class Contracts {
    /** The roles that have a contract. */
    public static final List<Class<?>> ROLES = List.of(
            LineSearch.class,
            Filter.class,
            MeritFunction.class,
            RadiusRule.class,
            FeasibilityPhase.class,
            OptimalityPhase.class,
            HessianModel.class,
            LinearSolver.class);

    private Contracts() {}

    /**
     * Checks a registered part, with its default options and collaborators.
     *
     * @param programs further programs on which to try a phase or a Hessian model
     */
    public static <T> void check(Registry registry, Class<T> role, String name, NonlinearProgram... programs) {
        check(role, "'" + name + "'", new Inspector(registry).factory(role, name), List.of(programs));
    }

    /**
     * Checks a part that you construct yourself.
     *
     * @param part makes a new instance at each call
     * @param programs further programs on which to try a phase or a Hessian model
     */
    public static <T> void check(Class<T> role, Supplier<? extends T> part, NonlinearProgram... programs) {
        check(role, part.get().getClass().getName(), part, List.of(programs));
    }

    /**
     * Checks a registered feasibility or optimality phase on each task that it is given while a recipe solves a problem
     * of any class. It must be called, keep the promises that hold for every task, and lead to a solution. Whether its
     * steps go downhill and stay near the tangent set is left to the other checks.
     */
    public static void checkInRun(Registry registry, Class<?> role, String name, String recipe, Problem<?> problem) {
        WatchedRun run = new WatchedRun(registry, role, name, recipe);
        blame("'" + name + "'", role, () -> run.solve(problem));
    }

    private static void check(Class<?> role, String name, Supplier<?> part, List<NonlinearProgram> programs) {
        if (!ROLES.contains(role)) {
            throw new InvalidInputException(role.getSimpleName() + " has no contract; these have: "
                    + String.join(", ", ROLES.stream().map(Class::getSimpleName).toList()));
        }
        blame(name, role, () -> {
            if (role == LineSearch.class) {
                LineSearchContract.check(() -> (LineSearch) part.get());
            } else if (role == Filter.class) {
                AcceptanceContract.checkFilter((Filter) part.get());
            } else if (role == MeritFunction.class) {
                AcceptanceContract.checkMerit(() -> (MeritFunction) part.get());
            } else if (role == RadiusRule.class) {
                RadiusContract.check((RadiusRule) part.get());
            } else if (role == FeasibilityPhase.class) {
                FeasibilityContract.check(() -> (FeasibilityPhase) part.get(), programs);
            } else if (role == OptimalityPhase.class) {
                OptimalityContract.check(() -> (OptimalityPhase) part.get(), programs);
            } else if (role == HessianModel.class) {
                HessianContract.check((HessianModel) part.get(), programs);
            } else {
                LinearSolverContract.check((LinearSolver) part.get());
            }
        });
    }

    private static void blame(String name, Class<?> role, Runnable check) {
        String subject = name + " breaks the contract of " + role.getSimpleName() + ": ";
        try {
            check.run();
        } catch (Breach breach) {
            throw new AssertionError(subject + breach.getMessage(), breach);
        } catch (RuntimeException thrown) {
            throw new AssertionError(subject + "it threw " + thrown, thrown);
        }
    }
}
