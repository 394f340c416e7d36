package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import dev.tandem.problem.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModFileTest {
    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    private static List<String> columns(ModFile file) {
        return file.model().variables().stream()
                .map(x -> x.name() + " " + x.lower() + " " + x.start() + " " + x.upper())
                .toList();
    }

    @Test
    void theModelHasTheNamesAndNumbersOfItsText() {
        ModFile file = mod.read(ModText.NETWORK);
        assertEquals("m", file.model().name());
        assertEquals(
                List.of(
                        "flow['s','a'] 0.0 1.0 4.0",
                        "flow['s','b'] 0.0 1.0 5.0",
                        "flow['a','t'] 0.0 0.5 6.0",
                        "flow['b','t'] 2.0 2.0 2.0"),
                columns(file));
        assertEquals(
                List.of("balance['a'] 0.0 0.5 0.0", "balance['b'] 2.0 1.0 2.0", "supply 3.0 2.0 6.0"),
                ModText.rows(file));
        double cost = 0.15 + 1 / 4.0 + 0.5 + 1 / 5.0 + 0.15 / 4 + 2 / 6.5 + 8 + 3 / 6.0 + 1;
        assertEquals(cost, file.model().objective().valueAtStart(), 1e-14);
        assertEquals(2, file.constraint("supply").index());
        assertThrows(InvalidInputException.class, () -> file.variable("flow[s,a]"));
    }

    @Test
    void constraintsCanBeWrittenInEitherDirection() {
        ModFile file = mod.read("""
                var x := 1; var y := 5;
                subj to a: 2 >= x;
                b: 9 >= y >= 3;
                load: x >= y;
                c {if 1 > 2}: x = 0;
                d {i in 1..3}: i * x <= Infinity;
                vacuous: 0.1 + 0.2 = 0.3;
                impossible: 1 >= 2;
                drop d; restore d[2];
                """);
        assertEquals(
                List.of(
                        "a -Infinity 1.0 2.0",
                        "b 3.0 5.0 9.0",
                        "load 0.0 -4.0 Infinity",
                        "d[2] -Infinity 2.0 Infinity",
                        "impossible 2.0 1.0 Infinity"),
                ModText.rows(file));
    }

    @Test
    void aVariableCanBeDeclaredInAnInterval() {
        String text = "set I := interval [1, 5]; var x in I, <= 4; var y {i in 2..2} in [0, i] union (i, Infinity);"
                + " var z in {3}; c: x + y[2] + z = 1;";
        assertEquals(List.of("x 1.0 0.0 4.0", "y[2] 0.0 0.0 Infinity", "z 3.0 0.0 3.0"), columns(mod.read(text)));
        mod.refuses("var x in [2, 1];", "no number meets the bounds of x");
        mod.refuses("var x in integer [0, 3];", "the discrete variable x");
        Path gapped = mod.write("g.mod", "var x in {0} union [2, 7]; c: x = 1;");
        assertEquals(List.of("x 0.0 0.0 7.0"), columns(ModFile.read(gapped, List.of(), new ModOptions(true, 1))));
    }

    @Test
    void hugeNumbersAreInfiniteOnlyAsBounds() {
        NonlinearProgram program = mod.read(
                        "var x := 3e25, <= 1e30; var y; fix y := -1e21; c: x = 2e25; d: 1e21 <= x <= 1e26;")
                .model()
                .compile();
        assertArrayEquals(new double[] {3e25, -1e21}, program.start());
        assertArrayEquals(new double[] {Double.POSITIVE_INFINITY, -1e21}, program.upper());
        assertArrayEquals(new double[] {2e25, 1e21}, program.rowLower());
        assertArrayEquals(new double[] {2e25, 1e26}, program.rowUpper());
    }

    @Test
    void dualsStartFromDeclarationsDataAndCommands() {
        Model model = mod.read("""
                        var x; a 'first' := 1: x >= 1; b 'second' {i in 1..3} default 10 * i: x >= i; c: x <= 9;
                        data; var b := 2 -5; let b[3] := 7;
                        """).model();
        assertArrayEquals(
                new double[] {1, 10, -5, 7, 0}, model.compile().startDuals().orElseThrow());
        assertTrue(mod.read("var x; c: x = 1;").model().compile().startDuals().isEmpty());
    }

    @Test
    void scalingFactorsBecomeNominalSizes() {
        ModFile file = mod.read("""
                suffix scaling_factor IN; suffix priority integer, >= 0; suffix memo LOCAL;
                var x {i in 1..2} suffix scaling_factor 4 * i, suffix memo 5; var y;
                minimize f: x[1] * x[2] * y suffix scaling_factor 0.01;
                c: x[1] = y;
                let c.scaling_factor := x[2].scaling_factor + 2; let x[2].scaling_factor := x[1].memo;
                """);
        NonlinearProgram program = file.model().compile();
        assertArrayEquals(new double[] {0.25, 0.2, 0}, program.nominalSizes());
        assertEquals(0.1, file.constraint("c").nominalSize());
        assertEquals(100, file.model().objectiveNominalSize());
        assertEquals(1, file.notices().size());
        assertTrue(file.notices().get(0).endsWith("the suffix priority has no effect on the solve"));
        mod.refuses("suffix scaling_factor; var x; let x.scaling_factor := -1;", "must be positive");
    }

    @Test
    void fixedAndUnusedVariablesCannotMove() {
        ModFile file = mod.read("var x {1..2} := 4; var idle >= 1; minimize f: x[1]*x[2]; fix x; unfix x[2] := 3;");
        assertEquals(List.of("x[1] 4.0 4.0 4.0", "x[2] -Infinity 3.0 Infinity", "idle 1.0 1.0 1.0"), columns(file));
    }

    @Test
    void theObjectiveCanBeChosen() {
        String text = "var x := 2; minimize a: x; maximize b {i in 1..2}: 10 * i * x;";
        Path path = mod.write("two.mod", text);
        assertTrue(ModFile.read(path).notices().get(0).endsWith("of 3 objectives, a is used"));
        Model second = ModFile.read(path, List.of(), new ModOptions(false, 2)).model();
        assertEquals(Sense.MAXIMIZE, second.sense());
        assertEquals(20, second.objective().valueAtStart());
        assertTrue(ModFile.read(path, List.of(), new ModOptions(false, 0))
                .model()
                .objective()
                .isConstant());
        assertThrows(InvalidInputException.class, () -> ModFile.read(path, List.of(), new ModOptions(false, 4)));
        assertEquals(40, mod.read(text + "objective b[2];").model().objective().valueAtStart());
    }

    @Test
    void integerVariablesAreRefusedUnlessRelaxed() {
        String text = "var pick binary; minimize f: pick;";
        mod.refuses(text, "the integer variable pick is not supported; relax-integrality=true");
        Variable pick = ModFile.read(mod.write("b.mod", text), List.of(), new ModOptions(true, 1))
                .variable("pick");
        assertEquals(List.of(0.0, 1.0), List.of(pick.lower(), pick.upper()));
    }

    @Test
    void whatOnlyShowsIsSkippedWithANotice() {
        Path log = mod.folder().resolve("log.txt");
        ModFile file = mod.read("reset; option solver 'a;b';\nparam p; var x := p; display x; display p;\n"
                + "printf '%d;', 1 > '" + log + "';\nsolve;\nfor {i in 1..2} { let x := 9; }\ndata; param p := 4;");
        String path = mod.folder().resolve("m.mod").toString();
        assertEquals(
                List.of(
                        path + ":1:8: skipped 'option'",
                        path + ":2:22: skipped 'display' (and 1 more)",
                        path + ":3:1: skipped 'printf'",
                        path + ":5:1: skipped a statement after 'solve'"),
                file.notices());
        assertEquals(4, file.variable("x").start());
        assertTrue(!log.toFile().exists());
    }

    @Test
    void dataComeFromTheCallOrFromBesideTheModel() {
        Path first = mod.write("first.dat", "param a := 1;");
        Path second = mod.write("second.dat", "data; param b := 2; let x := 10*a + b; end;");
        Path model = mod.write("m.mod", "param a; param b; var x;");
        assertEquals(12, ModFile.read(model, first, second).variable("x").start());
        mod.write("m.mod", "param a; param b; var x; data first.dat; data './second.dat';");
        assertEquals(12, ModFile.read(model).variable("x").start());
        assertEquals(12, ModFile.read(model, first).variable("x").start());
    }

    @Test
    void aLargeNetworkIsReadThroughItsSlices() {
        Model model = mod.read("""
                        param n := 20000;
                        var f {setof {i in 1..n, k in 1..2} (i, (i + k) mod n + 1)} := 1;
                        s.t. out {i in 1..n}:
                            sum {(i,j) in setof {m in 1..n, k in 1..2} (m, (m + k) mod n + 1)} f[i,j] = 1;
                        """).model();
        assertEquals(40_000, model.variables().size());
        assertEquals(2, model.constraints().get(19_999).body().valueAtStart());
    }
}
