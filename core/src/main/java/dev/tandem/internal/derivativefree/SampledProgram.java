package dev.tandem.internal.derivativefree;

import dev.tandem.internal.formulation.StartingPoint;
import dev.tandem.internal.math.Vectors;
import dev.tandem.nlp.EvaluationCounts;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A program seen through its values alone, as a function of its free variables, with every sample kept. */
final class SampledProgram {
    final NonlinearProgram program;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;
    /** The size of a typical change in each variable. */
    final double[] sizes;

    private final Evaluator evaluator;
    private final double[] start;
    private final double sign;
    private final int[] free;
    private final double[] userStart;
    private final double[] nominal;
    private final List<Sample> samples = new ArrayList<>();
    private int evaluations;

    SampledProgram(NonlinearProgram program) {
        this.program = program;
        evaluator = program.newEvaluator();
        sign = program.sense().sign();
        double[] userLower = program.lower();
        double[] userUpper = program.upper();
        userStart = program.start();
        Vectors.project(userStart, userLower, userUpper);
        free = IntStream.range(0, userStart.length)
                .filter(j -> userLower[j] < userUpper[j])
                .toArray();
        lower = freePart(userLower);
        upper = freePart(userUpper);
        start = freePart(userStart);
        rowLower = program.rowLower();
        rowUpper = program.rowUpper();
        nominal = freePart(program.nominalSizes());
        sizes = new double[free.length];
        for (int j = 0; j < sizes.length; j++) {
            double guess = nominal[j] > 0 ? nominal[j] : start[j] != 0 ? Math.abs(start[j]) : 1;
            sizes[j] = Math.min(guess, upper[j] - lower[j]);
        }
    }

    private double[] freePart(double[] all) {
        return Arrays.stream(free).mapToDouble(j -> all[j]).toArray();
    }

    int variables() {
        return free.length;
    }

    int rows() {
        return rowLower.length;
    }

    /** The defined samples, the oldest first. */
    List<Sample> samples() {
        return samples;
    }

    int evaluations() {
        return evaluations;
    }

    EvaluationCounts counts() {
        return new EvaluationCounts(evaluations, 0, rows() > 0 ? evaluations : 0, 0, 0);
    }

    int userIndex(int j) {
        return free[j];
    }

    double[] toUser(double[] x) {
        double[] user = userStart.clone();
        for (int j = 0; j < free.length; j++) {
            user[free[j]] = x[j];
        }
        return user;
    }

    /** Whether a variable's size is only a guess, which its bounds leave room to raise. */
    boolean mayEnlarge(int j) {
        return nominal[j] == 0 && sizes[j] < upper[j] - lower[j];
    }

    Sample evaluateStart() {
        Sample sample = evaluate(start);
        StartingPoint.requireValues(program, sign * sample.objective(), sample.rows());
        return sample;
    }

    Sample evaluateBeside(Sample sample, int j, double offset) {
        double[] x = sample.x().clone();
        x[j] += offset;
        return evaluate(x);
    }

    /** Evaluates at the nearest point within the bounds. */
    Sample evaluate(double[] point) {
        double[] x = point.clone();
        Vectors.project(x, lower, upper);
        double[] user = toUser(x);
        Sample sample = new Sample(x, sign * evaluator.objective(user), new double[rows()]);
        if (rows() > 0) {
            evaluator.constraints(user, sample.rows());
        }
        evaluations++;
        if (sample.isDefined()) {
            samples.add(sample);
        }
        return sample;
    }

    /** By how much a value of a row misses its bounds. */
    double violation(int row, double value) {
        return Math.abs(value - Vectors.clamp(value, rowLower[row], rowUpper[row]));
    }
}
