package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.Tandem;
import dev.tandem.nlp.Result;
import dev.tandem.problem.Status;
import dev.tandem.problems.mod.ModFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModFilesTest {
    /** Each share is the budget times its weight over the sum of the weights. */
    private static final String SHARES = """
            set GOODS; param weight {GOODS} > 0; param budget;
            var share {GOODS} >= 0, := 1;
            maximize utility: sum {g in GOODS} weight[g] * log(share[g]);
            subject to spend: sum {g in GOODS} share[g] <= budget;
            """;

    private NlFiles files;
    private Path model;
    private Path data;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new NlFiles(folder);
        model = files.write("shares.mod", SHARES);
        data = files.write("week.dat", "param : GOODS : weight := tea 1 rice 3; param budget := 8;");
    }

    @Test
    void theLibraryFindsValuesAndDualsByName() {
        ModFile shares = ModFile.read(model, data);
        Result result = Tandem.solve(shares.model());
        assertEquals(6, result.value(shares.variable("share['rice']")), 1e-6);
        assertEquals(0.5, result.dual(shares.constraint("spend")), 1e-6);
    }

    @Test
    void solveAndCheckTakeAModelWithItsData() {
        tandem("solve", model, data).exits(0).prints("Solving shares", "status optimal", "share['tea'] 2", "spend");
        tandem("check", model, data).exits(0).prints("problem shares", "maximised", "0 errors");
        tandem("check", model, data, "hs071").exits(2).complains("check takes one target");
    }

    @Test
    void aScriptIsATarget() {
        tandem("solve", files.write("week.run", "model shares.mod; data week.dat; solve;"))
                .exits(0)
                .prints("share['tea'] 2");
    }

    /** The first 3 units of each source cost 1 or 2, and the rest 5 or 4: so 3 + 6 + 2 × 4 for 8 units. */
    @Test
    void convexPiecewiseLinearCostsAreSolvedAtTheirKinks() {
        String flows = "node town: net_in = 8; arc a >= 0, to town; arc b >= 0, to town;";
        for (String objective : List.of(
                "minimize cost: <<3; 1, 5>> a + <<3; 2, 4>> b;",
                "maximize gain: <<3; -1, -5>> a - <<3, 3; 2, 0, 4>> (b, 3) - 6;")) {
            ModFile file = ModFile.read(files.write("flows.mod", flows + objective));
            Result result = Tandem.solve(file.model());
            assertEquals(Status.OPTIMAL, result.status());
            assertEquals(17, Math.abs(result.objective()), 1e-6);
            assertEquals(3, result.value(file.variable("a")), 1e-6);
            assertEquals(4, Math.abs(result.dual(file.constraint("town"))), 1e-6);
        }
    }

    @Test
    void eachDataFileGoesWithTheModelBeforeIt() {
        Path goods = files.write("goods.DAT", "param : GOODS : weight := tea 2;");
        Path budget = files.write("budget.dat", "param budget := 5;");
        tandem("solve", model, data, "hs071", model, goods, budget)
                .exits(0)
                .prints("objective 6.0684", "objective 3.2188", "3 of 3 solved");
        tandem("solve", model, data, "--json").prints("week.dat\"}");
        tandem("solve", data).exits(2).complains("a data file must come after its model");
        tandem("solve", model, "absent.dat").exits(2).complains("absent.dat", "no such file");
    }

    @Test
    void noticesAndErrorsGoToTheErrorStream() {
        Path chatty = files.write("chatty.mod", "var n integer; minimize f: (n - 1.5)^2;\ndisplay n;");
        Call relaxed = tandem("solve", chatty, "--json", "--set", "relax_integrality=1")
                .exits(0);
        relaxed.complains("note: ", "chatty.mod:2:1: skipped 'display'");
        assertEquals(1, relaxed.out().lines().count());
        String refusal = tandem("solve", chatty).exits(2).err();
        assertTrue(refusal.contains("chatty.mod:1:5: ") && refusal.contains("\n    var n integer;"), refusal);
    }

    @Test
    void everyFormOfComplementsHasItsMeaning() {
        ModFile file = ModFile.read(files.write("pairs.mod", """
                        var a; var b; var c; var d; var e; var f;
                        lower: 0 <= a complements a + 1 >= 0;
                        upper: b - 5 <= 0 complements b <= 2;
                        range: -1 <= c <= 1 complements c - 3;
                        mirror: d + 3 complements 1 >= d >= -1;
                        bodies: 2*e >= 1 complements 3*e >= 6;
                        equation: f + a = 4 complements f;
                        """));
        Result result = Tandem.solve(file.model());
        assertEquals(Status.OPTIMAL, result.status());
        double[] expected = {0, 2, 1, -1, 2, 4};
        for (int j = 0; j < expected.length; j++) {
            assertEquals(expected[j], result.value(file.model().variables().get(j)), 1e-6, "variable " + j);
        }
    }

    @Test
    void complementsCanStandBesideAnObjective() {
        String text = "var x >= 0; var y >= 0 := 1; minimize f: (x-1)^2 + (y-2)^2; c: x >= 0 complements y >= 0;";
        Result result = Tandem.solve(ModFile.read(files.write("mpec.mod", text)).model());
        assertEquals(1, result.objective(), 1e-5);
    }
}
