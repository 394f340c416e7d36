package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.app.internal.process.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    private NlFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new NlFiles(folder);
    }

    @Test
    void oneTargetShowsTheLogAndTheSolution() {
        tandem("solve", "hs071")
                .exits(0)
                .prints("iter objective infeas optim", "status optimal", "objective 17.01401", "x2 4.74", "0.55229");
    }

    @Test
    void namesComeFromTheFilesBesideTheModel() {
        files.write("hs071.col", "a\nb\nc\nd\n");
        files.write("hs071.row", "volume\nsphere\ncost\n");
        tandem("solve", files.hs071()).exits(0).prints("\nb 4.74", "\nsphere ");
        assertFalse(files.has("hs071.sol"));
    }

    @Test
    void aLargeSolutionIsAbbreviatedUnlessAskedFor() {
        tandem("solve", "hanging-chain", "--set", "max_iter=0")
                .prints("more (--full shows all)")
                .omits("y[500]");
        tandem("solve", "hanging-chain", "--set", "max_iter=0", "--full").prints("y[500]", "link[499]");
    }

    @Test
    void printLevelsChooseWhatIsShown() {
        assertEquals(
                1,
                tandem("solve", "hs071", "--quiet")
                        .prints("hs071: optimal")
                        .out()
                        .lines()
                        .count());
        assertEquals(
                1,
                tandem("solve", "hs071", "--set", "print_level=0").out().lines().count());
        tandem("solve", "hs071", "--set", "print_level=1").prints("x2 4.74").omits("infeas");
        tandem("solve", "hs071", "hs006").prints("2 of 2 solved").omits("infeas");
        tandem("solve", "hs071", "hs006", "--log").prints("infeas");
    }

    @Test
    void aLongLogIsThinnedAndKeepsItsLastLine() {
        Object[] args = {"solve", "hs071", "--set", "algorithm=mishaps", "--set", "max_iter=1234"};
        Call call = Mishaps.tandem(new Cancellation(), args).exits(1).prints("\n 49 1", "\n 490 1", "\n 1234 1");
        assertTrue(call.out().lines().count() < 150, call.out());
    }

    @Test
    void jsonIsOneObjectALineAndNothingElse() {
        Call call = tandem("solve", "--json", "hs071", "missing.nl", "hs006")
                .exits(2)
                .complains("missing.nl");
        List<String> lines = call.out().lines().toList();
        assertEquals(3, lines.size());
        String head =
                "\\{\"name\":\"hs071\",\"algorithm\":\"[a-z-]+\",\"status\":\"optimal\",\"objective\":17\\.01401\\d*,"
                        + "\"iterations\":\\d+,\"seconds\":[\\d.E-]+,.*\"variables\":\\{\"x1\":.*}";
        assertTrue(lines.get(0).matches(head), lines.get(0));
        assertTrue(lines.get(1).contains("\"status\":\"error\",\"objective\":null"), lines.get(1));

        Call logged = tandem("solve", "--json", "--log", "hs071");
        assertEquals(1, logged.out().lines().count());
        assertTrue(logged.err().contains("infeas"));
    }

    @Test
    void jobsGiveTheSameAnswersAndKeepReportsWhole() {
        List<String> alone = withoutTimes(tandem("solve", "hs071", "hs006", "hs100", "hs114"));
        assertEquals(alone, withoutTimes(tandem("solve", "--jobs", 3, "hs071", "hs006", "hs100", "hs114")));
        String logs =
                tandem("solve", "--jobs", 2, "--log", "hs114", "hs116").exits(0).out();
        assertTrue(logs.indexOf("status") < logs.lastIndexOf("Solving"), logs);
    }

    private static List<String> withoutTimes(Call call) {
        return call.exits(0)
                .out()
                .replaceAll("; \\S+ s\\R", "\n")
                .lines()
                .sorted()
                .toList();
    }

    @Test
    void oneFailureDoesNotStopTheRest() {
        tandem("solve", "--sol", files.undefinedAtStart(), files.hs071())
                .exits(2)
                .complains("undefined.nl", "NaN at the starting point")
                .prints("1 of 2 solved");
        assertTrue(files.read("undefined.sol").contains("objno 0 500"));
        assertTrue(files.read("hs071.sol").contains("objno 0 0"));
    }

    @Test
    void anUnsolvedProblemExitsWithOne() {
        tandem("solve", "hs071", "--set", "max-iter=2").exits(1).prints("iteration limit");
        Mishaps.tandem(new Cancellation(), "solve", "hs071", "--set", "algorithm=mishaps", "--set", "mishap=crash")
                .exits(1)
                .complains("hs071", "a defect");
    }

    @Test
    void cancellationLeavesLaterTargetsAlone() {
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();
        Mishaps.tandem(cancellation, "solve", "hs071", "hs006").exits(1).prints("2 not started");
    }

    @Test
    void readerOptionsAreSetLikeAnyOther() {
        tandem("solve", files.integer()).exits(2).complains("integer");
        tandem("solve", files.integer(), "--set", "relax_integrality=1")
                .exits(0)
                .prints("optimal");
        tandem("solve", files.twoObjectives(), "--set", "objno=2").exits(0).prints("objective 2\n");
        tandem("solve", files.twoObjectives(), "--set", "objno=3").exits(2).complains("objective");
    }

    @Test
    void groupsAndTheAlgorithmAreNamedAsForCompare() {
        tandem("solve", "schittkowski", "-a", "spdopt")
                .exits(0)
                .prints("\ns218: optimal", "of spdopt;", "8 of 8 solved");
        tandem("check", "schittkowski").exits(2).complains("is a group");
    }

    @Test
    void badTargetsGetOneMessage() throws IOException {
        assertEquals(
                "",
                tandem("solve", "hs071", "tolerance=0.1")
                        .exits(2)
                        .complains("--set")
                        .out());
        tandem("diet.mod").exits(2).complains("tandem solve FILE");
        tandem("solve", "rosenbrok").exits(2).complains("did you mean 'rosenbrock'");
        tandem("solve", "absent.nl").exits(2).complains("absent.nl: no such file");
        tandem("solve", files.folder()).exits(2).complains("is a folder");
        tandem("solve", files.write("notes.xyz", "")).exits(2).complains("notes.xyz", ".nl");
        tandem("solve", files.write("empty.nl", "")).exits(2).complains("empty.nl");
        tandem("solve", files.write("cut.nl", Files.readString(files.hs071()).substring(0, 600)))
                .exits(2)
                .complains("cut.nl");
        tandem("solve", files.crossedBounds()).exits(2).complains("crossed.nl", "crossed bounds");
        tandem("solve", "--sol", "hs071").exits(2).complains("--sol");
        Files.createDirectory(files.folder().resolve("hs071.sol"));
        tandem("solve", "--sol", files.hs071()).exits(2).complains("hs071.sol", "cannot be written");
    }

    @Test
    void badArgumentsGetOneMessage() {
        tandem("solve").exits(2).complains("TARGET");
        tandem("solve", "hs071", "--jsno").exits(2).complains("did you mean '--json'");
        tandem("solve", "hs071", "--jobs", 0).exits(2).complains("--jobs");
        tandem("solve", "hs071", "--jobs", "many").exits(2).complains("many");
        refuses("tolerance", "expected KEY=VALUE");
        refuses("tolerance=-1", "tolerance must be");
        refuses("tolerence=1", "did you mean 'tolerance'");
        refuses("relax_integralty=1", "did you mean 'relax-integrality'");
        refuses("algorithm=interior-pint", "did you mean 'interior-point'");
        refuses("hessian-model=exakt", "did you mean 'exact'");
        refuses("print_level=loud", "print_level must be");
    }

    private static void refuses(String setting, String message) {
        tandem("solve", "hs071", "--set", setting).exits(2).complains(message);
    }
}
