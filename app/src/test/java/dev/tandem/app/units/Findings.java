package dev.tandem.app.units;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.internal.math.Vectors;
import dev.tandem.problem.Outcome;
import dev.tandem.problem.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects a test's wrong verdicts and answers, and fails with all of them, since their pattern tells the cause. */
final class Findings implements AfterEachCallback {
    /** How many changes of units each problem gets. The property {@code units} asks for more. */
    static final int SEEDS = Integer.getInteger("units", 6);

    private final List<String> wrong = new ArrayList<>();

    /** The outcome must be optimal, with an answer that near to the right one. */
    void solved(String name, Outcome outcome, double[] right, double[] answer, double tolerance) {
        double error = Vectors.distance(right, answer);
        if (outcome.status() != Status.OPTIMAL || !(error <= tolerance)) {
            add(name + ", off by " + (float) error, outcome, outcome.status().isSolved() && !(error <= tolerance));
        }
    }

    void solved(String name, Outcome outcome, double right, double answer, double tolerance) {
        solved(name, outcome, new double[] {right}, new double[] {answer}, tolerance);
    }

    /** The outcome may make no claim, but any that it makes must be right. */
    void honest(String name, Outcome outcome, double[] right, double[] answer, double tolerance) {
        double error = Vectors.distance(right, answer);
        if (isClaim(outcome) && !(outcome.status().isSolved() && error <= tolerance)) {
            add(name + ", off by " + (float) error, outcome, true);
        }
    }

    void unsolved(String name, Outcome outcome) {
        if (isClaim(outcome)) {
            add(name, outcome, true);
        }
    }

    void status(String name, Outcome outcome, Status right) {
        if (outcome.status() != right) {
            add(name + ", not " + right, outcome, isClaim(outcome));
        }
    }

    private static boolean isClaim(Outcome outcome) {
        return outcome.status() != Status.FAILED && outcome.status() != Status.LIMIT;
    }

    private void add(String name, Outcome outcome, boolean falseClaim) {
        wrong.add((falseClaim ? "\nfalse claim: " : "\nmissed: ") + name + ": " + outcome);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertEquals(0, wrong.size(), String.join("", wrong) + "\n");
    }
}
