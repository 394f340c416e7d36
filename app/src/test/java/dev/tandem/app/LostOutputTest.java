package dev.tandem.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tandem.Tandem;
import dev.tandem.app.internal.process.Cancellation;
import dev.tandem.app.internal.process.Environment;
import dev.tandem.app.internal.process.WatchedOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class LostOutputTest {
    @Test
    void aFullDiskIsReportedOnce() {
        failing("No space left on device", "solve", "hs071", "hs071", "--json")
                .exits(2)
                .complains("the output cannot be written: No space left on device");
    }

    @Test
    void aClosedPipeShowsOnlyInTheExitCode() {
        assertEquals("", failing("Broken pipe", "list", "problems").exits(2).err());
    }

    private static Call failing(String cause, String... args) {
        OutputStream device = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(complaints, true, StandardCharsets.UTF_8);
        PrintStream out = new PrintStream(new WatchedOutput(device, err), true, StandardCharsets.UTF_8);
        int exitCode =
                Main.run(new Environment(out, err, name -> null, Tandem::registry, new Cancellation()), List.of(args));
        return new Call(exitCode, "", complaints.toString(StandardCharsets.UTF_8));
    }
}
