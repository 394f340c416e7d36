package dev.tandem.problems.nl;

import static dev.tandem.problems.nl.NlText.SAMPLE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.equilibrium.ComplementarityPair;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.nlp.Sense;
import dev.tandem.problem.InvalidInputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class NlModelTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @TempDir
    Path folder;

    @Test
    void readsTheSampleHoweverItIsSaved() throws IOException {
        List<byte[]> forms = List.of(
                SAMPLE.getBytes(UTF_8),
                NlText.binary(SAMPLE, ByteOrder.LITTLE_ENDIAN),
                NlText.binary(SAMPLE, ByteOrder.BIG_ENDIAN),
                NlText.gzip(NlText.binary(SAMPLE, ByteOrder.LITTLE_ENDIAN)),
                NlText.gzip(SAMPLE.getBytes(UTF_16)),
                ("\uFEFF" + SAMPLE).getBytes(UTF_8),
                ("\uFEFF" + SAMPLE).getBytes(UTF_16LE),
                SAMPLE.getBytes(UTF_16LE),
                SAMPLE.replace("\n", "\r\n").getBytes(UTF_8),
                SAMPLE.replace("\n", "\r").getBytes(UTF_8),
                SAMPLE.replace("\n", "\t#größe\n").getBytes(ISO_8859_1),
                SAMPLE.replace("20.0", "0.2D+2").concat("\n").getBytes(UTF_8));
        for (byte[] form : forms) {
            assertIsSample(NlModel.read(save(form)));
        }
    }

    private static void assertIsSample(NlModel model) {
        NonlinearProgram program = model.program();
        assertEquals("m", program.name());
        assertEquals(Sense.MAXIMIZE, program.sense());
        assertArrayEquals(new double[] {0, -INFINITY, -INFINITY}, program.lower());
        assertArrayEquals(new double[] {INFINITY, 9, INFINITY}, program.upper());
        assertArrayEquals(new double[] {1, -1}, program.rowLower());
        assertArrayEquals(new double[] {20, -1}, program.rowUpper());
        assertArrayEquals(new double[] {0, 4.5}, program.startDuals().orElseThrow());
        assertArrayEquals(
                new double[] {-0.5, 0.25, 0}, program.startBoundDuals().orElseThrow());
        assertEquals(List.of("priority"), model.suffixNames(SuffixTarget.CONSTRAINTS));
        assertArrayEquals(
                new double[] {0, 7},
                model.suffix(SuffixTarget.CONSTRAINTS, "priority").orElseThrow());

        Evaluator evaluator = program.newEvaluator();
        double[] jacobian = new double[5];
        double[] hessian = new double[3];
        evaluator.jacobian(program.start(), jacobian);
        evaluator.hessian(program.start(), 1, new double[] {1, 1}, hessian);
        assertEquals(21, evaluator.objective(program.start()));
        assertArrayEquals(new double[] {2, 4, 1, 1, -1}, jacobian);
        assertArrayEquals(new double[] {8, 2, 4}, hessian);
    }

    @Test
    void choosesTheObjective() throws IOException {
        Path file = save(SAMPLE);
        NonlinearProgram second = NlModel.read(file, new NlOptions(false, 2)).program();
        NonlinearProgram none = NlModel.read(file, new NlOptions(false, 0)).program();

        assertEquals(Sense.MINIMIZE, second.sense());
        assertEquals(9, second.newEvaluator().objective(second.start()));
        assertEquals(0, none.newEvaluator().objective(none.start()));
        assertRefused("objective 3 was asked for", () -> NlModel.read(file, new NlOptions(false, 3)));
    }

    @Test
    void scalingFactorsGiveNominalSizes() throws IOException {
        Path file = save(SAMPLE
                + NlText.lines("S4 2 scaling_factor|0 0.001|2 -4.0|S1 1 scaling_factor|1 8|"
                        + "S6 2 scaling_factor|0 0.5|1 10.0|"));
        NonlinearProgram program = NlModel.read(file).program();

        assertArrayEquals(new double[] {1000, 0, 0.25}, program.nominalSizes());
        assertArrayEquals(new double[] {0, 0.125}, program.rowNominalSizes());
        assertEquals(2, program.objectiveNominalSize());
        assertEquals(0.1, NlModel.read(file, new NlOptions(false, 2)).program().objectiveNominalSize());
        assertEquals(0, NlModel.read(file, new NlOptions(false, 0)).program().objectiveNominalSize());
    }

    @Test
    void takesNamesFromTheFilesBeside() throws IOException {
        Path file = save(SAMPLE);
        Files.writeString(folder.resolve("m.col"), "a\r\nb['é']\r\nc\r\n", ISO_8859_1);
        Files.writeString(folder.resolve("m.row"), "range\nlink\nprofit\n");
        NonlinearProgram program = NlModel.read(file).program();

        assertEquals("b['é']", program.variableName(1));
        assertEquals("link", program.rowName(1));
        Files.writeString(folder.resolve("m.col"), "a\nb");
        assertRefused("m.col, line 3: a name is missing", () -> NlModel.read(file));
        Files.writeString(folder.resolve("m.col"), "");
        assertEquals("x[1]", NlModel.read(file).program().variableName(1));
    }

    @Test
    void nonsmoothAndLogicalOperators() throws IOException {
        // At x = (7.5, −2): the value, then the two slopes.
        assertOperator("o4 v0 v1", 1.5, 1, 3);
        assertOperator("o6 v0 v1", 9.5, 1, -1);
        assertOperator("o6 v1 v0", 0, 0, 0);
        assertOperator("o11 3 v0 v1 n0", -2, 0, 1);
        assertOperator("o12 3 v1 l5 v0", 7.5, 1, 0);
        assertOperator("o0 o13 v0 o14 v0", 15, 0, 0);
        assertOperator("o15 v1", 2, 0, -1);
        assertOperator("o55 v0 v1", -3, 0, 0);
        assertOperator("o56 o2 v0 v0 n3", 56.3, 0, 0);
        assertOperator("o57 v0 n0", 8, 0, 0);
        assertOperator("o58 o3 v1 n3 n2", -0.66, 0, 0);
        assertOperator("o35 o21 o29 v0 n0 o30 v1 n0 v0 v1", 7.5, 1, 0);
        assertOperator("o35 o20 o22 v0 n0 o34 o28 v0 v1 v0 v1", -2, 0, 1);
        assertOperator("o35 o21 o29 v1 n0 o23 o43 v1 n1 o39 v1 v0", 7.5, 1, 0);
        assertOperator("o35 o73 o70 2 o24 v1 n-2 n1 o71 2 n0 o72 v0 n1 n0 v0 v1", 7.5, 1, 0);
        // Slopes −1, 2 and 5, with breakpoints at −1 and 7.5.
        assertOperator("o64 3 n-1 n-1 n2 n7.5 n5 v0", 15, 5, 0);
        assertOperator("o64 3 n-1 n-1 n2 n7.5 n5 v1", -1, 0, -1);
        assertOperator("o64 3 n4 n-3 n2 n-2 n5 v1", -10, 0, 5);
        assertOperator("o79 o2 v1 n0.5", 1 / (1 + Math.E), 0, 0.5 * Math.E / ((1 + Math.E) * (1 + Math.E)));
        assertOperator("o80 v1 n2", -4, 0, 4);
        assertOperator("o80 n-1 v0", -1, 0, 0);
        assertOperator("o80 v1 o3 v0 n7.5", -2, -2 * Math.log(2) / 7.5, 1);
    }

    @Test
    void aConvexPiecewiseLinearTermIsRestatedAsALinearProgram() throws IOException {
        // The slope 9 belongs to a piece without length.
        NonlinearProgram convex = NlModel.read(save(NlText.objective("o64 4 n-1 n-1 n9 n-1 n2 n7.5 n5 v0")))
                .program();
        assertEquals(
                0,
                convex.restatement()
                        .orElseThrow()
                        .newEvaluator()
                        .hessianPattern()
                        .size());
        assertEquals(4, convex.restatement().orElseThrow().variables());
        assertEquals(-1, convex.restatement().orElseThrow().newEvaluator().objective(new double[] {-2, 0, 1, 0}));

        NonlinearProgram concave = NlModel.read(save(NlText.objective("o64 3 n5 n-1 n2 n7.5 n-1 v0")))
                .program();
        assertEquals(Optional.empty(), concave.restatement());
    }

    private void assertOperator(String expression, double value, double... slopes) throws IOException {
        Evaluator evaluator =
                NlModel.read(save(NlText.objective(expression))).program().newEvaluator();
        double[] x = {7.5, -2};
        double[] gradient = new double[2];
        evaluator.gradient(x, gradient);
        assertEquals(value, evaluator.objective(x), 1e-14, expression);
        assertArrayEquals(slopes, gradient, 1e-14, expression);
    }

    @Test
    void deepNesting() throws IOException {
        assertOperator("o15 o16 ".repeat(50_000) + "v1", 2, 0, -1);
    }

    @Test
    void complementarityIsDataButNoProgram() throws IOException {
        NlModel model = NlModel.read(save(SAMPLE.replace("\n4 -1.0\n", "\n5 1 1\n")));

        assertEquals(List.of(new ComplementarityPair(1, 0)), model.complementarities());
        assertArrayEquals(
                new double[] {1, 0}, model.programWithoutComplementarity().rowLower());
        assertArrayEquals(
                new double[] {20, INFINITY},
                model.programWithoutComplementarity().rowUpper());
        assertRefused("complementarity", model::program);
    }

    @Test
    void refusesByNameAndPlace() throws IOException {
        String integers = SAMPLE.replace("\n 0 0 0 0 0\n", "\n 1 1 0 0 0\n");
        assertIsSample(NlModel.read(save(integers), new NlOptions(true, 1)));
        assertRefused("line 7: integer variables", integers);
        assertRefused("line 2: logical constraints", SAMPLE.replace("3 2 2 1 1", "3 2 2 1 1 1"));
        assertRefused("line 2: the header declares 2000000000 variables", SAMPLE.replace("3 2 2", "2000000000 2 2"));
        assertRefused("line 11: the imported function gamma", SAMPLE.replace("S4 1 ipopt_zL_in", "F0 0 1 gamma"));
        assertRefused("line 11: special ordered sets", SAMPLE.replace("ipopt_zL_in", "sosno"));
        assertRefused("line 12: the constraint-programming operator alldiff", NlText.objective("o74 2 v0 v1"));
        assertRefused("line 12: unknown operator o99", NlText.objective("o99 v0"));
        assertRefused("line 13: there is no variable 2", NlText.objective("o16 v2"));
        assertRefused("line 12: expected a number, found '1,5'", NlText.objective("n1,5"));
        assertRefused("breakpoints", NlText.objective("o64 3 n1 n2 n3 n1 n4 v0"));
        assertRefused("used before its definition", SAMPLE.replace("o5\nv1", "o5\nv3"));
        assertRefused("constraint 0 appears twice", SAMPLE.replace("C1", "C0"));
        assertRefused("m.nl: constraint c[0] has crossed bounds", SAMPLE.replace("20.0", "0.5"));
        assertRefused("not a .nl file", "var x;\n");
        assertRefused("no such file", () -> NlModel.read(folder.resolve("absent.nl")));
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        for (byte[] whole : forms()) {
            for (int length = 0; length < whole.length; length++) {
                Path file = save(Arrays.copyOf(whole, length));
                assertRefused("m.nl", () -> NlModel.read(file));
            }
        }
    }

    @Test
    void mutationsGiveAModelOrOneClearMessage() throws IOException {
        Random random = new Random(1);
        byte[] likely = "0123456789 \n-.eovnCOVJGSbrkxd".getBytes(US_ASCII);
        int read = 0;
        for (byte[] whole : forms()) {
            for (int trial = 0; trial < 1000; trial++) {
                byte[] bytes = whole.clone();
                for (int k = random.nextInt(3); k >= 0; k--) {
                    bytes[random.nextInt(bytes.length)] =
                            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt(256);
                }
                try {
                    evaluate(NlModel.read(save(bytes)).program());
                    read++;
                } catch (InvalidInputException e) {
                    assertTrue(e.getMessage().contains("m.nl"), e.getMessage());
                    assertEquals(1, e.getMessage().lines().count(), e.getMessage());
                }
            }
        }
        assertTrue(read > 50, "some mutations should leave a valid model, got " + read);
    }

    private static void evaluate(NonlinearProgram program) {
        Evaluator evaluator = program.newEvaluator();
        evaluator.jacobian(
                program.start(), new double[evaluator.jacobianPattern().size()]);
        evaluator.hessian(
                program.start(),
                1,
                new double[program.rows()],
                new double[evaluator.hessianPattern().size()]);
    }

    private static List<byte[]> forms() throws IOException {
        byte[] text = SAMPLE.getBytes(UTF_8);
        return List.of(text, NlText.binary(SAMPLE, ByteOrder.LITTLE_ENDIAN), NlText.gzip(text));
    }

    private Path save(String text) throws IOException {
        return save(text.getBytes(UTF_8));
    }

    private Path save(byte[] bytes) throws IOException {
        Files.deleteIfExists(folder.resolve("m.nl"));
        return Files.write(folder.resolve("m.nl"), bytes);
    }

    private void assertRefused(String reason, String text) throws IOException {
        Path file = save(text);
        assertRefused(reason, () -> NlModel.read(file).program());
    }

    private static void assertRefused(String reason, Executable action) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
