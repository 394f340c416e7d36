package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.problem.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BadModelsTest {
    private static final String EXTRA_TOKENS =
            "0 -1 1e999 Infinity {} ( ) [ ] { } , : ; .. . * ' < = ^ & in by not and "
                    + "or if then else sum setof union cross complements "
                    + "(tr) default dimen let repeat drop data solve next << >> interval to_come obj suffix include";

    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    @Test
    void anErrorShowsItsPlaceAndLine() {
        assertEquals(
                mod.folder().resolve("m.mod") + ":2:15: 'widht' is not declared; did you mean 'width'?\n"
                        + "    minimize f: 2*widht;\n" + "                  ^",
                mod.refuses("var width;\r\nminimize f: 2*widht;\r\n", "widht"));
        assertTrue(mod.refuses("var x := " + "1 + ".repeat(5_000) + ";", ":1:20010: ")
                        .length()
                < 500);
    }

    @Test
    void mistakesAreNamed() {
        mod.refuses("", "the model has no variables");
        mod.refuses("var x >=", "found the end of the file");
        mod.refuses("var x; var x;", "variable x is already declared");
        mod.refuses("var x; subject to x >= 2;", "expected a name for the constraint");
        mod.refuses("var x; minimize (x - 1)^2;", "expected a name for the objective");
        mod.refuses("param n; var x; param n := 3;", "put 'data;' before its values");
        mod.refuses("var x {1..2}; minimize f: sum {i in 1..2} x[i]^2 + x[i];", "the index 'i' no longer holds");
        mod.refuses("var x {1..2}; c: x = 1;", "variable x takes 1 subscript, not 0");
        mod.refuses("var x {1..2}; c {i in 1..2}: x[i+1] = 1;", "x[3] is outside the indexing of variable x");
        mod.refuses("var x >= 2, <= 1;", "no number meets the bounds of x");
        mod.refuses("var x; var y >= x;", "a bound cannot depend on variables");
        mod.refuses("var x; c: x <= 1 <= x;", "the ends of a range cannot depend on variables");
        mod.refuses("var x; c: 0 <= x >= 1;", "a range must be written");
        mod.refuses("var x; c: x >= 0 complements x;", "complements needs an inequality on each side");
        mod.refuses("var x := 1/0;", "division by zero");
        mod.refuses("var x := log(0);", "log(0) has no finite value");
        mod.refuses("var x; minimize f: x + 'a';", "expected a number, found the string 'a'");
        mod.refuses("var x; minimize f: {1, 2};", "expected a single value, found a set");
        mod.refuses("param p := p + 1; var x := p;", "p is defined in terms of itself");
        mod.refuses("var y = y + 1; minimize f: y;", "y is defined in terms of itself");
        mod.refuses("var x; /* open", "this comment is never closed");
        mod.refuses("var x; c: x ≤ 1;", "unexpected character '≤' (U+2264)");
    }

    @Test
    void whatIsOutsideTheSubsetIsRefusedByName() {
        String[][] cases = {
            {"var y in {1, 2};", "the discrete variable y"},
            {"var y symbolic in {'a'};", "a symbolic variable"},
            {"suffix sosno;", "a special ordered set, which the suffix 'sosno' states,"},
            {"c: x < 1;", "'<' in a constraint"},
            {"c: x <= 1 or x >= 2;", "a logical constraint with 'or'"},
            {"c: alldiff {i in 1..2} x;", "'alldiff' in an expression"},
            {"c: round(x) = 1;", "'round' of variables"},
            {"c: x mod 2 = 1;", "'mod' on variables"},
            {"c: gamma(x) = 1;", "the function 'gamma'"},
            {"c: sum {i in 1..2: x > 0} i = 1;", "a variable in an indexing expression"},
            {"param p {0..1} := 1; c: p[x] = 1;", "a variable in a subscript"},
            {"let x := x.lb;", "the suffix .lb"},
            {"problem p: x;", "'problem'"},
            {"solve; let x := 1; solve;", "a second 'solve'"},
            {"for {i in 1..2} solve;", "'solve' inside a loop or a conditional"},
            {"if 1 then include other.mod", "'include' inside a loop or a conditional"},
            {"data ('a' & '.dat');", "an expression for the name of a file"},
            {"shell 'echo';", "'shell'"},
            {"solve; shell 'echo';", "'shell'"},
            {"load library.dll;", "'load'"},
            {"function f;", "'function'"},
            {"if 1 > 2 then read x < values.txt;", "'read'"},
            {"table t IN: [i];", "'table'"}
        };
        for (String[] refused : cases) {
            mod.refuses("var x; " + refused[0], refused[1] + " is not supported");
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege there")
    void aModelReadsNoFileOutsideItsFolder() throws IOException {
        Path outside = mod.write("outside.dat", "private words");
        ModText inner = new ModText(Files.createDirectory(mod.folder().resolve("inner")));
        Files.createSymbolicLink(inner.folder().resolve("link.dat"), outside);
        inner.refuses("var x; data ../outside.dat;", "must be beside the model");
        inner.refuses("var x; data '" + outside + "';", "must be beside the model");
        assertFalse(inner.refuses("var x; data link.dat;", "no plain file").contains("private words"));
        inner.refuses("var x; data ..;", "no plain file");
        inner.refuses("var x; include ../outside.dat", "must be beside the model");
        inner.refuses("var x; model link.dat;", "no plain file");
        inner.refuses("param p; data; param p := include link.dat;", "no plain file");
    }

    @Test
    void theLimitsAreEnforced() {
        assertEquals(1, mod.value("", "(".repeat(900) + "1" + ")".repeat(900)));
        mod.refuses("var x := " + "(".repeat(100_000), "limit of 1,000 levels of nesting");
        mod.refuses("var x := " + "-".repeat(100_000), "limit of 1,000 levels of nesting");
        mod.refuses("var x; " + "if 1 then ".repeat(100_000), "limit of 1,000 levels of nesting");
        mod.refuses("var x {1..1e12};", "limit of 10,000,000 members");
        mod.refuses("var x {1..1e4, 1..1e4};", "limit of 10,000,000 members");
        mod.refuses("var x := sum {i in 1..1e6, j in 1..1e6} 1;", "limit of 500,000,000 steps");
        mod.refuses("var x {" + "1..1, ".repeat(20) + "1..1};", "limit of 20 indices");
        mod.refuses("param p {i in 0..1e6} := p[i+1]; var x := p[0];", "limit of 500,000 levels of recursion");
        mod.refuses("var x; repeat { }", "limit of 1,000,000 passes");
        mod.refuses("param s symbolic default 'a'; repeat { let s := s & s; }", "limit of 10,000 characters");
    }

    /** Each body divides by zero, so the limit is named only if it is found before the first pass. */
    @Test
    void aLoopBeyondTheLimitsIsRefusedBeforeItsWork() {
        String steps = "limit of 500,000,000 steps";
        mod.refuses("var x := sum {i in 1..1e5} sum {j in 1..1e5} 1/0;", steps);
        mod.refuses("var x := sum {i in 1..1e5, j in 1..i} 1/0;", steps);
        mod.refuses("var x; c {i in 1..1e5}: sum {j in i..1e5: j > 1/0} x = 1;", steps);
        mod.refuses("var x := sum {i in 1..1e5: i > 0} sum {j in 1..1e5: j > i} 1/0;", steps);
        String terms = "limit of 100,000,000 terms";
        mod.refuses("var x; minimize f: sum {i in 1..1e4, j in 1..1e4} x/(1/0);", terms);
        mod.refuses("var x; c {i in 1..2e4}: sum {j in 1..i} x/(1/0) = 1;", terms);
        mod.refuses("var x; var y {1..1e4} = sum {1..1e4} x/(1/0); c {i in 1..1e4}: y[i] = 1;", terms);
        mod.refuses("var x; minimize f: sum {i in 1..1e4: i > 1} sum {1..1e4} x/(1/0);", terms);
        String members = "limit of 10,000,000 members";
        mod.refuses("var x {i in 1..6000, j in 1..i} := 1/0;", members);
        mod.refuses("var x {i in 1..3200, j in 1..3200: i <> j} := 1/0;", members);
        mod.refuses("var x {1..6e6} := 1/0; var y {1..6e6};", "limit of 10,000,000 variables");
        mod.refuses("var x := 1/0; c {1..6e6}: x = 1; d {1..6e6}: x = 2;", "limit of 10,000,000 constraints");
        mod.refuses("var x := card(1..3000 cross 1..3000 cross 1..2);", members);
    }

    @Test
    void workThatIsNeverDoneDoesNotCount() {
        String huge = "sum {j in 1..1e6} j";
        assertEquals(0, mod.value("", "sum {i in 1..1e4} if i = 0 then " + huge));
        assertEquals(0, mod.value("", "sum {i in 1..1e4: i = 0} " + huge));
        assertEquals(0, mod.value("", "sum {i in 1..1e4} (i = 0 and " + huge + " > 0)"));
        assertEquals(0, mod.value("var y {i in 1..1e4, j in 1..1e4: i = 0 and j = i};", "0"));
        assertEquals(0, mod.value("set S;", "sum {i in 1..0, j in S} 1"));
        assertEquals(0, mod.value("var y; c {1..1e4}: y = " + huge + "; drop c;", "y"));
    }

    @Test
    void filesAreReadAsPeopleSaveThem() throws IOException {
        String text = ModText.NETWORK;
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        List<byte[]> forms = List.of(
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                text.replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1),
                text.replace('\n', '\r').replace(' ', '\u00A0').getBytes(StandardCharsets.UTF_8),
                text.replace("1.5e-1", "1.5D-1").getBytes(StandardCharsets.UTF_8),
                packed.toByteArray());
        double expected = mod.read(text).model().objective().valueAtStart();
        for (byte[] form : forms) {
            assertEquals(
                    expected,
                    ModFile.read(mod.write("v.mod", form)).model().objective().valueAtStart());
        }
    }

    @Test
    void aMutatedModelIsReadOrRefusedWithItsPlace() {
        List<String> tokens = Pattern.compile("\\w+|'\\w*'|:=|[<>]=|\\.\\.|\\s+|.")
                .matcher(ModText.NETWORK)
                .results()
                .map(MatchResult::group)
                .toList();
        String[] extra = EXTRA_TOKENS.split(" ");
        Random random = new Random(8);
        int read = 0;
        int trials = 3_000;
        for (int trial = 0; trial < trials; trial++) {
            List<String> mutant = new ArrayList<>(tokens);
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                int at = random.nextInt(mutant.size());
                switch (random.nextInt(5)) {
                    case 0 -> mutant.remove(at);
                    case 1 -> mutant.set(at, tokens.get(random.nextInt(tokens.size())));
                    case 2 -> mutant.set(at, " " + extra[random.nextInt(extra.length)] + " ");
                    case 3 -> mutant.add(at, String.valueOf((char) random.nextInt(256)));
                    default ->
                        mutant.subList(at, Math.min(mutant.size(), at + random.nextInt(40)))
                                .clear();
                }
            }
            try {
                mod.read(String.join("", mutant))
                        .model()
                        .reformulations()
                        .get(0)
                        .problem()
                        .get();
                read++;
            } catch (InvalidInputException refusal) {
                assertTrue(refusal.getMessage().contains("m.mod:"), refusal.getMessage());
            }
        }
        assertTrue(read > trials / 50 && read < trials / 2, read + " were read");
    }
}
