package dev.tandem.internal.expression.network;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.expression.Op;
import dev.tandem.internal.expression.Ranges;
import dev.tandem.internal.expression.Subgraph;
import dev.tandem.nlp.Evaluator;
import java.util.Arrays;

/** The formulas of the arguments of external calls, from which each evaluator learns where it may difference them. */
final class CallingFunctions {
    private final Graph graph;
    private final Call[] calls;
    private final Subgraph part;

    /** Takes a graph that no longer changes. */
    CallingFunctions(Graph graph, Call[] calls) {
        this.graph = graph;
        this.calls = calls;
        part = new Subgraph(graph, Arrays.stream(calls).mapToInt(Call::node).toArray());
    }

    Evaluator evaluator(
            CompiledFunctions functions, double[] parameters, double[] lower, double[] upper, double[] nominalSizes) {
        Ranges ranges = new Ranges(graph, part, lower, upper, parameters);
        LiveSite[] sites = new LiveSite[calls.length];
        boolean anyBlackBox = false;
        for (int c = 0; c < calls.length; c++) {
            sites[c] = new LiveSite(calls[c], limits(calls[c], ranges, nominalSizes));
            anyBlackBox |= calls[c].function().isBlackBox();
        }
        return anyBlackBox
                ? new BlackBoxEvaluator(functions, parameters, sites)
                : new NetworkEvaluator(functions, parameters, sites);
    }

    private LiveSite.Limits limits(Call call, Ranges ranges, double[] nominalSizes) {
        int[] arguments = graph.arguments(call.node());
        int count = call.varying().length;
        LiveSite.Limits limits = new LiveSite.Limits(new double[count], new double[count], new double[count]);
        for (int k = 0; k < count; k++) {
            int node = arguments[call.varying()[k]];
            limits.lower()[k] = ranges.low(node);
            limits.upper()[k] = ranges.high(node);
            limits.nominalSizes()[k] = graph.op(node) == Op.VARIABLE ? nominalSizes[graph.index(node)] : 0;
        }
        return limits;
    }
}
