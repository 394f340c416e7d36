package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Failure;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.dense.SymmetricEigen;
import dev.tandem.internal.sensitivity.Perturbation;
import dev.tandem.internal.sensitivity.PrimalDual;
import dev.tandem.internal.sensitivity.ReducedHessian;
import dev.tandem.internal.sensitivity.Response;
import dev.tandem.internal.sensitivity.SolutionMap;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.part.Option;
import dev.tandem.part.Range;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.nl.NlFile;
import dev.tandem.problems.internal.nl.NlSuffix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What sIPOPT adds to a solve (Pirnay, López-Negrete and Biegler, 2012). A parameter is a variable that an equality
 * with the suffix {@code sens_init_constr} pins. For step k, {@code sens_state_k} marks it and
 * {@code sens_state_value_k} has its new value; the predicted solution goes back in {@code sens_sol_state_k}.
 */
final class SensitivitySuffixes {
    static final Option<Boolean> RUN =
            Option.flag("run-sens", false, "predicts the solution for the values in the suffix sens_state_value_1");
    static final Option<Integer> STEPS =
            Option.integer("n-sens-steps", 1, Range.closed(0, 1000), "how many sets of values run_sens takes");
    static final Option<Boolean> REDUCED_HESSIAN = Option.flag(
            "compute-red-hessian", false, "prints the inverse reduced Hessian of the variables with red_hessian > 0");
    static final Option<Boolean> EIGENVALUES = Option.flag("rh-eigendecomp", false, "prints its eigenvalues too");

    /** For the .sol file. */
    final List<NlSuffix> suffixes = new ArrayList<>();

    /** For the output. */
    final List<String> lines = new ArrayList<>();

    /** What is missing from the answers, or doubtful in them. */
    final List<String> warnings = new ArrayList<>();

    private final NlFile file;
    private final NonlinearProgram program;

    /** Does what the options ask for, which may be nothing. */
    SensitivitySuffixes(NlFile file, Result result, AmplOptions options) {
        this.file = file;
        program = result.program();
        int steps = options.get(RUN) ? options.get(STEPS) : 0;
        if (steps == 0 && !options.get(REDUCED_HESSIAN)) {
            return;
        }
        try {
            if (file.complementarities().length > 0) {
                throw new InvalidInputException("the model has complementarity constraints");
            }
            SolutionMap map = new SolutionMap(result);
            require(map.defect());
            for (int step = 1; step <= steps; step++) {
                predict(map, step);
            }
            if (options.get(REDUCED_HESSIAN)) {
                printReducedHessian(map, options.get(EIGENVALUES));
            }
        } catch (RuntimeException | OutOfMemoryError thrown) { // the solution itself must still be written
            warnings.add("no sensitivities: " + Failure.of(thrown).message());
        }
    }

    private static void require(Optional<String> obstacle) {
        if (obstacle.isPresent()) {
            throw new InvalidInputException(obstacle.get());
        }
    }

    private double[] suffix(int target, String name) {
        return file.suffix(target, name).orElseThrow(() -> new InvalidInputException("there is no suffix " + name));
    }

    /** The duals have sIPOPT's signs, which are those of a minimisation with Lagrangian f + λᵀc, and not AMPL's. */
    private void predict(SolutionMap map, int step) {
        int n = program.variables();
        PrimalDual point = map.point();
        Response response = map.respond(perturbation(step, Arrays.copyOf(point.values(), n)));
        require(response.obstacle());
        String name = "sens_sol_state_" + step;
        response.activeSetChange().ifPresent(change -> warnings.add(name + " is doubtful: " + change));
        map.openDuals().ifPresent(reason -> warnings.add(name + " has one of many sets of duals: " + reason));
        map.undetermined(j -> true)
                .ifPresent(reason -> warnings.add(name + " leaves some values unchanged: " + reason));
        double sign = program.sense().sign();
        double[] duals = new double[point.duals().length];
        Arrays.setAll(duals, k -> sign * (point.duals()[k] + response.change().duals()[k]));
        add(
                name,
                NlSuffix.VARIABLES,
                n,
                j -> point.values()[j] + response.change().values()[j]);
        add(name, NlSuffix.CONSTRAINTS, program.rows(), i -> -duals[n + i]);
        add(name + "_z_L", NlSuffix.VARIABLES, n, j -> sign * point.duals()[j] > 0 ? duals[j] : 0);
        add(name + "_z_U", NlSuffix.VARIABLES, n, j -> sign * point.duals()[j] < 0 ? -duals[j] : 0);
    }

    private void add(String name, int target, int items, IntToDoubleFunction value) {
        int[] indices = IntStream.range(0, items).toArray();
        double[] values = Arrays.stream(indices).mapToDouble(value).toArray();
        suffixes.add(new NlSuffix(name, target, items, indices, values));
    }

    /** Moves each pinning equality as far as takes its variable to the new value. */
    private Perturbation perturbation(int step, double[] x) {
        double[] pinning = suffix(NlSuffix.CONSTRAINTS, "sens_init_constr");
        double[] marked = suffix(NlSuffix.VARIABLES, "sens_state_" + step);
        // Writers leave out values of 0, and so the whole suffix if all are.
        double[] values =
                file.suffix(NlSuffix.VARIABLES, "sens_state_value_" + step).orElse(new double[x.length]);
        Evaluator evaluator = program.newEvaluator();
        SparsePattern pattern = evaluator.jacobianPattern();
        double[] jacobian = new double[pattern.size()];
        evaluator.jacobian(x, jacobian);
        double[] lower = program.rowLower();
        double[] upper = program.rowUpper();

        Perturbation perturbation = new Perturbation(x.length, program.rows());
        boolean[] pinned = new boolean[x.length];
        for (int i = 0; i < pinning.length; i++) {
            if (pinning[i] == 0) {
                continue;
            }
            int entry = pattern.start(i);
            if (lower[i] != upper[i] || pattern.end(i) != entry + 1) {
                throw new InvalidInputException("constraint " + program.rowName(i)
                        + " has the suffix sens_init_constr, but is no equality in one variable");
            }
            int j = pattern.column(entry);
            pinned[j] = true;
            double shift = marked[j] > 0 ? jacobian[entry] * (values[j] - x[j]) : 0;
            perturbation.lower()[x.length + i] = shift;
            perturbation.upper()[x.length + i] = shift;
        }
        for (int j = 0; j < x.length; j++) {
            if (marked[j] > 0 && !pinned[j]) {
                throw new InvalidInputException("variable " + program.variableName(j) + " has the suffix sens_state_"
                        + step + ", but no constraint with the suffix sens_init_constr pins it");
            }
        }
        return perturbation;
    }

    /** Under the label of the reduced Hessian, sIPOPT prints its inverse. */
    private void printReducedHessian(SolutionMap map, boolean withEigenvalues) {
        double[] order = suffix(NlSuffix.VARIABLES, "red_hessian");
        int[] columns = IntStream.range(0, order.length)
                .filter(j -> order[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> order[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        ReducedHessian reduced = new ReducedHessian(map, columns);
        require(reduced.obstacle());
        double[][] inverse = reduced.inverse();
        lines.add("The inverse of the reduced Hessian, in the order of the suffix red_hessian:");
        for (int b = 0; b < columns.length; b++) {
            for (int a = b; a < columns.length; a++) {
                print("RedHessian unscaled[" + index(a) + "," + index(b) + "]", inverse[a][b]);
            }
        }
        if (withEigenvalues && columns.length > 0) {
            double[] eigenvalues =
                    SymmetricEigen.valuesOf(Matrix.ofRows(inverse)).orElse(new double[0]);
            for (int k = 0; k < eigenvalues.length; k++) {
                print("Eigenvalues of reduced hessian matrix[" + index(k + 1) + "]", eigenvalues[k]);
            }
        }
    }

    private void print(String label, double value) {
        lines.add(label + "=" + IpoptLog.cell(Numbers.scientific(value, 14), 23));
    }

    private static String index(int index) {
        return IpoptLog.cell(Integer.toString(index), 5);
    }
}
