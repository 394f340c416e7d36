package dev.tandem.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a small checkout, with scripts in the place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void layOut() throws IOException {
        checkout = Files.createDirectories(folder.resolve("a checkout"));
        Files.createDirectories(checkout.resolve("app/src/main"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("app/pom.xml"));
        script(checkout.resolve("tandem"), Files.readString(Path.of("../tandem")));
        Files.createDirectories(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/tandem"), Path.of("../a checkout/tandem"));
        script(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo building; echo >>builds; sleep 0.2
                cd 'a checkout/app' && mkdir -p target/lib && : >target/tandem-app-1.jar
                """);
    }

    private static void script(Path file, String text) throws IOException {
        assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    }

    private Process start() throws IOException {
        return start("tandem");
    }

    private Process start(String name) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(folder.resolve("bin/" + name).toString(), "solve", "my model.nl");
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("TANDEM_OPTS", "-Xmx1g -Dany=*");
        builder.environment().merge("PATH", folder.resolve("bin").toString(), (usual, ours) -> ours + ":" + usual);
        return builder.directory(folder.toFile()).start();
    }

    private static List<String> output(Process process, int exitCode) throws IOException, InterruptedException {
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(exitCode, process.waitFor());
        return text.lines().toList();
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    @Test
    void twoFirstRunsShareOneBuildAndPassTheirArgumentsOn() throws Exception {
        String jar =
                checkout.toRealPath().resolve("target/launcher/app/tandem.jar").toString();
        for (Process process : List.of(start(), start())) {
            List<String> words = output(process, 0);
            assertTrue(words.get(0).startsWith("-X"), "the build's output is kept apart: " + words);
            assertEquals(
                    List.of("-Xmx1g", "-Dany=*", "-jar", jar, "solve", "my model.nl"),
                    words.subList(words.size() - 6, words.size()));
        }
        assertEquals(1, builds());
    }

    @Test
    void tellsTheProgramWhenItIsCalledAsIpopt() throws Exception {
        script(folder.resolve("bin/java"), "#!/bin/sh\necho \"[$TANDEM_CALLED_AS]\"\n");
        Files.createSymbolicLink(folder.resolve("bin/ipopt"), Path.of("tandem"));
        assertEquals(List.of("[ipopt]"), output(start("ipopt"), 0));
        assertEquals(List.of("[]"), output(start(), 0));
    }

    @Test
    void buildsAgainOnlyWhenASourceIsNewer() throws Exception {
        output(start(), 0);
        output(start(), 0);
        assertEquals(1, builds());
        Files.setLastModifiedTime(checkout.resolve("target/launcher/app/stamp"), FileTime.fromMillis(0));
        output(start(), 0);
        assertEquals(2, builds());
    }

    @Test
    void takesOverTheLockOfARunThatDied() throws Exception {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Path work = Files.createDirectories(checkout.resolve("target/launcher"));
        Files.createSymbolicLink(work.resolve("lock"), Path.of(Long.toString(dead.pid())));
        output(start(), 0);
        assertEquals(1, builds());
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        script(folder.resolve("bin/mvn"), "#!/bin/sh\nexit 1\n");
        assertEquals(List.of(), output(start(), 2));
    }
}
