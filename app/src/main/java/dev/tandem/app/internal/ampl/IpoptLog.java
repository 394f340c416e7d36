package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Version;
import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.solve.Attempt;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Status;
import dev.tandem.run.Iteration;
import dev.tandem.solver.Setting;
import dev.tandem.solver.Solver;
import java.io.PrintStream;

/**
 * A run in the layout of Ipopt's output, at Ipopt's print levels. Clients take every line that starts with a digit,
 * and every line between the first heading and the count of iterations, for an iteration. A column that the method
 * does not report has a dash.
 */
final class IpoptLog implements Transcript {
    private static final int SUMMARY_LEVEL = 3;
    private static final int STATISTICS_LEVEL = 4;
    private static final int ITERATIONS_LEVEL = 5;
    private static final int LINES_PER_HEADING = 10;

    private final PrintStream out;
    private final int level;
    private final IpoptTables tables;
    private int lines;
    private int lastIndex = -1;

    IpoptLog(PrintStream out, int level) {
        this.out = out;
        this.level = level;
        tables = new IpoptTables(out);
    }

    @Override
    public void begin(Problem<?> problem, Solver solver) {
        String linearSolver = "sparse-ldl";
        for (Setting setting : solver.settings()) {
            linearSolver = setting.key().equals(IpoptOptions.LINEAR_SOLVER) ? setting.value() : linearSolver;
        }
        if (level > 0) {
            out.println("This is " + Version.name() + " in the place of Ipopt, running with linear solver "
                    + linearSolver + ".");
        }
        if (level >= STATISTICS_LEVEL && problem instanceof NonlinearProgram program) {
            tables.printSizes(program);
        }
    }

    @Override
    public boolean iterationEnded(Iteration iteration) {
        if (level < ITERATIONS_LEVEL || iteration.index() <= lastIndex) {
            return true;
        }
        lastIndex = iteration.index();
        if (lines++ % LINES_PER_HEADING == 0) {
            out.print(lines == 1 ? System.lineSeparator() : "");
            out.println("iter    objective    inf_pr   inf_du lg(mu)  ||d||  lg(rg) alpha_du alpha_pr  ls");
        }
        String index = Integer.toString(iteration.index());
        out.println(" ".repeat(Math.max(0, 4 - index.length()))
                + index
                + (iteration.phase().equals("restoration") ? "r" : " ")
                + cell(number(iteration.objective(), 7), 14)
                + cell(number(iteration.infeasibility(), 2), 9)
                + cell(number(iteration.optimality(), 2), 9)
                + cell(logarithm(iteration.detail("mu")), 6)
                + cell("-", 9)
                + cell(logarithm(iteration.detail("shift")), 6)
                + cell("-", 9)
                + cell(number(iteration.detail("step"), 2), 9)
                + cell("-", 4));
        return true;
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "-" : Numbers.scientific(value, decimals);
    }

    private static String logarithm(double value) {
        return value > 0 ? Double.toString((double) Math.round(10 * Math.log10(value)) / 10) : "-";
    }

    /** Text at the right of a column, after at least one space. */
    static String cell(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    @Override
    public void end(Attempt attempt) {
        if (attempt instanceof Attempt.Finished finished) {
            Result result = (Result) finished.outcome();
            printCount(result.iterations());
            if (level >= SUMMARY_LEVEL) {
                tables.printFinalFigures(result);
            }
            printExit(IpoptExit.of(result), attempt.line());
        } else if (attempt instanceof Attempt.Aborted aborted) {
            printCount(aborted.iterations());
            printExit(IpoptExit.FAILED, attempt.line());
        }
    }

    @Override
    public void end(Status status, String reason) {
        printCount(0);
        printExit(IpoptExit.of(status), status + ": " + reason);
    }

    private void printCount(int iterations) {
        if (level >= SUMMARY_LEVEL) {
            out.println();
            out.println("Number of Iterations....: " + iterations);
        }
    }

    private void printExit(IpoptExit exit, String line) {
        if (level > 0) {
            out.println();
            out.println("EXIT: " + exit.message);
            out.println(Version.name() + ": " + line);
        }
    }
}
