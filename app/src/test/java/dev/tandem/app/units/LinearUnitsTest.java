package dev.tandem.app.units;

import static dev.tandem.model.Functions.dot;

import dev.tandem.Tandem;
import dev.tandem.internal.math.Vectors;
import dev.tandem.model.Expression;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Status;
import dev.tandem.solver.Solver;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random linear programs whose status is known by construction, each in random units. */
class LinearUnitsTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Status[] KINDS = {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED};

    @RegisterExtension
    final Findings findings = new Findings();

    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "INFEASIBLE", "UNBOUNDED"})
    void theDefaultGetsEachRight(Status kind) {
        for (int seed = 1; seed <= 4 * Findings.SEEDS; seed++) {
            Planted planted = new Planted(kind, seed);
            Result result = Tandem.solve(planted.restated.model);
            findings.status(planted.name, result, kind);
            planted.checkClaim(result, findings);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inexact-restoration", "trust-region-sqp", "spdopt-id", "al-relative-error"})
    void otherMethodsMakeNoFalseClaim(String recipe) {
        Solver solver = Tandem.recipe(recipe).set("max-iter", 50).build();
        for (Status kind : KINDS) {
            for (int seed = 1; seed <= Findings.SEEDS; seed++) {
                Planted planted = new Planted(kind, seed);
                planted.checkClaim(solver.solve(planted.restated.model), findings);
            }
        }
    }

    /** Minimise c·x subject to rows a·x ≤ b or a·x = b, with about half of the variables nonnegative. */
    private static final class Planted {
        final RestatedModel restated;
        final String name;
        private final Status kind;
        private final Random random;
        private final Expression[] x;
        private final boolean[] signed;

        /** Satisfies all rows but the contradictory one, and is the solution if there is one. */
        private final double[] point;

        private double optimum;

        Planted(Status kind, int seed) {
            this.kind = kind;
            name = kind + " program " + seed;
            restated = new RestatedModel(seed);
            random = new Random(104_729L * seed);
            int n = 2 + random.nextInt(6);
            x = new Expression[n];
            signed = new boolean[n];
            point = new double[n];
            for (int j = 0; j < n; j++) {
                signed[j] = random.nextBoolean();
                x[j] = restated.variable(signed[j] ? 0 : -INF, INF, 0);
                point[j] = signed[j] && j > 0 && random.nextBoolean() ? 0 : positive();
            }
            switch (kind) {
                case OPTIMAL -> plantVertex();
                case INFEASIBLE -> plantContradiction();
                default -> plantRay();
            }
        }

        /** One bound or row is active for each variable, and the cost combines them with positive duals. */
        private void plantVertex() {
            double[] cost = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                if (point[j] == 0) {
                    cost[j] += positive();
                } else {
                    double[] row = row();
                    row[j] = Math.copySign(x.length, row[j]); // a dominant diagonal keeps the vertex well defined
                    addRow(row, 0, random.nextInt(3) == 0);
                    addMultiple(cost, -positive(), row);
                }
                addRow(row(), positive(), false);
            }
            restated.minimize(dot(cost, x));
            optimum = Vectors.dot(cost, point);
        }

        /** A positive combination of the rows reads 0 ≤ a negative number, as in Farkas's lemma. */
        private void plantContradiction() {
            double[] last = new double[x.length];
            for (int rows = 1 + random.nextInt(x.length); rows > 0; rows--) {
                double[] row = row();
                addRow(row, 0, random.nextInt(3) == 0);
                addMultiple(last, -positive(), row);
            }
            addRow(last, -positive(), false);
            restated.minimize(dot(row(), x));
        }

        /** No row or bound tightens along a direction in which the cost falls. */
        private void plantRay() {
            double[] ray = row();
            Arrays.setAll(ray, j -> signed[j] ? Math.abs(ray[j]) : ray[j]);
            for (int i = 0; i <= x.length; i++) {
                addRow(fallingAlong(ray), positive(), false);
            }
            restated.minimize(dot(fallingAlong(ray), x));
        }

        private double[] fallingAlong(double[] ray) {
            double[] row = row();
            Vectors.scale(row, -Math.signum(Vectors.dot(row, ray)));
            return row;
        }

        private void addRow(double[] row, double slack, boolean equality) {
            double bound = Vectors.dot(row, point) + slack;
            if (equality) {
                restated.equal(dot(row, x), bound);
            } else {
                restated.atMost(dot(row, x), bound);
            }
        }

        private double[] row() {
            return random.doubles(x.length, -1, 1).toArray();
        }

        private double positive() {
            return 0.5 + random.nextDouble();
        }

        private static void addMultiple(double[] sum, double weight, double[] row) {
            Arrays.setAll(sum, j -> sum[j] + weight * row[j]);
        }

        void checkClaim(Result result, Findings findings) {
            if (kind == Status.OPTIMAL) {
                findings.honest(name, result, point, restated.original(result.values()), 1e-5);
                double[] objective = {result.objective() / restated.units.factor()};
                findings.honest(name + ", objective", result, new double[] {optimum}, objective, 1e-5);
            } else if (result.status() != kind) {
                findings.unsolved(name, result);
            }
        }
    }
}
