package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Version;
import dev.tandem.app.internal.report.IterationLog;
import dev.tandem.app.internal.solve.Attempt;
import dev.tandem.app.internal.solve.Verbosity;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Problem;
import dev.tandem.problem.Status;
import dev.tandem.problems.internal.nl.NlAnswer;
import dev.tandem.problems.internal.nl.NlFile;
import dev.tandem.run.Iteration;
import dev.tandem.solver.Solver;
import java.io.PrintStream;
import java.util.List;

/** Tandem under its own name: the output of {@code solve}, and AMPL's round result codes. */
final class OwnDialect implements Dialect {
    @Override
    public List<String> versionFlags() {
        return List.of("-v");
    }

    @Override
    public String version() {
        return Version.full();
    }

    @Override
    public List<String> optionVariables() {
        return List.of("tandem_options");
    }

    @Override
    public String optionFile() {
        return "";
    }

    @Override
    public Transcript transcript(PrintStream out, int printLevel, AmplOptions options) {
        return new Log(out, Verbosity.of(printLevel), options);
    }

    @Override
    public NlAnswer answer(NlFile file, Attempt attempt) {
        String message = Version.name() + ": " + attempt.line();
        return attempt instanceof Attempt.Finished finished
                ? NlAnswer.of(file, (Result) finished.outcome(), message)
                : NlAnswer.of(Status.FAILED, message);
    }

    @Override
    public NlAnswer answer(NlFile file, Status status, String reason) {
        return NlAnswer.of(status, Version.name() + ": " + status + " after 0 iterations: " + reason);
    }

    private static final class Log implements Transcript {
        private final PrintStream out;
        private final Verbosity verbosity;
        private final AmplOptions options;
        private final IterationLog iterations;

        Log(PrintStream out, Verbosity verbosity, AmplOptions options) {
            this.out = out;
            this.verbosity = verbosity;
            this.options = options;
            iterations = new IterationLog(out, verbosity == Verbosity.THINNED_LOG);
        }

        @Override
        public void begin(Problem<?> problem, Solver solver) {
            if (verbosity != Verbosity.QUIET && !options.get(AmplOptions.NO_BANNER)) {
                out.println(Version.name());
            }
        }

        @Override
        public void started(String algorithm) {
            if (verbosity.includes(Verbosity.THINNED_LOG)) {
                iterations.started(algorithm);
            }
        }

        @Override
        public boolean iterationEnded(Iteration iteration) {
            return !verbosity.includes(Verbosity.THINNED_LOG) || iterations.iterationEnded(iteration);
        }

        @Override
        public void end(Attempt attempt) {
            iterations.finish();
            if (attempt instanceof Attempt.Finished finished && options.summarizes(verbosity)) {
                finished.summary().printFacts(out);
            }
        }

        @Override
        public void end(Status status, String reason) {
            if (options.summarizes(verbosity)) {
                out.println(status + ": " + reason);
            }
        }
    }
}
