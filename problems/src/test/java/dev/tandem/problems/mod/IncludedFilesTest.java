package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncludedFilesTest {
    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    @Test
    void aScriptNamesItsModelAndData() {
        mod.write("base.mod", "param a; param b {1..2};\ninclude 'the variables.mod'\nend; not read");
        mod.write("the variables.mod", "var x := 100*a + 10*b[1] + b[2];");
        mod.write("a.dat", "param a := 1; include b.dat;");
        mod.write("b.dat", "param b := include rows.txt\n 2 3;");
        mod.write("rows.txt", "1 2");
        ModFile file = mod.read("reset; model base.mod;\ndata a.dat\nsolve;");
        assertEquals(123, file.variable("x").start());
        assertEquals(List.of(), file.notices());
    }

    @Test
    void anErrorNamesTheIncludedFile() {
        mod.write("part.mod", "\nvar y := z;");
        mod.refuses("include part.mod", "part.mod:2:10: 'z' is not declared");
    }

    @Test
    void aSolveInAnIncludedFileCounts() {
        mod.write("go.run", "solve;");
        assertEquals(
                1,
                mod.read("var x := 1; commands go.run; let x := 2;")
                        .variable("x")
                        .start());
        mod.refuses("var x; solve; include go.run", "a second 'solve'");
    }

    @Test
    void cyclesAreRefused() {
        mod.write("a.mod", "model b.mod;");
        mod.write("b.mod", "include a.mod");
        mod.refuses("include a.mod", "'a.mod' includes itself: a.mod -> b.mod -> a.mod");
        mod.write("loop.dat", "data loop.dat;");
        mod.refuses("data loop.dat;", "loop.dat -> loop.dat");
        mod.write("items.txt", "a include items.txt");
        mod.refuses("set S; data; set S := include items.txt;", "'items.txt' includes itself");
    }

    @Test
    void filesThatMultiplyReachALimit() {
        for (int k = 0; k < 30; k++) {
            mod.write(k + ".mod", k == 29 ? "" : ("include " + (k + 1) + ".mod\n").repeat(2));
        }
        mod.refuses("include 0.mod", "limit of 1,000 included files");
    }

    @Test
    void aMissingLastSemicolonGetsANotice() {
        for (String ending : List.of("c: x = p", "data; param p := 2", "let p := 2", "display p", "solve # now")) {
            List<String> notices =
                    mod.read("param p default 1; var x; " + ending).notices();
            assertTrue(
                    notices.get(notices.size() - 1).endsWith("m.mod ends without ';'; check that it is complete"),
                    ending);
        }
        assertEquals(
                2,
                mod.read("param p {1..1, 1..1}; var x := p[1,1]; data; param p: 1 := 1 2")
                        .variable("x")
                        .start());
    }
}
