package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Environment;
import dev.tandem.app.internal.process.ExitCode;
import dev.tandem.app.internal.process.PluginJars;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.solver.Registry;
import java.util.ArrayList;
import java.util.List;

/** {@code tandem STUB[.nl] -AMPL [KEY=VALUE]...}, after Gay, "Hooking Your Solver to AMPL" (1997). */
public final class AmplCommand {
    private static final String FLAG = "-AMPL";
    private static final String WRITE_FLAG = "-s";
    private static final String LIST_FLAG = "-=";

    private final Environment environment;
    private final Dialect dialect;

    public AmplCommand(Environment environment) {
        this.environment = environment;
        dialect = Dialect.of(environment);
    }

    /** Whether the arguments are the protocol's, and not a command's. */
    public boolean recognizes(List<String> args) {
        if (args.isEmpty()) {
            return false;
        }
        String first = args.get(0);
        return args.contains(FLAG)
                || first.endsWith(".nl")
                || List.of(LIST_FLAG, WRITE_FLAG).contains(first)
                || dialect.versionFlags().contains(first);
    }

    /** Runs the command, and returns its exit code. */
    public int run(List<String> args) {
        String stub = null;
        List<String> words = new ArrayList<>();
        for (String arg : args) {
            if (dialect.versionFlags().contains(arg)) {
                environment.out().println(dialect.version());
                return ExitCode.SUCCESS;
            } else if (arg.equals(LIST_FLAG)) {
                AmplOptions.list(environment.out());
                return ExitCode.SUCCESS;
            }
            if (arg.equals(FLAG) || arg.equals(WRITE_FLAG)) {
                continue;
            }
            if (arg.startsWith("--")) {
                throw new InvalidInputException(arg + " belongs to 'tandem solve FILE'; here options are KEY=VALUE");
            } else if (stub == null) {
                stub = arg;
            } else {
                words.add(arg);
            }
        }
        if (stub == null) {
            throw new InvalidInputException("no model is named; the call is 'tandem STUB -AMPL [KEY=VALUE]...'");
        }
        AmplOptions options = new AmplOptions(OptionSources.gather(environment, dialect, words));
        Environment extended = environment;
        if (!options.plugins().isEmpty()) {
            Registry registry = PluginJars.load(options.plugins());
            extended = environment.with(() -> registry);
        }
        boolean protocol = args.contains(FLAG);
        boolean answered = protocol
                || args.contains(WRITE_FLAG)
                || (options.get(AmplOptions.WANTSOL) & AmplOptions.WRITE_SOL) != 0;
        return new AmplSolve(extended, dialect, options, protocol, answered)
                .run(stub.endsWith(".nl") ? stub : stub + ".nl");
    }
}
