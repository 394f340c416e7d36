package dev.tandem.nlp;

import dev.tandem.internal.difference.ColumnComparison;
import dev.tandem.internal.difference.Domain;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.problem.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A comparison of a program's derivatives with finite differences, at one point. It also finds entries that a
 * sparsity pattern leaves out. A kink at the point may show as a mismatch.
 */
public final class DerivativeCheck {
    private final List<Mismatch> mismatches;

    /**
     * A wrong entry.
     *
     * @param entry the derivative, by the names of its function and variables
     */
    public record Mismatch(String entry, double supplied, double estimated) {
        /** The error relative to the larger value, or to 1; infinite if the supplied value is not a number. */
        public double error() {
            double size = Math.max(1, Math.max(Math.abs(supplied), Math.abs(estimated)));
            return Double.isFinite(supplied) ? Math.abs(supplied - estimated) / size : Double.POSITIVE_INFINITY;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%s is %.8g, but finite differences give %.8g", entry, supplied, estimated);
        }
    }

    private DerivativeCheck(List<Mismatch> mismatches) {
        this.mismatches = List.copyOf(mismatches);
    }

    /** The wrong entries, the worst first. The search ends after about a hundred. */
    public List<Mismatch> mismatches() {
        return mismatches;
    }

    @Override
    public String toString() {
        return passed()
                ? "the derivatives agree with finite differences"
                : mismatches.stream().map(Mismatch::toString).collect(Collectors.joining("\n"));
    }

    /** Whether no mismatch was found. */
    public boolean passed() {
        return mismatches.isEmpty();
    }

    /** Checks near the start: not at it, since zeros and ones there hide many mistakes. */
    public static DerivativeCheck of(NonlinearProgram program) {
        double[] x = program.start();
        double[] lower = program.lower();
        double[] upper = program.upper();
        Domain domain = domain(program);
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < x.length; j++) {
            double reach = 1e-2 * domain.size(j, x[j]);
            double inside = Math.max(lower[j] + 2 * reach, Math.min(upper[j] - 2 * reach, x[j]));
            x[j] = inside + reach * random.nextDouble(0.5, 1);
        }
        return at(program, x);
    }

    /** Checks at a point within the bounds. Entries of functions that are undefined there are passed over. */
    public static DerivativeCheck at(NonlinearProgram program, double[] x) {
        int n = program.variables();
        if (x.length != n) {
            throw new InvalidInputException("expected " + n + " values, got " + x.length);
        }
        Evaluator evaluator = program.newEvaluator();
        ColumnComparison comparison = ColumnComparison.thorough(x, domain(program));
        List<Mismatch> found = new ArrayList<>();

        double[] gradient = new double[n];
        evaluator.gradient(x, gradient);
        for (var wrong : comparison.compare(
                (p, f) -> f[0] = evaluator.objective(p), SparsePattern.dense(1, n), gradient, false)) {
            found.add(inGradient(program, wrong));
        }
        double[] jacobian = new double[evaluator.jacobianPattern().size()];
        evaluator.jacobian(x, jacobian);
        for (var wrong : comparison.compare(evaluator::constraints, evaluator.jacobianPattern(), jacobian, false)) {
            found.add(inJacobian(program, wrong));
        }
        // Differences of wrong first derivatives would blame a right Hessian.
        if (found.isEmpty() && program.derivatives() == Derivatives.SECOND) {
            double[] multipliers = new double[program.rows()];
            checkHessian(program, evaluator, comparison, x, 1, multipliers, found);
            if (multipliers.length > 0) {
                SplittableRandom random = new SplittableRandom(2);
                Arrays.setAll(multipliers, i -> random.nextDouble(0.5, 1.5));
                checkHessian(program, evaluator, comparison, x, 0, multipliers, found);
            }
        }
        found.sort(Comparator.comparingDouble(Mismatch::error).reversed());
        return new DerivativeCheck(found);
    }

    static Domain domain(NonlinearProgram program) {
        return new Domain(program.lower(), program.upper(), program.start(), program.nominalSizes());
    }

    static Mismatch inGradient(NonlinearProgram program, ColumnComparison.Finding wrong) {
        String entry = "the derivative of the objective in " + program.variableName(wrong.column());
        return new Mismatch(entry, wrong.supplied(), wrong.estimated());
    }

    static Mismatch inJacobian(NonlinearProgram program, ColumnComparison.Finding wrong) {
        String entry = "the derivative of constraint " + program.rowName(wrong.row()) + " in "
                + program.variableName(wrong.column());
        return new Mismatch(entry, wrong.supplied(), wrong.estimated());
    }

    private static void checkHessian(
            NonlinearProgram program,
            Evaluator evaluator,
            ColumnComparison comparison,
            double[] x,
            double weight,
            double[] multipliers,
            List<Mismatch> found) {
        double[] hessian = new double[evaluator.hessianPattern().size()];
        evaluator.hessian(x, weight, multipliers, hessian);
        double[] jacobian = new double[evaluator.jacobianPattern().size()];
        VectorFunction gradient = weight != 0
                ? evaluator::gradient
                : (point, output) -> {
                    evaluator.jacobian(point, jacobian);
                    Arrays.fill(output, 0);
                    evaluator.jacobianPattern().addTransposeProduct(jacobian, multipliers, output);
                };
        String function = weight != 0 ? "the objective" : "a weighted sum of the constraints";
        for (var wrong : comparison.compare(gradient::evaluate, evaluator.hessianPattern(), hessian, true)) {
            String entry = "the second derivative of " + function + " in " + program.variableName(wrong.row()) + " and "
                    + program.variableName(wrong.column());
            found.add(new Mismatch(entry, wrong.supplied(), wrong.estimated()));
        }
    }
}
