package dev.tandem.app.internal.ampl;

import dev.tandem.app.internal.process.Environment;
import dev.tandem.app.internal.solve.Destinations;
import dev.tandem.app.internal.solve.Settings;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.run.IterationListener;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The transcripts of one call: on the console, and in {@code output_file}, which grows as the run goes on. */
final class Transcripts implements AutoCloseable {
    private final Environment environment;
    private final List<Transcript> all = new ArrayList<>();
    private final String name;
    private @Nullable PrintStream file;

    Transcripts(Environment environment, Dialect dialect, AmplOptions options, String model) {
        this.environment = environment;
        int level = options.get(Settings.PRINT_LEVEL);
        all.add(dialect.transcript(environment.out(), level, options));
        name = options.get(AmplOptions.OUTPUT_FILE);
        if (!name.isEmpty()) {
            Destinations.check("output_file", Path.of(name), List.of(model), "");
            try {
                boolean append = options.get(AmplOptions.FILE_APPEND);
                file = new PrintStream(new FileOutputStream(name, append), true, StandardCharsets.UTF_8);
            } catch (FileNotFoundException e) {
                throw new InvalidInputException("output_file cannot be written: " + e.getMessage(), e);
            }
            all.add(dialect.transcript(file, options.get(AmplOptions.FILE_PRINT_LEVEL), options));
        }
    }

    void each(Consumer<Transcript> action) {
        all.forEach(action);
    }

    /** Prints a line that was asked for, and so at any level. */
    void println(String line) {
        environment.out().println(line);
        if (file != null) {
            file.println(line);
        }
    }

    IterationListener[] listeners() {
        return all.toArray(new IterationListener[0]);
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
            if (file.checkError()) {
                environment.complain("output_file " + name + " could not be written in full");
            }
        }
    }
}
