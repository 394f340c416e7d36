package dev.tandem.app.units;

import static dev.tandem.model.Functions.constant;
import static dev.tandem.model.Functions.square;
import static dev.tandem.model.Functions.sum;

import dev.tandem.Tandem;
import dev.tandem.model.Expression;
import dev.tandem.problem.Status;
import dev.tandem.solver.Solver;
import dev.tandem.variational.VariationalInequality;
import dev.tandem.variational.VariationalResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class VariationalUnitsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @RegisterExtension
    final Findings findings = new Findings();

    /** The statement adds the set to a model, and returns the operator. */
    private record Example(String name, double[] solution, Function<RestatedModel, List<Expression>> statement) {
        VariationalResult solve(Solver solver, RestatedModel m) {
            Expression[] operator = statement.apply(m).toArray(Expression[]::new);
            Arrays.setAll(operator, j -> operator[j].times(m.units.factor() / m.units.scale(j)));
            return solver.solve(VariationalInequality.of(m.model, operator));
        }
    }

    private static final Example TRAFFIC = new Example("traffic", new double[] {6, 4, 0}, m -> {
        Expression x = m.variable(0, INF, 0);
        Expression y = m.variable(0, INF, 0);
        Expression z = m.variable(0, INF, 0);
        m.equal(sum(x, y, z), 10);
        return List.of(x.times(2).plus(4), y.plus(x.times(0.5)).plus(9), z.plus(20));
    });

    private static final List<Example> EXAMPLES = List.of(
            TRAFFIC,
            new Example("rotation", new double[] {0.6, 0.8}, m -> {
                Expression x = m.free(5);
                Expression y = m.free(-7);
                m.atMost(square(x).plus(square(y)), 1);
                return List.of(y.minus(2), x.negated().minus(1));
            }),
            new Example("constant push", new double[] {1, 0}, m -> {
                m.atMost(square(m.free(0)).plus(square(m.free(0))), 1);
                return List.of(constant(-1), constant(0));
            }),
            new Example("game", new double[] {0.4, 0.6, 0.4, 0.6}, m -> {
                Expression[] x = new Expression[4];
                Arrays.setAll(x, j -> m.variable(0, INF, 0));
                m.equal(x[0].plus(x[1]), 1);
                m.equal(x[2].plus(x[3]), 1);
                return List.of(
                        x[2].times(2).minus(x[3]), x[3].minus(x[2]), x[1].minus(x[0].times(2)), x[0].minus(x[1]));
            }),
            new Example("only point", new double[] {0, 0}, m -> {
                Expression x = m.variable(0, 2, 0);
                Expression y = m.variable(0, 2, 0);
                m.atMost(x.times(2).minus(y), 0);
                m.atMost(y.times(2).minus(x), 0);
                m.atMost(x.plus(y), 1);
                return List.of(constant(-1), constant(0.3));
            }),
            new Example("degenerate", new double[] {2, 0, 1}, m -> {
                Expression x = m.variable(0, INF, 1);
                Expression y = m.variable(0, INF, 1);
                Expression z = m.variable(0, 1, 0.5);
                return List.of(square(x).plus(y).minus(4), y.minus(x).plus(2), z.minus(3));
            }));

    @Test
    void theDefaultSolvesInAnyUnits() {
        Solver solver = Tandem.recipe("auto").build();
        for (Example example : EXAMPLES) {
            for (int seed = 0; seed <= Findings.SEEDS; seed++) {
                RestatedModel m = new RestatedModel(seed);
                VariationalResult result = example.solve(solver, m);
                findings.solved(
                        example.name + ", " + m.units, result, example.solution, m.original(result.values()), 1e-6);
            }
        }
    }

    @Test
    void methodsThatDependOnUnitsMakeNoFalseClaim() {
        for (String recipe : List.of("proximal-point", "solodov-svaiter")) {
            Solver solver = Tandem.recipe(recipe).set("max-iter", 30).build();
            for (int seed = 0; seed <= Findings.SEEDS; seed++) {
                RestatedModel m = new RestatedModel(seed);
                VariationalResult result = TRAFFIC.solve(solver, m);
                findings.honest(recipe + ", " + m.units, result, TRAFFIC.solution, m.original(result.values()), 1e-4);
            }
        }
    }

    @Test
    void anEmptySetIsToldFromAProblemWithoutASolution() {
        Solver solver = Tandem.recipe("auto").build();
        Example empty = new Example("empty", new double[0], m -> {
            Expression x = m.variable(0, 1, 0);
            Expression y = m.variable(0, 1, 0);
            m.equal(x.plus(y), 2.01);
            return List.of(x, y);
        });
        Example endless = new Example("endless", new double[0], m -> {
            Expression x = m.variable(0, INF, 0);
            return List.of(constant(-1).dividedBy(x.plus(1)));
        });
        for (int seed = 0; seed <= Findings.SEEDS; seed++) {
            findings.status("empty, units " + seed, empty.solve(solver, new RestatedModel(seed)), Status.INFEASIBLE);
            findings.unsolved("endless, units " + seed, endless.solve(solver, new RestatedModel(seed)));
        }
    }
}
