package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataTest {
    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    @Test
    void everyFormOfAMatrixGivesTheSameValues() {
        String[] forms = {
            "param a := 1 p 1, 1 q 2, 2 p 3, 2 q 4;",
            "param a : p q := 1 1 2  2 3 4;",
            "param a (tr) : 1 2 := p 1 3  q 2 4;",
            "param a : p := 1 1  2 3 : q := 1 2  2 4;",
            "param a := [1,*] p 1 q 2 [*,p] 2 3 [2,q] 4;",
            "param a := [:,*] : 1 2 := p 1 3  q 2 4;",
            "param a := [*,:] : p q := 1 1 2  2 3 4;",
            "param a default 4 : 'p' \"q\" := 1 1 2.0  2 +3e0 .;",
            "param : a := 1 p 1  1 q 2  2 p 3  2 q 0.4D1;"
        };
        for (String form : forms) {
            String text = "param a {1..2, {'p','q'}}; data; " + form;
            assertEquals(1234, mod.value(text, "1000*a[1,'p'] + 100*a[1,'q'] + 10*a[2,'p'] + a[2,'q']"), form);
        }
    }

    @Test
    void tablesTakeSlicesAndSeveralLinesOfLabels() {
        String cube = "param a {1..2, 1..2, 1..2} default 0; data; param a ";
        String digits = "100*a[1,2,1] + 10*a[2,1,2] + a[2,2,1]";
        assertEquals(567, mod.value(cube + ":= [*,*,1] : 2 := 1 5  2 7 [*,*,2] (tr) : 2 := 1 6;", digits));
        assertEquals(567, mod.value(cube + ": 2 1 : 1 2 := 1 5 .  2 7 6;", digits));
        assertEquals(567, mod.value(cube + "[:,*,:] : 1 2 2 : 1 1 2 := 2 5 7 .  1 . . 6;", digits));
        mod.refuses(cube + "[:,*,*] 1 1 1 5;", "expected a table");
        mod.refuses(cube + "[:,:,*] : 1 := 1 1 5;", "do not fit");
        assertEquals(567, mod.value(cube + ": 1 2 := 1 2 5 .  2 1 . 6  2 2 7 .;", digits));
    }

    @Test
    void everyFormOfASetOfPairsGivesTheSameMembers() {
        String[] forms = {
            ":= (1,a) (1,b) (2,b)",
            ":= 1 a, 1 b, 2 b",
            ":= (1,*) a b (*,b) 2",
            ":= (:,*) : 1 2 := a + -  b + +",
            ": a b := 1 + +  2 - +",
            "(tr) : 1 2 := a + -  b + +"
        };
        for (String form : forms) {
            assertEquals("1,'a' 1,'b' 2,'b'", mod.members("set S dimen 2; data; set S " + form + ";", "S"), form);
        }
        assertEquals("'2b' 'a-1.c' 'inf' -1", mod.members("set S; data; set S := 2b a-1.c inf -1;", "S"));
        assertEquals("'u' 'v'", mod.members("set S {1..2}; data; set S[1] := ; set S[2] := u v;", "S[1] union S[2]"));
    }

    @Test
    void oneTableCanGiveASetParametersAndStarts() {
        String text = "set S; param p {S} symbolic; param top {S}; var x {i in S} <= top[i]; data;"
                + " param : S : p top x := k k 9 2  l k Infinity 3;";
        assertEquals(4, mod.value(text, "sum {i in S} x[p[i]]"));
    }

    @Test
    void letRenewsWhatDependsOnIt() {
        String text = "param n default 2; set S := 1..n; param c := sum {i in S} i; param before;"
                + " var x := 2; var y = c * x; let before := y; let n := 3; let x := y;";
        assertEquals(6_072, mod.value(text, "1000 * before + y"));
        assertEquals("1 5", mod.members("set S default {1}; let S := S union {5};", "S"));
    }

    @Test
    void anIndexedLetReadsTheOldValuesAndSaysSo() {
        ModFile file = mod.read("var x {i in 1..2} := i; let {i in 1..2} x[i] := x[3-i];");
        assertEquals(2, file.variable("x[1]").start());
        assertEquals(1, file.variable("x[2]").start());
        assertTrue(
                file.notices().get(0).endsWith("gets the old ones"),
                file.notices().toString());
        assertTrue(mod.read("var x {1..2}; let {i in 1..2} x[i] := x[i] + 1;")
                .notices()
                .isEmpty());
    }

    @Test
    void loopsRunBeforeTheSolve() {
        String root = "param r default 1; repeat { let r := (r + 2/r) / 2; } until abs(r*r - 2) < 1e-14;";
        assertEquals(Math.sqrt(2), mod.value(root, "r"), 1e-14);
        String odd = "param s default 0; for {i in 1..99} {"
                + " if i mod 2 = 0 then continue; else if i > 7 then break; let s := s + i }";
        assertEquals(16, mod.value(odd, "s"));
        assertEquals(8, mod.value("param k default 1; repeat while k < 5 { let k := 2*k; }", "k"));
    }

    @Test
    void dataMustMeetTheirDeclarations() {
        String use = " var x := p; data; param p := ";
        mod.refuses("param p > 0;" + use + "0;", "p must be above 0, but is 0");
        mod.refuses("param p integer;" + use + "1.5;", "p must be a whole number");
        mod.refuses("param p in 1..3;" + use + "4;", "p must be in the set");
        mod.refuses("param p within 1..3;" + use + "4;", "p must be in the set");
        mod.refuses("param p;" + use + "1O;", "p must be a number, but is '1O'");
        mod.refuses("param p;" + use + "1,5;", "p already has a value");
        mod.refuses("param p := 1;" + use + "2;", "parameter p is defined in the model");
        mod.refuses("param p; check p < 2;" + use + "2;", "this check fails");
        mod.refuses("param p {1..2}; var x := p[2]; data; param p := 1 5;", "no data for parameter p[2]");
        mod.refuses("param p {1..2}; var x := p[1]; data; param p := 1 5 3 6;", "p[3] is outside the indexing");
        mod.refuses("param p {1..2}; var x; data; param p := 1 5 2;", "expected another item of data, found ';'");
        mod.refuses("set S; var x {S};", "no data for set S");
        mod.refuses("param p {{'a'}}; var x := p['a']; data; param p := A 1;", "p['A'] is outside the indexing");
        mod.refuses("set S; param n default 1; var x {S}; data; set S := a b param n := 2;", "';' before 'param'");
        mod.refuses("set S; var x {S}; data; set S := a a;", "the member 'a' is listed twice");
        mod.refuses("set S within 1..2; var x {S}; data; set S := 3;", "S has the member 3");
        mod.refuses("var x; data; param typo := 1;", "'typo' is not declared");
    }
}
