package dev.tandem.model;

import dev.tandem.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.List;

/** Compiles a solved model's functions with its parameters as further variables, to differentiate by them. */
final class Lifting {
    private Lifting() {}

    /** The constraints' bodies, their lower bounds, their upper bounds and the objective. */
    static NonlinearProgram program(Snapshot snapshot) {
        List<Constraint> constraints = snapshot.model().constraints().subList(0, snapshot.rows());
        List<Expression> rows = new ArrayList<>();
        constraints.forEach(constraint -> rows.add(constraint.body()));
        constraints.forEach(constraint -> rows.add(constraint.relation().lowerOrZero()));
        constraints.forEach(constraint -> rows.add(constraint.relation().upperOrZero()));
        rows.add(snapshot.objective());
        return functions(snapshot, rows);
    }

    static NonlinearProgram functions(Snapshot snapshot, List<Expression> rows) {
        Model model = snapshot.model();
        List<Expression> columns = new ArrayList<>(model.variables().subList(0, snapshot.variables()));
        columns.addAll(model.parameters().subList(0, snapshot.parameters().length));
        return Extraction.functionsOf(model, rows, columns);
    }
}
