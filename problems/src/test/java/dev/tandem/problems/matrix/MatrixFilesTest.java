package dev.tandem.problems.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tandem.linalg.SparseMatrix;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.text.OutputFiles;
import dev.tandem.problems.matrix.CsvOptions.DecimalMark;
import dev.tandem.problems.matrix.CsvOptions.RowLabels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixFilesTest {
    private static final double[][] TABLE = {{1.5, -2, 1234.25}, {0, 0.125, 3}};
    private static final String BANNER = "%%MatrixMarket matrix ";

    @TempDir
    Path folder;

    @Test
    void csvAsPeopleSaveItGivesTheSameMatrix() throws IOException {
        for (String text : List.of(
                "1.5,-2,1234.25\n0,0.125,3",
                "\uFEFFa,b,c\r\n1.5,-2,1234.25\r\n\r\n0,1.25E-1,3\r\n,,\r\n",
                "Trial 7, 2024 run\n\nfirst;second;third\n1,5;-2;1.234,25\n0;0,125;3\n",
                "sep=;\n1,5;−2;1\u00A0234,25;\r0;0,125;3;\r",
                "\"a\nb\",\"c, \"\"d\"\"\",e\n\"1,5\",-2,\"1234,25\"\n0,\"0,125\",3\n",
                "x\ty\tz\n1.5\t-2\t1,234.25\n0\t.125\t3\n",
                "# made by hand\n  1.5   -2 1234.25\n0 0.125 3\n",
                ",a,b,c\n0,1.5,-2,1234.25\n1,0,0.125,3\n",
                "name|a|b|c\nfirst|1.5|-2|1234.25\nsecond|0|0.125|3\n")) {
            assertMatrix(TABLE, MatrixFiles.read(file("t.csv", text)), text);
            Path wide = Files.writeString(folder.resolve("wide.csv"), text, StandardCharsets.UTF_16LE);
            assertMatrix(TABLE, MatrixFiles.read(wide), text);
        }
    }

    @Test
    void rowLabelsAreNoDataWhetherOrNotTheHeadingsAreSkipped() {
        for (String text : List.of(
                ",0,1,2\n7,1.5,-2,1234.25\n3,0,0.125,3\n",
                ";2020;2021;2022\n1;1,5;-2;1234,25\n2;0;0,125;3\n",
                "Unnamed: 0,a,b,c\n0,1.5,-2,1234.25\n1,0,0.125,3\n",
                "\"\",\"a\",\"b\",\"c\"\n\"1\",1.5,-2,1234.25\n\"2\",0,0.125,3\n",
                "\"a\" \"b\" \"c\"\n\"9\" 1.5 -2 1234.25\n\"4\" 0 0.125 3\n",
                "   a  b  c\n1 1.5 -2 1234.25\n2 0 0.125 3\n",
                "a\tb\tc\nfirst\t1.5\t-2\t1234.25\nsecond\t0\t0.125\t3\n",
                "Trial seven data\n1.5 -2 1234.25\n0 0.125 3\n",
                "Trial seven\n1.5 -2 1234.25\n0 0.125 3\n")) {
            assertMatrix(TABLE, MatrixFiles.read(file("t.csv", text)), text);
            assertMatrix(TABLE, MatrixFiles.read(file("t.csv", text), new CsvOptions(DecimalMark.AUTO, 1)), text);
        }
    }

    @Test
    void labelsThatAreOnlyLikelyGetANotice() {
        List<String> notices = new ArrayList<>();
        MatrixFiles.read(file("t.csv", ",a\n1,5\n2,6"), CsvOptions.DEFAULT, notices::add);
        assertEquals(List.of(), notices);
        MatrixFiles.read(file("t.csv", "a,b,\n1,5,7\n2,6,8"), CsvOptions.DEFAULT, notices::add);
        assertTrue(notices.get(0).endsWith("row-labels=none keeps it"), notices.toString());
    }

    @Test
    void doubtfulRowLabelsAreSettledByTheOption() {
        String text = "a b\n7 1 2\n3 4 5\n";
        assertRefused("t.csv", text, "line 2", "row-labels=first-column");
        Path file = file("t.csv", text);
        assertMatrix(
                new double[][] {{1, 2}, {4, 5}},
                MatrixFiles.read(file, new CsvOptions(DecimalMark.AUTO, -1, RowLabels.FIRST_COLUMN)),
                text);
        assertMatrix(
                new double[][] {{7, 1, 2}, {3, 4, 5}},
                MatrixFiles.read(file, new CsvOptions(DecimalMark.AUTO, -1, RowLabels.NONE)),
                text);
    }

    @Test
    void doubtfulOrDamagedCsvIsRefusedWithTheCause() throws IOException {
        assertRefused("t.csv", "1,234;2\n3;4", "line 1", "decimal=");
        assertRefused("t.csv", "1,5;2.5\n3;4", "line 1", "'2.5'", "decimal comma");
        assertRefused("t.csv", "1,2,x3\n4,5,6", "line 1", "'x3'");
        assertRefused("t.csv", "NA,NA\n4,5", "line 1", "'NA'");
        assertRefused("t.csv", "1,2,3\n\n4,,6", "line 3", "cell 2 is empty");
        assertRefused("t.csv", "1,2,3\n4,5", "line 2", "2 cells");
        assertRefused("t.csv", "a,b\n1,5,2,5", "line 2", "4 cells under 2 headings");
        assertRefused("t.csv", "firm,2020,2021\na,1,2", "skip-lines");
        assertRefused("t.csv", "0,1,2\n0.5,1,2", "skip-lines");
        assertRefused("t.csv", "0,1,2\n1,0,2", "0, 1, 2", "headings", "skip-lines=1");
        assertRefused("t.csv", "0,1\n1.0,0.5", "headings");
        assertRefused("t.csv", ",5,2\n1.5,0,2\n7,1,1", "line 1", "cell 1 is empty");
        assertRefused("t.csv", "1,".repeat(20_000_001), "at most 20000000 cells");
        assertRefused("t.csv", "1,2\n3,\"4", "line 2");
        assertRefused("t.csv", "a,b\n", "no rows");
    }

    @Test
    void optionsSettleTheDoubt() throws IOException {
        CsvOptions comma = new CsvOptions(DecimalMark.COMMA, -1);
        assertArrayEquals(new double[] {1.234, 2.5}, MatrixFiles.readVector(file("v.csv", "1,234\n2,5\n"), comma));
        Path years = file("t.csv", "firm,2020,2021\na,1,2");
        assertMatrix(new double[][] {{1, 2}}, MatrixFiles.read(years, new CsvOptions(DecimalMark.AUTO, 1)), "");
    }

    @Test
    void everyLayoutOfMatrixMarketIsRead() throws IOException {
        double[][] symmetric = {{4, 1, 0}, {1, 5, 2}, {0, 2, 6}};
        double[][] skew = {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}};
        Map.of(
                        "array real general\n2 3\n1.5\n0\n-2\n.125\n1234.25\n3",
                        TABLE,
                        "coordinate real general\r\n% c\r\n\r\n2 3 6\r\n"
                                + "2 3 3\n1 1 1\n1 1 .5\n1 2 -2\n2 2 1.25D-1\n1 3 1234.25\n",
                        TABLE,
                        "array integer symmetric\n3 3\n4\n1\n0\n5\n2\n6\n",
                        symmetric,
                        "Coordinate Real Symmetric\n3 3 5\n1 1 4\n2 1 1\n2 2 5\n3 2 2\n3 3 6\n",
                        symmetric,
                        "array unsigned-integer hermitian\n3 3\n4\n1\n0\n5\n2\n6\n",
                        symmetric,
                        "array real skew-symmetric\n3 3\n1\n2\n3\n",
                        skew,
                        "coordinate pattern symmetric\n2 2 1\n1 2\n",
                        new double[][] {{0, 1}, {1, 0}})
                .forEach((text, expected) ->
                        assertMatrix(expected, MatrixFiles.read(file("m.mtx", BANNER + text)), text));
    }

    @Test
    void badMatrixMarketIsRefusedWithTheCause() throws IOException {
        assertRefused("m.mtx", "2 2 0", "must begin");
        assertRefused("m.mtx", BANNER + "coordinate complex general\n1 1 0", "'complex'");
        assertRefused("m.mtx", BANNER + "coordinate real general\r\n2 2 1\r\n0 1 5", "line 3", "from 1 to 2");
        assertRefused("m.mtx", BANNER + "coordinate real general\n2 2 2\n1 1 5\n", "after 1 of its 2");
        assertRefused("m.mtx", BANNER + "coordinate real general\n2 2 1\n1 1 5\n2 2 5", "more entries");
        assertRefused("m.mtx", BANNER + "coordinate real general\n2 2 1\n1 1 5,5", "'5,5'");
        assertRefused("m.mtx", BANNER + "coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5", "both sides");
        assertRefused("m.mtx", BANNER + "coordinate real general\n2000000000 1 0", "from 1 to 10000000");
        assertRefused("m.mtx", BANNER + "array real general\n1000000 1000000\n1", "the limit");
    }

    @Test
    void whatIsWrittenReadsBackExactly() {
        Random random = new Random(1);
        double[][] rows = new double[4][3];
        for (double[] row : rows) {
            Arrays.setAll(row, j -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
        }
        for (String name : List.of("out.mtx", "out.csv")) {
            MatrixFiles.write(folder.resolve(name), rows, "two\nlines");
            assertMatrix(rows, MatrixFiles.read(folder.resolve(name)), name);
        }
        double[][] ragged = {{1}, {2, 3}};
        assertThrows(InvalidInputException.class, () -> MatrixFiles.write(folder.resolve("out.csv"), ragged, ""));
    }

    @Test
    void aMutatedFileIsReadOrRefusedInOneLine() {
        Map<String, String> samples = Map.of(
                "a.mtx",
                BANNER + "coordinate real symmetric\n3 3 3\n1 1 4.5\n2 1 -1e2\n3 3 6\n",
                "b.mtx",
                BANNER + "array real skew-symmetric\n3 3\n1\n2\n3\n",
                "c.csv",
                "Title\n;a;\"b\"\nr;1,5;2\ns;3;1.234,5\n",
                "d.csv",
                "1.5,2\n3,4e1\n");
        String alphabet = "0123456789 \t\n\r,;.\"%#-+eE|x\0é";
        samples.forEach((name, sample) -> {
            Random random = new Random(name.hashCode());
            int refused = 0;
            for (int trial = 0; trial < 500; trial++) {
                StringBuilder text = new StringBuilder(sample);
                for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                    int at = random.nextInt(text.length());
                    char c = alphabet.charAt(random.nextInt(alphabet.length()));
                    text.replace(
                            at,
                            at + random.nextInt(random.nextInt(10) == 0 ? 40 : 2),
                            random.nextBoolean() ? "" : "" + c);
                }
                try {
                    assertTrue(MatrixFiles.read(file(name, text.toString())).columns() > 0, text.toString());
                } catch (InvalidInputException e) {
                    refused++;
                    assertTrue(
                            e.getMessage().contains(name)
                                    && e.getMessage().lines().count() == 1,
                            e.getMessage());
                }
            }
            assertTrue(refused > 50 && refused < 480, name + ": " + refused);
        });
    }

    private Path file(String name, String text) {
        OutputFiles.replace(folder.resolve(name), text);
        return folder.resolve(name);
    }

    private void assertRefused(String name, String text, String... causes) {
        Path file = file(name, text);
        String message = assertThrows(InvalidInputException.class, () -> MatrixFiles.read(file), text)
                .getMessage();
        assertTrue(message.startsWith(file + ": ") && Arrays.stream(causes).allMatch(message::contains), message);
    }

    private static void assertMatrix(double[][] expected, SparseMatrix matrix, String context) {
        assertEquals(expected.length, matrix.rows(), context);
        for (int i = 0; i < expected.length; i++) {
            int row = i;
            double[] values = IntStream.range(0, matrix.columns())
                    .mapToDouble(j -> matrix.get(row, j))
                    .toArray();
            assertArrayEquals(expected[i], values, context);
        }
    }
}
