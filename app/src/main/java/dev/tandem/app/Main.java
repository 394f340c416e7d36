package dev.tandem.app;

import dev.tandem.Tandem;
import dev.tandem.app.internal.ampl.AmplCommand;
import dev.tandem.app.internal.command.Commands;
import dev.tandem.app.internal.logging.LazyLogging;
import dev.tandem.app.internal.process.Background;
import dev.tandem.app.internal.process.Cancellation;
import dev.tandem.app.internal.process.Environment;
import dev.tandem.app.internal.process.ExitCode;
import dev.tandem.app.internal.process.Failure;
import dev.tandem.app.internal.process.InterruptHook;
import dev.tandem.app.internal.process.WatchedOutput;
import dev.tandem.solver.Registry;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The {@code tandem} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Guice would otherwise generate classes and record where each binding was made, at every start.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
        LazyLogging.install();
        Background<Registry> registry = Background.start("tandem-plugins", Tandem::registry);
        PrintStream err = stream(new FileOutputStream(FileDescriptor.err));
        PrintStream out = stream(new WatchedOutput(new FileOutputStream(FileDescriptor.out), err));
        Environment environment = new Environment(out, err, System::getenv, registry, new Cancellation());
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            if (!(thrown instanceof OutOfMemoryError)) { // the solve that ran out of memory says so itself
                environment.complain(Failure.of(thrown).message());
            }
        });
        InterruptHook.install(environment).exit(run(environment, List.of(args)));
    }

    /** Runs a command, and returns its exit code. */
    static int run(Environment environment, List<String> args) {
        try {
            AmplCommand protocol = new AmplCommand(environment);
            int exitCode = protocol.recognizes(args) ? protocol.run(args) : Commands.run(environment, args);
            // Under AMPL's protocol the answer is the .sol file, and any other code makes a client ignore it.
            return environment.out().checkError() && !args.contains("-AMPL") ? ExitCode.BAD_INPUT : exitCode;
        } catch (RuntimeException | Error thrown) {
            Failure failure = Failure.of(thrown);
            environment.complain(failure.message());
            return failure.exitCode();
        }
    }

    private static PrintStream stream(OutputStream target) {
        return new PrintStream(target, true, StandardCharsets.UTF_8);
    }
}
