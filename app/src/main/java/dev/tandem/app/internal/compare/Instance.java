package dev.tandem.app.internal.compare;

import dev.tandem.app.internal.input.Inputs;
import dev.tandem.app.internal.input.Target;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.Registry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem in a comparison.
 *
 * @param reference the catalogue's best known objective, or NaN
 */
public record Instance(String label, Target target, double reference) {
    /** Resolves files, problems and groups of the catalogue. A problem that is named twice is taken once. */
    public static List<Instance> resolve(List<String> words, Registry registry) {
        Map<Target, Double> references = new LinkedHashMap<>();
        for (Target target : Target.expand(words, registry)) {
            if (Inputs.isFile(target.word())) {
                target.words().forEach(Inputs::requireFile);
                references.put(target, Double.NaN);
            } else {
                NamedProblem problem = Inputs.named(target.word(), registry);
                references.put(
                        new Target(problem.name(), List.of()),
                        problem.referenceObjective().orElse(Double.NaN));
            }
        }
        List<String> labels =
                Labels.of(references.keySet().stream().map(Target::words).toList(), List.of());
        List<Instance> instances = new ArrayList<>();
        references.forEach((target, best) -> instances.add(new Instance(labels.get(instances.size()), target, best)));
        return instances;
    }
}
