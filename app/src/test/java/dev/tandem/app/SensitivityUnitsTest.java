package dev.tandem.app;

import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.pow;
import static dev.tandem.model.Functions.square;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tandem.Tandem;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Parameter;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.Result;
import dev.tandem.problem.RunSummary;
import dev.tandem.problem.StopReason;
import dev.tandem.sensitivity.DegenerateSolutionException;
import dev.tandem.sensitivity.Sensitivity;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One solver's point, restated in random units and from other origins, gets the same verdict and derivative. */
class SensitivityUnitsTest {
    private static final int TRIALS = 20;

    /** Problems in x, y and p = 1, with dx/dp; NaN where there is none. */
    enum Case {
        ACTIVE_DISC(1 / Math.sqrt(8)),
        INACTIVE_DISC(1),
        BARELY_ACTIVE(0),
        BARELY_INACTIVE(1),
        VERTEX(0.5),
        ROW_REPEATS_BOUND(1),
        WEAKLY_ACTIVE(Double.NaN),
        FLAT_FACE(Double.NaN),
        CURVE_OF_SOLUTIONS(Double.NaN),
        LEVEL_CIRCLE(Double.NaN),
        QUARTIC(Double.NaN),
        TANGENT_CONSTRAINTS(Double.NaN);

        final double slope;

        Case(double slope) {
            this.slope = slope;
        }
    }

    @ParameterizedTest
    @EnumSource
    void unitsChangeNothing(Case problem) {
        Result plain = Tandem.solve(new Restated(problem, () -> 1, 0).model);
        Random random = new Random(problem.ordinal());
        for (int trial = 0; trial < TRIALS; trial++) {
            Restated restated = trial == 0
                    ? new Restated(problem, () -> 1, 0)
                    : new Restated(problem, () -> Math.pow(10, 18 * random.nextDouble() - 9), 100 * (trial % 2));
            Sensitivity sensitivity = Sensitivity.of(restated.convert(plain));
            String context = "trial " + trial + ": " + sensitivity.degeneracy();
            if (Double.isNaN(problem.slope)) {
                assertThrows(DegenerateSolutionException.class, () -> sensitivity.derivative(restated.p), context);
            } else {
                assertEquals(
                        problem != Case.ROW_REPEATS_BOUND,
                        sensitivity.degeneracy().isEmpty(),
                        context);
                assertEquals(problem.slope, sensitivity.derivative(restated.p).value(restated.x), 1e-9, context);
            }
        }
    }

    /** A point that counts as a solution, whatever its residuals. */
    static Result trusted(Model model, double[] values, double[] duals) {
        RunSummary run = new RunSummary("given", StopReason.CONVERGED, 0, 0, Double.MAX_VALUE, Double.MAX_VALUE);
        return Result.assess(model.compile(), values, duals, run, EvaluationCounts.NONE);
    }

    private static final class Restated {
        final Model model = new Model();
        final Parameter p = model.parameter("p", 1);
        final Expression x;
        final DoubleSupplier units;
        final double origin;
        final double[] variableUnits;
        final double objectiveUnit;
        final List<Double> rowUnits = new ArrayList<>();

        Restated(Case problem, DoubleSupplier units, double origin) {
            this.units = units;
            this.origin = origin;
            variableUnits = new double[] {units.getAsDouble(), units.getAsDouble()};
            objectiveUnit = units.getAsDouble();
            x = variable(0);
            model.minimize(state(problem, variable(1)).times(objectiveUnit));
        }

        private Expression state(Case problem, Expression y) {
            Expression radius = square(x).plus(square(y));
            Expression distance = square(x.minus(p)).plus(square(y.minus(1)));
            return switch (problem) {
                case ACTIVE_DISC, INACTIVE_DISC -> {
                    row(radius.minus(problem == Case.ACTIVE_DISC ? 1 : 3), false);
                    yield distance;
                }
                case BARELY_ACTIVE, BARELY_INACTIVE -> {
                    atLeast(0, problem == Case.BARELY_ACTIVE ? 1 + 1e-6 : 1 - 1e-6);
                    yield distance;
                }
                case VERTEX -> {
                    row(p.minus(x).minus(y), false);
                    row(y.minus(x), false);
                    yield x;
                }
                case ROW_REPEATS_BOUND -> {
                    atLeast(1, 2);
                    row(square(y).minus(4), true);
                    yield distance;
                }
                case WEAKLY_ACTIVE -> {
                    row(radius.minus(2), false);
                    yield distance;
                }
                case FLAT_FACE -> {
                    atLeast(0, 0);
                    atLeast(1, 0);
                    row(p.minus(x).minus(y), false);
                    yield x.plus(y);
                }
                case CURVE_OF_SOLUTIONS -> square(x.times(y).minus(p));
                case LEVEL_CIRCLE -> {
                    row(radius.minus(p), true);
                    yield exp(radius);
                }
                case QUARTIC -> pow(x.minus(1), 4).minus(p.minus(1).times(x)).plus(square(x.minus(y)));
                case TANGENT_CONSTRAINTS -> {
                    row(square(x).minus(y), false);
                    row(square(x).times(3).minus(y), false);
                    yield y.minus(p.minus(1).times(x));
                }
            };
        }

        private double restated(int j, double value) {
            return (value + origin) * variableUnits[j];
        }

        private Expression variable(int j) {
            return model.variable("v" + j)
                    .start(restated(j, 0.3 + j))
                    .dividedBy(variableUnits[j])
                    .minus(origin);
        }

        private void atLeast(int j, double bound) {
            model.variables().get(j).atLeast(restated(j, bound));
        }

        private void row(Expression body, boolean equality) {
            double unit = units.getAsDouble();
            rowUnits.add(unit);
            model.subjectTo(
                    equality ? body.times(unit).equalTo(0) : body.times(unit).lessOrEqual(0));
        }

        Result convert(Result plain) {
            double[] values = {restated(0, plain.values()[0]), restated(1, plain.values()[1])};
            double[] duals = plain.duals();
            for (int i = 0; i < duals.length; i++) {
                duals[i] *= objectiveUnit / rowUnits.get(i);
            }
            return trusted(model, values, duals);
        }
    }
}
