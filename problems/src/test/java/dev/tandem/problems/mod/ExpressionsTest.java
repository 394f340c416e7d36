package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpressionsTest {
    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    /** The same formula in a parameter and in a variable, which are worked out by different code. */
    private void assertBoth(double expected, String formula) {
        assertEquals(expected, mod.value("param x := 3;", formula), 1e-14, formula);
        assertEquals(expected, mod.value("var x := 3;", formula), 1e-14, formula);
    }

    @Test
    void operatorsBindAsInAmpl() {
        assertBoth(-9, "-x^2");
        assertBoth(512, "2^x**2");
        assertBoth(0.5, "2^-x*4");
        assertBoth(2, "12/x/2");
        assertBoth(-2, "x - 4 - 1");
        assertBoth(1, "x less 5 + 1");
        assertBoth(19, "sum {i in 1..3} i*x + 1");
        assertBoth(36, "2 * sum {i in 1..3} i*x");
        assertBoth(53, "prod {i in 1..3} x * 1 + 26");
        assertBoth(1, "if x > 2 then 1 else 2 + 10");
        assertBoth(1, "prod {i in 1..0} x + sum {i in {}} x");
    }

    @Test
    void functionsHaveTheirValues() {
        assertBoth(Math.sin(3) + 2 * Math.cos(3) + 3 * Math.tan(3), "sin(x) + 2*cos(x) + 3*tan(x)");
        assertBoth(Math.asin(0.3) - 2 * Math.acos(0.3) + Math.atan(3), "asin(x/10) - 2*acos(x/10) + atan(x)");
        assertBoth(9, "sinh(asinh(x)) + cosh(acosh(x)) + 10*tanh(atanh(x/10))");
        assertBoth(Math.atan2(3, -1), "atan2(x, -1)");
        assertBoth(Math.sqrt(3) + Math.log10(3) + 3, "sqrt(x) + log10(x) + log(exp(x))");
        assertBoth(321, "floor(x/2) + 10*ceil(x/2) + 100*abs(-x)");
        assertBoth(32, "min(x, 2, 7) + 10*max(x, 2)");
        assertBoth(-1, "min {i in 1..2} (x - i) - max {i in 1..2} (x - i)");
        assertEquals(-31, mod.value("", "10 * (-7 div 2) + (-7 mod 2)"));
        assertEquals(1203.25, mod.value("", "round(2.5) + trunc(0.259, 2) + precision(1234, 2)"));
        assertEquals(150.25, mod.value("", "1.5D2 + .25d0"));
    }

    @Test
    void conditionsOnVariablesTellStrictFromWeak() {
        String[] holding = {"x <= 3", "x >= 3", "x = 3", "x <> 2", "not x < 3", "x > 5 or x < 4", "1 < x <= 3", "x"};
        String[] failing = {"x < 3", "x > 3", "x == 2", "x != 3", "x > 2 and x > 3", "5 > x > 3", "1 < x < 3", "x - 3"};
        for (String condition : holding) {
            assertBoth(7, "if " + condition + " then 7 else log(2 * x)");
        }
        for (String condition : failing) {
            assertBoth(0, "if " + condition + " then sqrt(-x)");
        }
    }

    @Test
    void setsKeepTheOrderOfTheirMembers() {
        assertEquals("5 3 1", mod.members("", "5..0 by -2"));
        assertEquals("0 0.25 0.5", mod.members("", "0..0.6 by 0.25"));
        assertEquals(4, mod.value("", "card(0..0.3 by 0.1)"));
        assertEquals("3 1 2", mod.members("", "{3, 1} union 1..2"));
        assertEquals("1 4", mod.members("", "1..3 symdiff 2..4"));
        assertEquals("1 4", mod.members("", "1..4 diff 2..9 inter 0..3"));
        assertEquals("1,'a' 2,'a'", mod.members("", "1..2 cross {'a'}"));
        assertEquals("'it''s' 'n2'", mod.members("", "\"it's\", 'n' & 2"));
        assertEquals("1,2 1,3 2,3", mod.members("", "i in 1..3, j in i..3: i != j"));
        assertEquals("1,1 0,4", mod.members("", "setof {i in 1..2} (i mod 2, i^2)"));
        assertEquals("2 3 4", mod.members("set S {i in 1..2} := i+1..i+2;", "union {i in 1..2} S[i]"));
        assertEquals("3", mod.members("set S {i in 1..2} := i+1..i+2;", "inter {i in 1..2} S[i]"));
        assertEquals("7", mod.members("", "if 1 > 2 then {} else {7}"));
    }

    @Test
    void aKnownIndexInATuplePicksASlice() {
        String arcs = "set A := {(1,2), (2,3), (1,3)};";
        assertEquals("1,2 1,3 2,3", mod.members(arcs, "i in 1..2, (i,j) in A"));
        assertEquals("3,2 3,1", mod.members(arcs, "k in {3}, (i,k) in A"));
        assertEquals("1,3", mod.members(arcs, "i in 1..2, (i+1,j) in A"));
        assertEquals(3, mod.value(arcs, "sum {i in 1..2} card({(i,j) in A})"));
    }

    @Test
    void conditionsCanAskAboutSets() {
        assertEquals("1 4", mod.members("", "i in 1..4: i not in 2..3"));
        assertEquals("2 3 5 7", mod.members("", "i in 2..9: forall {j in 2..i-1} i mod j > 0"));
        assertEquals("1 4 9", mod.members("", "i in 1..9: exists {j in 1..3} j*j = i"));
        assertEquals("2 3", mod.members("", "i in 1..3: 1..2 within 1..i"));
        assertEquals("2", mod.members("", "i in 1..3: (i, 'a') in ({2} union {5}) cross {'a'}"));
    }

    @Test
    void forallAndExistsBindBetweenOrAndAnd() {
        assertEquals(1, mod.value("", "if forall {i in {}} i > 0 and 1 > 2 then 1"));
        assertEquals(1, mod.value("", "if forall {i in 1..3} i > 0 and i < 4 then 1"));
        assertEquals(0, mod.value("", "if exists {i in 1..3} i < 2 and i > 2 then 1"));
        assertEquals(1, mod.value("", "if exists {i in {}} i > 0 or 2 > 1 then 1"));
        mod.refuses("check forall {i in 1..3} i > 1 or i < 2;", "the index 'i' no longer holds");
    }

    @Test
    void aPiecewiseLinearTermIntegratesItsSlopesFromItsZero() {
        assertBoth(8, "<<1, 2; 1, 2, 5>> x");
        assertBoth(7, "<<-5, -1; 9, -3, 1>> (x - 6) + 2");
        assertBoth(-7, "<<4, 5; 1, 2, 4>> (x, 6)");
        assertBoth(6, "<<{k in 1..2} k; {k in 1..3} k>> x");
        assertBoth(13, "<<1, 1, Infinity; 1, 100, 2, 7>> x + 2 * <<{if 1 > 2} 0; 1>> (x + 1)");
        assertBoth(0, "<<3; -1e20, 1>> (x, 3)");
        mod.refuses("var x; c: <<1; 2>> x = 1;", "one more slope than breakpoints, but there are 1 and 1");
        mod.refuses("var x; c: <<2, 1; 1, 2, 3>> x = 1;", "1 follows 2");
        mod.refuses("var x; c: <<x; 1, 2>> x = 1;", "cannot depend on variables");
    }

    @Test
    void intervalsHaveOpenAndClosedEnds() {
        assertEquals("2 3", mod.members("", "i in 0..4: i in interval (1, 3]"));
        assertEquals("1 2 4", mod.members("", "i in 0..4: i in [1, 3) union (3, Infinity]"));
        assertEquals("1 2", mod.members("", "integer (0, 2.5]"));
        assertEquals("1", mod.members("", "i in {0.5, 1, 'a'}: i in Integers"));
        mod.refuses("var x {interval [0, 1]};", "this set is infinite");
        mod.refuses("param p in (0, 1) := 1; var x := p;", "p must be in the set");
    }

    @Test
    void aSetCanTakeItsOrderFromAnother() {
        assertEquals("3 2 1", mod.members("set S ordered by reversed Reals; data; set S := 2 3 1;", "S"));
        assertEquals("5 'a' 'b'", mod.members("set S ordered by ASCII := {'b', 5, 'a'};", "S"));
        String subset = "set T ordered := {'c', 'a', 'b'}; set S ordered by T default {'a'}; let S := S union {'c'};";
        assertEquals("'c' 'a'", mod.members(subset, "S"));
        assertEquals(2, mod.value(subset, "card {t in T: t in S}"));
    }

    @Test
    void orderedSetsHaveNeighbors() {
        String days = "set D circular := {'mon', 'tue', 'wed'}; set T ordered := 10..30 by 10;";
        assertEquals("'tue' 'wed' 'mon'", mod.members(days, "setof {d in D} next(d)"));
        assertEquals("10 20", mod.members(days, "setof {t in T: ord(t) > 1} prev(t)"));
        assertEquals(90, mod.value(days, "first(T) + last(T) + member(2, T) + prevw(10, T) + ord0(5, T)"));
        mod.refuses(days + "var x := next(30, T);", "next asks for member 4 of a set of 3");
    }

    @Test
    void definitionsMayBeRecursiveAndDeep() {
        String triangular = "param t {i in 0..20000} := if i = 0 then 0 else t[i-1] + i;";
        assertEquals(200_010_000, mod.value(triangular, "t[20000]"));
        String doubling = "var x := 1; var y {i in 0..60} = if i = 0 then x else y[i-1] + y[i-1];";
        assertEquals(0x1p60, mod.value(doubling, "y[60]"));
        assertEquals(50_001, mod.value("var x := 1;", "x" + " + x".repeat(50_000)));
    }

    @Test
    void randomNumbersRepeatAndAreAnnounced() {
        String text = "param r {1..2000} := Uniform(2, 4); var x := sum {i in 1..2000} r[i] / 2000;";
        ModFile file = mod.read(text);
        assertEquals(3, file.variable("x").start(), 0.05);
        assertEquals(file.variable("x").start(), mod.read(text).variable("x").start());
        assertEquals(1, file.notices().size());
    }
}
