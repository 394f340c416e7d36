package dev.tandem.problems.internal.nl;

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

    public static CharSequence text(NlFile file, NlAnswer answer) {
        SolWriter writer = new SolWriter(file);
        writer.body(answer.message(), answer.duals(), answer.values(), answer.code());
        for (NlSuffix suffix : answer.suffixes()) {
            writer.suffix(suffix);
        }
        return writer.out;
    }

    private void body(String message, double[] duals, double[] x, int code) {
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
        lines(code);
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

    /** The head has the kind, the number of entries, the name's length and the size of a table that we never use. */
    private void suffix(NlSuffix suffix) {
        int[] indices = suffix.indices();
        out.append("suffix ").append(suffix.target() | NlSuffix.REAL).append(' ');
        out.append(indices.length).append(' ').append(suffix.name().length() + 1);
        out.append(" 0 0\n").append(suffix.name()).append('\n');
        for (int k = 0; k < indices.length; k++) {
            out.append(indices[k]).append(' ');
            DecimalWriter.append(out, suffix.values()[k]).append('\n');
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
}
