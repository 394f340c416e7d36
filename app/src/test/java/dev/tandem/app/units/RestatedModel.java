package dev.tandem.app.units;

import dev.tandem.model.Expression;
import dev.tandem.model.Model;

/** A small model that is written in its original units, and stated to the solver in others. */
final class RestatedModel {
    private static final int MOST_VARIABLES = 10;

    final Model model = new Model();
    final Units units;

    RestatedModel(int seed) {
        units = new Units(seed, MOST_VARIABLES);
    }

    Expression variable(double lower, double upper, double start) {
        int index = model.variables().size();
        return units.original(index, model.variable("x" + index), lower, upper, start);
    }

    Expression free(double start) {
        return variable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, start);
    }

    void minimize(Expression objective) {
        model.minimize(objective.times(units.factor()));
    }

    void atMost(Expression body, double bound) {
        double factor = nextFactor();
        model.subjectTo(body.times(factor).lessOrEqual(bound * factor));
    }

    void equal(Expression body, double value) {
        double factor = nextFactor();
        model.subjectTo(body.times(factor).equalTo(value * factor));
    }

    /** The factor of the constraint that is added next. */
    double nextFactor() {
        return units.factor(model.constraints().size());
    }

    double[] original(double[] values) {
        return units.original(values);
    }
}
