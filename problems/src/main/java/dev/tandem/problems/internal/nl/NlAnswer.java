package dev.tandem.problems.internal.nl;

import dev.tandem.internal.math.DoubleList;
import dev.tandem.internal.math.IntList;
import dev.tandem.nlp.Result;
import dev.tandem.nlp.Sense;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * What a .sol file tells the client.
 *
 * @param code AMPL's {@code solve_result_num}
 * @param duals empty if there are none, as are {@code values}
 */
public record NlAnswer(String message, int code, double[] duals, double[] values, List<NlSuffix> suffixes) {
    /** A result, with the duals of its bounds as suffixes. */
    public static NlAnswer of(NlFile file, Result result, String message) {
        double[] x = result.values();
        double[] duals = result.duals();
        if (x.length != file.variables() || duals.length != file.rows()) {
            throw new InvalidInputException("the result has " + x.length + " variables and " + duals.length
                    + " constraints, but the model has " + file.variables() + " and " + file.rows());
        }
        Sense sense = result.program().sense();
        List<NlSuffix> suffixes = new ArrayList<>(boundSuffixes(file, result.boundDuals(), sense));
        suffixes.removeIf(suffix -> suffix.indices().length == 0);
        return new NlAnswer(message, code(result.status()), duals, x, suffixes);
    }

    /** A verdict that comes without a point. */
    public static NlAnswer of(Status status, String message) {
        return new NlAnswer(message, code(status), new double[0], new double[0], List.of());
    }

    /** This answer with further suffixes, and with remarks on the last line of its message. */
    public NlAnswer with(List<NlSuffix> others, List<String> remarks) {
        List<NlSuffix> all = new ArrayList<>(suffixes);
        all.addAll(others);
        String whole = remarks.isEmpty() ? message : message + " (" + String.join("; ", remarks) + ")";
        return new NlAnswer(whole, code, duals, values, all);
    }

    /**
     * The suffixes for lower and for upper bounds. Ipopt reports each bound's dual in AMPL's sign: when minimising,
     * zL ≥ 0 and zU ≤ 0, and the reverse when maximising. Every finite bound gets an entry, so that a client can look
     * up an inactive one.
     */
    public static List<NlSuffix> boundSuffixes(NlFile file, double[] boundDuals, Sense sense) {
        return List.of(
                boundSuffix("ipopt_zL_out", boundDuals, file.lower, sense.sign()),
                boundSuffix("ipopt_zU_out", boundDuals, file.upper, -sense.sign()));
    }

    private static NlSuffix boundSuffix(String name, double[] duals, double[] bounds, double sign) {
        IntList indices = new IntList();
        DoubleList values = new DoubleList();
        for (int j = 0; j < duals.length; j++) {
            if (Double.isFinite(bounds[j])) {
                indices.add(j);
                values.add(sign * duals[j] > 0 ? duals[j] : 0);
            }
        }
        return new NlSuffix(name, NlSuffix.VARIABLES, duals.length, indices.toArray(), values.toArray());
    }

    /** The first {@code solve_result_num} of the hundred that AMPL keeps for a status. */
    public static int code(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case ACCEPTABLE -> 100;
            case INFEASIBLE -> 200;
            case UNBOUNDED -> 300;
            case LIMIT -> 400;
            case FAILED -> 500;
        };
    }
}
