package dev.tandem.problems.internal.nl;

import dev.tandem.nlp.Result;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problem.Status;
import dev.tandem.problems.internal.text.DecimalWriter;

/**
 * The text of a .sol file (Gay, "Hooking Your Solver to AMPL", 1997): the message, the echoed options, four counts,
 * the duals, the values, the result code and the suffixes. Clients read the text form for binary models too.
 */
public final class SolWriter {
    private final NlFile file;
    private final StringBuilder out = new StringBuilder();

    private SolWriter(NlFile file) {
        this.file = file;
    }

    public static CharSequence solution(NlFile file, Result result, String message) {
        double[] x = result.values();
        double[] duals = result.duals();
        if (x.length != file.variables() || duals.length != file.rows()) {
            throw new InvalidInputException("the result has " + x.length + " variables and " + duals.length
                    + " constraints, but the model has " + file.variables() + " and " + file.rows());
        }
        SolWriter writer = new SolWriter(file);
        writer.body(message, duals, x, result.status());
        double[] boundDuals = result.boundDuals();
        writer.boundSuffix("ipopt_zL_out", boundDuals, file.lower, file.sense.sign());
        writer.boundSuffix("ipopt_zU_out", boundDuals, file.upper, -file.sense.sign());
        return writer.out;
    }

    public static CharSequence failure(NlFile file, String message) {
        SolWriter writer = new SolWriter(file);
        writer.body(message, new double[0], new double[0], Status.FAILED);
        return writer.out;
    }

    private void body(String message, double[] duals, double[] x, Status status) {
        message(message);
        NlHeader header = file.header;
        // Clients expect at least AMPL's usual three options.
        boolean echo = header.options.length >= 3;
        int[] options = echo ? header.options : new int[] {1, 1, 0};
        boolean tolerance = echo && header.hasBoundTolerance();
        out.append("\nOptions\n").append(options.length + (tolerance ? 2 : 0)).append('\n');
        lines(options);
        lines(header.rows, duals.length, header.variables, x.length);
        if (tolerance) {
            out.append(header.boundTolerance).append('\n');
        }
        lines(duals);
        lines(x);
        out.append("objno ").append(Math.max(0, file.objective)).append(' ');
        lines(resultCode(status));
    }

    /** An empty line ends the message for AMPL, and the line "Options" for other clients. */
    private void message(String message) {
        for (String line : message.replace('\r', '\n').split("\n", -1)) {
            if (!line.isBlank()) {
                out.append(line.strip().startsWith("Options") ? "- " : "")
                        .append(line)
                        .append('\n');
            }
        }
        if (out.length() == 0) {
            out.append("Tandem\n");
        }
    }

    /**
     * Ipopt reports each bound's dual in AMPL's sign: when minimising, zL ≥ 0 and zU ≤ 0, and the reverse when
     * maximising. Every finite bound gets an entry, so that a client can look up an inactive one.
     */
    private void boundSuffix(String name, double[] duals, double[] bounds, double sign) {
        StringBuilder entries = new StringBuilder();
        int count = 0;
        for (int j = 0; j < duals.length; j++) {
            if (Double.isFinite(bounds[j])) {
                entries.append(j).append(' ');
                DecimalWriter.append(entries, sign * duals[j] > 0 ? duals[j] : 0)
                        .append('\n');
                count++;
            }
        }
        if (count > 0) {
            out.append("suffix ")
                    .append(NlSuffix.VARIABLES | NlSuffix.REAL)
                    .append(' ')
                    .append(count)
                    .append(' ');
            out.append(name.length() + 1)
                    .append(" 0 0\n")
                    .append(name)
                    .append('\n')
                    .append(entries);
        }
    }

    private void lines(int... numbers) {
        for (int number : numbers) {
            out.append(number).append('\n');
        }
    }

    private void lines(double[] numbers) {
        for (double number : numbers) {
            DecimalWriter.append(out, number).append('\n');
        }
    }

    /** AMPL's {@code solve_result_num}. */
    private static int resultCode(Status status) {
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
