package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.TandemModule;
import dev.tandem.app.internal.process.Cancellation;
import dev.tandem.problem.Problem;
import dev.tandem.solver.NamedProblem;
import dev.tandem.solver.Registry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final String PAIR = "interior-point,inexact-restoration";

    private NlFiles files;

    @BeforeEach
    void createFolder(@TempDir Path folder) {
        files = new NlFiles(folder);
    }

    private Path path(String name) {
        return files.folder().resolve(name);
    }

    @Test
    void writesTablesRecordsAndAReport() {
        Path brief = files.write("brief.recipe", "tandem-recipe 1\nalgorithm=interior-point\nmax-iter=2");
        Call call = tandem(
                        "compare",
                        "hs006",
                        files.hs071(),
                        "-a",
                        "interior-point,bpp",
                        "--recipe",
                        brief,
                        "-o",
                        path("r.csv"),
                        "-o",
                        path("r.json"),
                        "--report",
                        path("r.html"))
                .exits(0)
                .prints("interior-point bpp brief", " refused limit\n", "interior-point 2 of 2 0 0", "bpp 0 of 2 0 2");
        assertTrue(call.err().contains("[6/6]"), call.err());
        List<String> csv = files.read("r.csv").lines().toList();
        assertEquals(7, csv.size());
        assertEquals(
                "name,recipe,algorithm,status,objective,best_objective,reference_objective,violation,iterations,"
                        + "objective_evaluations,seconds,message",
                csv.get(0));
        assertTrue(csv.get(4).startsWith("\"hs071\",\"interior-point\",\"interior-point\",\"optimal\",17.01401"));
        assertTrue(files.read("r.json").startsWith("[\n{\"name\":\"hs006\",\"recipe\":\"interior-point\""));
        String html = files.read("r.html");
        assertTrue(html.contains("Performance profiles"));
        assertFalse(Pattern.compile("<script|src=|href=|url\\(|NaN|Infinity")
                .matcher(html)
                .find());
    }

    @Test
    void aRecipeThatRefusesEverythingLeavesTheOthersTheirMeans() {
        tandem("compare", "hs006", "hs071", "-a", "interior-point,bpp", "-q")
                .exits(0)
                .prints("bpp 0 of 2 0 2 - - -", "means over the 2 problems");
    }

    @Test
    void theRecordsDoNotDependOnTheJobs() {
        List<String> outputs = Stream.of(1, 3)
                .map(jobs -> tandem("compare", "hs006", "hs071", "hs035", "-a", PAIR, "--json", "-q", "--jobs", jobs)
                        .exits(0)
                        .out()
                        .replaceAll("\"seconds\":[^,]*", ""))
                .toList();
        assertEquals(6, outputs.get(0).lines().count());
        assertEquals(outputs.get(0), outputs.get(1));
    }

    @Test
    void variesARoleOrAnyKeyOverAGroup() {
        tandem("compare", "hs071", "-a", "interior-point", "--vary", "barrier_update")
                .exits(0)
                .prints("barrier-update=adaptive 1 of 1", "barrier-update=monotone 1 of 1");
        long size = Tandem.registry().problems().stream()
                .filter(p -> p.group().equals("schittkowski"))
                .count();
        tandem("compare", "schittkowski", "--set", "algorithm=interior-point", "--vary", "max-iter=0,1")
                .exits(0)
                .prints("max-iter=0 0 of " + size);
    }

    @Test
    void refusesBadInputBeforeAnyRun() {
        tandem("compare", "hs071", "-a", "interior-point").exits(2).complains("at least two");
        tandem("compare", "hs071", "-a", "bpp,bpp").exits(2).complains("twice");
        tandem("compare", "hock-schitkowski", "-a", PAIR).exits(2).complains("did you mean 'hock-schittkowski'");
        tandem("compare", "hs071", "none.nl", "-a", PAIR).exits(2).complains("none.nl: no such file");
        tandem("compare", "hs071", "--vary", "filter").exits(2).complains("--algorithm");
        tandem("compare", "hs071", "-a", PAIR, "--vary", "filtr").exits(2).complains("did you mean 'filter'");
        tandem("compare", "hs071", "-a", PAIR, "--set", "algorithm=bpp")
                .exits(2)
                .complains("--algorithm");
        tandem("compare", "hs071", "-a", PAIR, "-o", path("no/r.csv")).exits(2).complains("folder does not exist");
        tandem("compare", "hs071", "-a", PAIR, "--report", files.hs071())
                .exits(2)
                .complains(".html");
        Path matrix = files.write("m.csv", "1,2\n3,4");
        tandem("compare", matrix, "-a", PAIR, "-o", matrix).exits(2).complains("would replace an input");
    }

    @Test
    void aModelGoesWithItsData() {
        Path model = files.write("m.mod", "param p; var x; minimize f: (x - 1)^2 + p;");
        Path low = files.write("low.dat", "param p := 3;");
        Path high = files.write("high.dat", "param p := 8;");
        tandem("compare", model, low, model, high, "-a", PAIR).exits(0).prints("\nm low 3 ", "\nm high 8 ");
        tandem("solve", model, low, "--report", path("r.html")).exits(0);
        assertTrue(files.read("r.html").contains("<h1>m</h1>"));
    }

    @Test
    void anUnreadableFileCostsOnlyItsOwnRow() {
        tandem("compare", files.write("bad.nl", "nonsense"), "hs071", "-a", PAIR, "-q")
                .exits(2)
                .complains("bad.nl")
                .prints("bad - error error", "interior-point 1 of 2");
    }

    @Test
    void anInterruptKeepsTheFinishedRows() {
        Cancellation cancellation = new Cancellation();
        Supplier<Problem<?>> interrupting = () -> {
            cancellation.cancel();
            return Tandem.registry().problem("hs071").problem().get();
        };
        NamedProblem stop = new NamedProblem("stop", "test", "", interrupting, OptionalDouble.empty());
        Registry registry = Tandem.registry(new TandemModule(registrar -> registrar.problems(() -> List.of(stop))));
        Object[] args = {
            "compare",
            "hs006",
            "stop",
            "hs071",
            "-a",
            PAIR,
            "--jobs",
            1,
            "-o",
            path("r.csv"),
            "--report",
            path("r.html")
        };
        Call.in(registry, Map.of(), cancellation, args)
                .exits(1)
                .prints("hs006", "Interrupted: 1 of 3")
                .omits("stop");
        assertEquals(3, files.read("r.csv").lines().count());
        assertTrue(files.read("r.html").contains("Interrupted: 1 of 3"));
    }

    @Test
    void namesStayText() {
        Path model = files.write(
                "=1+'x'&y,z.nl", files.read(files.hs071().getFileName().toString()));
        Path recipe = files.write("@me.recipe", "tandem-recipe 1");
        tandem("compare", model, "-a", "auto", "--recipe", recipe, "-o", path("r.csv"), "--report", path("r.html"))
                .exits(0);
        assertTrue(files.read("r.csv").contains("\n\"'=1+'x'&y,z\",\"'@me\","), files.read("r.csv"));
        assertTrue(files.read("r.html").contains("<td>=1+&#39;x&#39;&#38;y,z</td>"));
    }
}
