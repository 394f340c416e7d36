package dev.tandem.app.units;

import dev.tandem.model.Expression;
import dev.tandem.model.Variable;
import java.util.Arrays;
import java.util.Random;

/** A random change of units: a variable x is restated as origin + scale × x, and a function f as factor × f. */
final class Units {
    private static final int MOST_FUNCTIONS = 200;

    private final int seed;
    private final double[] scales;
    private final double[] origins;
    private final double[] factors;

    /** Seed 0 changes nothing. Scales and factors run from 1e-6 to 1e6, and an even seed also moves the origins. */
    Units(int seed, int variables) {
        this(seed, variables, 5);
    }

    /** An origin lies up to 10 to the power {@code farthest} times its variable's scale from 0. */
    Units(int seed, int variables, int farthest) {
        this.seed = seed;
        Random random = new Random(7919L * seed);
        scales = powers(random, variables);
        factors = powers(random, MOST_FUNCTIONS);
        origins = new double[variables];
        if (seed > 0 && seed % 2 == 0) {
            Arrays.setAll(
                    origins,
                    j -> scales[j] * (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextInt(farthest + 1)));
        }
    }

    private double[] powers(Random random, int count) {
        return random.ints(count, -6, 7)
                .mapToDouble(power -> seed == 0 ? 1 : Math.pow(10, power))
                .toArray();
    }

    double scale(int variable) {
        return scales[variable];
    }

    double factor(int function) {
        return factors[function];
    }

    /** The objective's factor. */
    double factor() {
        return factors[MOST_FUNCTIONS - 1];
    }

    double restated(int variable, double value) {
        return origins[variable] + scales[variable] * value;
    }

    double[] restated(double... x) {
        double[] y = new double[x.length];
        Arrays.setAll(y, j -> restated(j, x[j]));
        return y;
    }

    double original(int variable, double value) {
        return (value - origins[variable]) / scales[variable];
    }

    double[] original(double[] y) {
        double[] x = new double[y.length];
        Arrays.setAll(x, j -> original(j, y[j]));
        return x;
    }

    /** Gives a model's variable its restated bounds and start, and returns the original variable in terms of it. */
    Expression original(int index, Variable variable, double lower, double upper, double start) {
        variable.between(restated(index, lower), restated(index, upper)).start(restated(index, start));
        return variable.minus(origins[index]).dividedBy(scales[index]);
    }

    @Override
    public String toString() {
        return "units " + seed;
    }
}
