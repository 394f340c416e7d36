package dev.tandem.problems.mod;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnwiseTest {
    private ModText mod;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        mod = new ModText(folder);
    }

    @Test
    void variablesPutTheirTermsInPlaceOfToCome() {
        ModFile file = mod.read("""
                maximize gain: 1 + to_come;
                room {i in 1..2}: to_come <= 4 * i;
                s.t. spare: 9 >= to_come + 2;
                var x {j in 1..2} := 10^j, obj gain j, coeff {i in j..2} room[i] -i, cover spare;
                """);
        assertEquals(211, file.model().objective().valueAtStart());
        assertEquals(
                List.of("room[1] -Infinity -10.0 4.0", "room[2] -Infinity -220.0 8.0", "spare -Infinity 112.0 9.0"),
                ModText.rows(file));
    }

    @Test
    void anArcLeavesOneNodeAndEntersAnotherWithItsGain() {
        ModFile file = mod.read("""
                param loss := 0.25;
                minimize cost;
                node well: 0 <= net_out <= 50; node pump {1..2}; node town: net_in = 6;
                arc lift {p in 1..2} from well to pump[p] >= 0, := 10 * p, obj cost 3;
                arc pipe {p in 1..2} := 4, from pump[p] 2, to {if p = 1} town 1 - loss;
                """);
        assertEquals(90, file.model().objective().valueAtStart());
        assertEquals(
                List.of("well 0.0 30.0 50.0", "pump[1] 0.0 2.0 0.0", "pump[2] 0.0 12.0 0.0", "town 6.0 3.0 6.0"),
                ModText.rows(file));
    }

    @Test
    void aVariableOfADroppedRowIsUnused() {
        ModFile file = mod.read("c: to_come = 1; var x := 2, coeff c 1; drop c;");
        assertTrue(file.model().constraints().isEmpty());
        assertEquals(2, file.variable("x").upper());
    }

    @Test
    void theKeywordsRemainNamesOfConstraints() {
        assertEquals(
                2,
                ModText.rows(mod.read("var x; node: x = 1; arc {1..1}: x = 2;")).size());
    }

    @Test
    void misplacedTermsAreNamed() {
        mod.refuses("var x; c: x = 1; var y coeff c 1;", "constraint c has no place for this term");
        mod.refuses("c {1..2}: to_come = 1; var y coeff c[3] 1;", "c[3] is outside the indexing");
        mod.refuses("c: to_come = 1; var y obj c 1;", "expected an objective after 'obj'");
        mod.refuses("c: to_come = 1; arc y from c;", "expected a node after 'from'");
        mod.refuses("node n; var y to n;", "declare y with 'arc'");
        mod.refuses("var x; node n: x = 1;", "must mention net_in or net_out");
        mod.refuses("c: net_in = 1;", "belongs in the declaration of a node");
        mod.refuses("var x := to_come;", "belongs in the declaration of a constraint or an objective");
    }
}
