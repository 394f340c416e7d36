package dev.tandem.app;

import static dev.tandem.model.Functions.square;

import dev.tandem.Tandem;
import dev.tandem.TandemModule;
import dev.tandem.app.internal.process.Cancellation;
import dev.tandem.bilevel.BilevelProblem;
import dev.tandem.model.Variable;
import dev.tandem.problem.Problem;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.Registry;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class OutcomeSummariesTest {
    private static Call solve(Problem<?> problem, String option) {
        NamedProblem entry = new NamedProblem("mine", "test", "", () -> problem, OptionalDouble.empty());
        Registry registry = Tandem.registry(new TandemModule(registrar -> registrar.problems(() -> List.of(entry))));
        return Call.in(registry, Map.of(), new Cancellation(), "solve", "mine", option)
                .exits(0);
    }

    private static Problem<?> named(String name) {
        return Tandem.registry().problem(name).problem().get();
    }

    @Test
    void aBilevelSolutionIsShownByLevel() {
        BilevelProblem problem = new BilevelProblem("game");
        Variable price = problem.upperVariable("price");
        Variable demand = problem.lowerVariable("demand");
        problem.lowerMinimize(square(demand.plus(price).minus(6)).plus(7));
        problem.minimize(square(price.minus(2)).plus(square(demand.minus(4))));
        solve(problem, "--full")
                .prints("lower objective 7\n", "upper variable value\nprice 2\n", "lower variable value\ndemand 4\n");
        solve(problem, "--json").prints("\"upper_variables\":{\"price\":", "\"lower_variables\":{\"demand\":");
    }

    @Test
    void anOrthogonalMatrixIsShownByRows() {
        Problem<?> problem = named("procrustes-2");
        solve(problem, "--log").prints("orthogonality error", "matrix column 0", "\nrow 0 ");
        solve(problem, "--json").prints("\"matrix\":[[");
    }

    @Test
    void jsonHasWhatTheSummaryShows() {
        solve(named("euler-scalar-8"), "--json").prints("\"residuals\":{\"violation\":", "\"trajectory\":{");
        solve(named("ferreira-factorization"), "--json").prints("\"left\":[[", "\"right\":[[");
        solve(named("jager-7-2-1"), "--json").prints("\"functions\":{\"x[0]\":");
        solve(named("shor"), "--json").prints("\"evaluations\":{\"objective\":");
        solve(named("abbe-ray"), "--json").prints("\"families\":{\"tangent\":{\"worst_index\":");
    }

    @Test
    void theWorkIsShownByLevelOfAccuracy() {
        solve(named("line-fit-squares"), "--log").prints("\nx[0] ", "level values gradients cost");
    }
}
