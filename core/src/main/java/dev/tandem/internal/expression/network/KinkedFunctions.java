package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Subgraph;
import dev.tandem.internal.expression.kinks.Additions;
import dev.tandem.internal.expression.kinks.Epigraph;
import dev.tandem.internal.expression.kinks.Plan;
import dev.tandem.internal.expression.kinks.Planner;
import dev.tandem.nlp.NonlinearProgram;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of functions that have kinks, and their latest restatement. That is compiled again only when other
 * bounds or parameters put other kinks in convex position.
 */
final class KinkedFunctions {
    private final Graph graph;
    private final int[] roots;
    private final Subgraph part;
    private @Nullable Restated latest;

    private record Restated(Plan plan, Additions additions, CompiledFunctions functions) {}

    /** Takes a graph that no longer changes, and in it the rows and then the objective. */
    KinkedFunctions(Graph graph, int[] roots) {
        this.graph = graph;
        this.roots = roots;
        part = new Subgraph(graph, roots);
    }

    Optional<NonlinearProgram> restate(NonlinearProgram program, double[] parameters, double[] addedDuals) {
        Plan plan = new Planner(graph, part, roots, program, parameters).plan();
        if (plan.steps().isEmpty()) {
            return Optional.empty();
        }
        Restated restated = compiled(plan, program.variables());
        return restated.additions()
                .extend(program, restated.functions().evaluators(parameters), parameters, addedDuals);
    }

    private synchronized Restated compiled(Plan plan, int variables) {
        if (latest == null || !latest.plan().equals(plan)) {
            Epigraph epigraph = new Epigraph(graph, variables, roots, plan);
            latest = new Restated(plan, new Additions(graph, epigraph), new CompiledFunctions(epigraph));
        }
        return latest;
    }
}
