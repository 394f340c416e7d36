package dev.tandem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Guice;
import dev.tandem.equilibrium.NonnegativeLeastSquares;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nonsmooth.NonsmoothProblem;
import dev.tandem.orthogonal.StiefelProblem;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.part.Role;
import dev.tandem.plugin.Registrar;
import dev.tandem.plugin.TandemPlugin;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Problem;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.Status;
import dev.tandem.problem.StopReason;
import dev.tandem.run.Driver;
import dev.tandem.run.Monitor;
import dev.tandem.solver.Recipe;
import dev.tandem.solver.Registry;
import dev.tandem.solver.Solver;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Wiring, on a toy class of problem whose answer shows which parts and options were used. */
class CompositionTest {
    record Seed(double value) implements Problem<Answer> {
        @Override
        public String name() {
            return "seed";
        }
    }

    record Answer(double objective, Status status, RunSummary run) implements Outcome {}

    @Role("step")
    interface Step extends DoubleUnaryOperator {}

    record Add(Options options) implements Step {
        static final Option<Double> AMOUNT = Option.real("amount", 1, Range.POSITIVE, "what to add");

        @Override
        public double applyAsDouble(double x) {
            return x + options.get(AMOUNT);
        }
    }

    record Times(Options options) implements Step {
        static final Option<Integer> AMOUNT = Option.integer("amount", 2, Range.closed(1, 9), "the factor");

        @Override
        public double applyAsDouble(double x) {
            return x * options.get(AMOUNT);
        }
    }

    static final class Root implements Step {
        static final Need POSITIVE = Need.of(Seed.class, "a positive seed", seed -> seed.value() > 0);

        @Override
        public double applyAsDouble(double x) {
            return Math.sqrt(x);
        }
    }

    static final class Counter implements Step {
        private int calls;

        @Override
        public double applyAsDouble(double x) {
            return ++calls;
        }
    }

    record Injected(Double fromTheApplication) implements Step {
        @Override
        public double applyAsDouble(double x) {
            return fromTheApplication;
        }
    }

    record Circular(Step self) implements Step {
        @Override
        public double applyAsDouble(double x) {
            return x;
        }
    }

    record Chain(
            @Collaborator("add") Step first,
            Step again,
            @Collaborator(value = "add", prefix = "last") Step last) implements Driver<Seed, Answer> {
        @Override
        public Answer solve(Seed seed, Monitor monitor) {
            double value = first.andThen(again).andThen(last).applyAsDouble(seed.value());
            return new Answer(value, Status.OPTIMAL, monitor.summary(StopReason.CONVERGED));
        }
    }

    record Outer(
            @Collaborator(value = "chain", prefix = "inner") Solver inner) implements Driver<Seed, Answer> {
        @Override
        public Answer solve(Seed seed, Monitor monitor) {
            return inner.solve(seed, monitor.nested());
        }
    }

    private static void register(Registrar registrar) {
        registrar.part(Step.class, "add", Add.class, "");
        registrar.part(Step.class, "times", Times.class, "");
        registrar.part(Step.class, "root", Root.class, "");
        registrar.part(Step.class, "counter", Counter.class, "");
        registrar.part(Step.class, "injected", Injected.class, "");
        registrar.part(Step.class, "circular", Circular.class, "");
        registrar.recipe("chain", Chain.class, "").automatic(1);
        registrar.variant("big-chain", "chain", "").set("step.amount", 100);
        registrar.variant("root-chain", "chain", "").set("step", "root").automatic(2);
        registrar.recipe("outer", Outer.class, "");
    }

    private static final TandemPlugin PLUGIN = CompositionTest::register;
    private static final Registry REGISTRY = Tandem.registry(new TandemModule(PLUGIN));

    private static double answer(Recipe recipe, double seed) {
        return recipe.build().solve(new Seed(seed)).objective();
    }

    private static void assertRefused(Executable call, String... phrases) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
    }

    @Test
    void eachPlaceHasItsOwnPartAndOptions() {
        Recipe chain = REGISTRY.recipe("chain");
        assertEquals(3, answer(chain, 0));
        assertEquals(21, answer(chain.set("step.amount", 10), 0));
        assertEquals(6, answer(chain.set("last.step", "times").set("LAST.step.amount", 3), 0));
        assertEquals(5, answer(chain.with(Step.class, "times"), 1));
        assertEquals(3, answer(chain, 0), "a recipe is not changed by its edits");
    }

    @Test
    void aVariantsOptionsGoWithThePartThatTheyWereFor() {
        assertEquals(201, answer(REGISTRY.recipe("big_chain"), 0));
        assertEquals(5, answer(REGISTRY.recipe("big-chain").with(Step.class, "times"), 1));
    }

    @Test
    void aPartIsSharedWithinASolveAndFreshForTheNext() {
        Solver solver = REGISTRY.recipe("chain").with(Step.class, "counter").build();
        assertEquals(3, solver.solve(new Seed(0)).objective());
        assertEquals(3, solver.solve(new Seed(0)).objective());
    }

    @Test
    void ownPartsNeedNoRegistration() {
        assertEquals(3, answer(REGISTRY.recipe("chain").with(Step.class, Counter::new), 7));
        assertEquals(
                10,
                answer(REGISTRY.recipe("chain").with(Step.class, Times.class).set("step.amount", 3), 1));
    }

    @Test
    void partsGetTheBindingsOfTheUsersInjector() {
        Registry registry = Guice.createInjector(
                        new TandemModule(PLUGIN),
                        binder -> binder.bind(Double.class).toInstance(41.0))
                .getInstance(Registry.class);
        assertEquals(42, answer(registry.recipe("chain").with(Step.class, "injected"), 0));
        assertRefused(
                () -> REGISTRY.recipe("chain").with(Step.class, "injected").build(), "cannot be wired");
    }

    @Test
    void aNestedSolverTakesPrefixedKeysAndInheritsTheTolerance() {
        Recipe outer = REGISTRY.recipe("outer");
        assertEquals(201, answer(outer.set("inner.algorithm", "big-chain"), 0));
        assertEquals(5, answer(outer.set("inner.step.amount", 2), 0));
        assertEquals(
                1e-3,
                outer.set("tolerance", 1e-3).build().solve(new Seed(0)).run().tolerance());
        assertRefused(() -> outer.set("inner.stop", 2).build(), "under 'inner.'", "did you mean 'step'");
    }

    @Test
    void autoTakesTheFirstRecipeThatFits() {
        Solver auto = REGISTRY.recipe("auto").build();
        assertEquals("root-chain", auto.solve(new Seed(16)).algorithm());
        assertEquals("chain", auto.solve(new Seed(-1)).algorithm());
        assertEquals(20, answer(REGISTRY.recipe("auto").set("step.amount", 1.5), 16));
    }

    @Test
    void autoNamesTheMissingArtifact() {
        assertRefused(() -> Tandem.solve(new Seed(1)), "Add a plugin with a recipe for " + Seed.class.getName());
        assertRefused(
                () -> Tandem.solve(Callbacks.minimize(1, x -> x[0]).build()),
                "dev.tandem:tandem-algorithms-lagrangian");
        double[][] one = {{1}};
        assertRefused(() -> Tandem.solve(NonnegativeLeastSquares.of(one, 1)), "tandem-algorithms-complementarity");
        assertRefused(
                () -> Tandem.solve(StiefelProblem.minimize(2, 1, x -> x[0], (x, g) -> g[0] = 1)),
                "tandem-algorithms-restoration");
        assertRefused(() -> Tandem.solve(NonsmoothProblem.minimize((x, g) -> 0, 0)), "tandem-algorithms-proximal");
    }

    @Test
    void anUnmetNeedNamesThePartAndARecipeThatWorks() {
        Solver solver = REGISTRY.recipe("root-chain").build();
        assertFalse(solver.accepts(new Seed(-1)));
        assertRefused(() -> solver.solve(new Seed(-1)), "step 'root' needs a positive seed", "recipe chain would work");
    }

    @Test
    void mistakesAreRefusedWithTheNearestName() {
        Recipe chain = REGISTRY.recipe("chain");
        assertRefused(() -> REGISTRY.recipe("chian"), "unknown algorithm 'chian'", "did you mean 'chain'");
        assertRefused(() -> chain.with(Step.class, "timse").build(), "did you mean 'times'");
        assertRefused(() -> chain.set("amount", 1).build(), "did you mean 'step.amount'");
        assertRefused(() -> REGISTRY.recipe("auto").set("tolerence", 1).build(), "did you mean 'tolerance'");
        assertRefused(() -> REGISTRY.recipe("auto").set("stepp", "add").build(), "auto has no", "mean 'step'");
        assertRefused(() -> chain.set("step.amount", -1).build(), "step.amount must be a number in (0, inf)");
        assertRefused(() -> chain.set("max_iter", "1.5").build(), "max-iter must be an integer");
        assertRefused(() -> chain.set("tolerance", "NaN").build(), "got 'NaN'");
        assertRefused(() -> chain.with(Step.class, "circular").build(), "depends on itself");
        assertRefused(() -> chain.with(Runnable.class, "add"), "is not a role");
    }

    @Test
    void clashingAndBrokenPluginsAreNamed() {
        assertRefused(() -> Tandem.registry(new TandemModule(PLUGIN, PLUGIN)), "registered twice", "CompositionTest");
        TandemPlugin broken = registrar -> registrar.part(Step.class, "My Step", Add.class, "");
        assertRefused(() -> new TandemModule(broken), "is broken", "kebab case");
    }
}
