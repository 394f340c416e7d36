package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LookupTest {
    private static final List<String> ON_ARCS = List.of(
            "j = k",
            "k + 1 == i",
            "i = j",
            "i = k and j = 2",
            "w[i,j] = k",
            "i in S[k]",
            "(j,i) in A",
            "(j,k) in A",
            "i > 2");
    private static final List<String> ON_NODES = List.of(
            "(i,k) in A",
            "(k,j) in A",
            "(i,j) in A",
            "(j,j) in A union B",
            "(i,j+1) in B",
            "j = i + k",
            "i mod 3 = k",
            "j in k..k+1",
            "(i,k) not in A",
            "k > 1 and i = p[k-1]",
            "i > 1 and p[i-1] = k");

    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    /** Two negations hide a condition from the planner, so that every member is tried. */
    @Test
    void aLookupFindsWhatAScanFindsInTheSameOrder() {
        String data = """
                set N := 7..1 by -1;
                set A := {i in N, j in 1..8: Uniform01() < 0.3}; set B := {i in 1..7, j in N: Uniform01() < 0.2};
                set S {k in N} := {i in N: i * k mod 3 = 1};
                param w {(i,j) in A} := (i + 2*j) mod 5; param p {i in N} := 3*i mod 7; check card(A) > card(B);
                """;
        Random random = new Random(3);
        for (int trial = 0; trial < 150; trial++) {
            boolean arcs = random.nextBoolean();
            String indexing = "k in N, "
                    + (!arcs ? "i in N, j in N" : random.nextBoolean() ? "(i,j) in A" : "i in N, (i,j) in A");
            String condition = condition(arcs ? ON_ARCS : ON_NODES, random, 2);
            assertEquals(
                    mod.members(data, indexing + ": not not (" + condition + ")"),
                    mod.members(data, indexing + ": " + condition),
                    indexing + ": " + condition);
        }
    }

    private static String condition(List<String> atoms, Random random, int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            return atoms.get(random.nextInt(atoms.size()));
        }
        return "(" + condition(atoms, random, depth - 1) + (random.nextBoolean() ? " and " : " or ")
                + condition(atoms, random, depth - 1) + ")";
    }

    /** A scan would take 900 million steps for each sum, which is beyond the limit. */
    @Test
    void conditionsOfNetworksTakeLinearWork() {
        String ring = "param n := 30000; set N := 1..n; set A := setof {i in N} (i, i mod n + 1);"
                + " param head {a in N} := a mod n + 1;";
        for (String degree : List.of(
                "{(i,j) in A: j = k} 2", "{i in N: (i,k) in A or (k,i) in A} 1", "{a in N: head[a] = k and a > 0} 2")) {
            assertEquals(60_000, mod.value(ring, "sum {k in N} sum " + degree), degree);
        }
        assertEquals(30_000, mod.value(ring, "card {i in N, j in N: (i,j) in A}"));
    }

    @Test
    void aChangeOfTheDataRenewsTheKeys() {
        String text = "param p {i in 1..3} default i; param s default 0;"
                + " for {k in 1..2} { let s := 10*s + card {i in 1..3: p[i] = k}; let p[3] := 2; }";
        assertEquals(12, mod.value(text, "s"));
    }
}
