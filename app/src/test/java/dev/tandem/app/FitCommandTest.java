package dev.tandem.app;

import static dev.tandem.app.Call.tandem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    /** The line 2.2 + 0.6 x, whose slope has the standard error √0.08. */
    private static final String LINE = "x,y\n1,2\n2,4\n3,5\n4,4\n5,5\n";

    @TempDir
    Path folder;

    private Call fit(String content, String formula, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), content);
        return tandem(Stream.concat(Stream.of("fit", file, formula), Stream.of(options))
                .toArray());
    }

    private static double member(String json, String object, String name) {
        Matcher value = Pattern.compile('"' + object + "\":\\{[^}]*?\"" + name + "\":([^,}]+)")
                .matcher(json);
        assertTrue(value.find(), json);
        return Double.parseDouble(value.group(1));
    }

    @Test
    void printsEstimatesAndJson() throws IOException {
        Call call = fit(LINE, "y ~ a + b*x", "--start", "a=0,b=0")
                .exits(0)
                .prints("data: optimal", "b 0.6 0.2828 -0.300132 1.50013", "on 3 degrees of freedom");
        assertEquals("", call.err());
        String json = fit(LINE, "1e-9*y ~ 1e-9*(a + b*x*cos(2*pi))", "--json")
                .exits(0)
                .prints("\"status\":\"optimal\"")
                .out();
        assertEquals(1, json.lines().count());
        assertEquals(2.2, member(json, "parameters", "a"), 1e-12);
        assertEquals(Math.sqrt(0.08), member(json, "standard_errors", "b"), 1e-12);
    }

    @Test
    void readsTablesAsProgramsSaveThem() throws IOException {
        for (String content : List.of(
                "\"\",\"x\",\"note\",\"y\"\n\"1\",1,\"a, b\",2\n"
                        + "\"2\",2,\"\",4\n\"3\",3,NA,5\n\"4\",4,\"\",4\n\"5\",5,\"\",5\n",
                "\"x\" \"y\"\n\"1\" 1 2\n\"2\" 2 4\n\"3\" 3 5\n\"4\" 4 4\n\"5\" 5 5\n",
                "Run 7;2024\r\n\r\nx;y\r\ns;mg\r\n1,0;2,0\r\n2,0;4,0\r\n3,0;5,0\r\n4,0;4,0\r\n5,0;5,0\r\n",
                "# " + LINE)) {
            assertEquals(
                    0.6, member(fit(content, "y ~ a + b*x", "--json").exits(0).out(), "parameters", "b"), 1e-12);
        }
        fit(LINE.replace("x,y", "Time (s),Sepal.Length"), "Sepal.Length ~ a + b*`Time (s)`")
                .exits(0)
                .prints("b 0.6 ");
    }

    @Test
    void reportsMissingValuesAndNamesThatMayBeMisspelt() throws IOException {
        fit(LINE + "6,NA\n,7\n8\n", "y ~ a + b*x", "--start", "a=0,b=0")
                .exits(0)
                .prints("b 0.6 ", "5, and 3 left out")
                .complains("3 rows of 8 left out for missing values, on lines 7, 8, 9");
        fit(LINE, "y ~ a*X", "--start", "a=1")
                .prints("do not determine a and X")
                .complains("X heads no column", "did you mean 'x'?");
    }

    @Test
    void leavesOutARowOfTotalsAndSaysSo() throws IOException {
        fit("id,x,y\na,1,2\nb,2,4\nTotal,3,60\n", "y ~ a*x", "--start", "a=1")
                .exits(0)
                .prints("a 2 ")
                .complains("line 4 looks like a total");
    }

    @Test
    void takesBoundsWeightsAndLosses() throws IOException {
        fit(LINE, "y ~ a + b*x", "--upper", "b=0").exits(0).prints("a 4 ", "b 0 - - - at a bound");
        assertEquals(
                66 / 15.0, member(fit(LINE, "y ~ a", "--weights", "x", "--json").out(), "parameters", "a"), 1e-12);
        String spoilt = "y\n2\n4\n5\n4\n500\n";
        assertEquals(
                13 / 3.0,
                member(
                        fit(spoilt, "y ~ a", "--loss", "huber", "--loss-scale", 1, "--json")
                                .out(),
                        "parameters",
                        "a"),
                1e-7);
        double found = member(
                fit(spoilt, "y ~ a", "--loss", "cauchy", "--json").exits(0).out(), "parameters", "a");
        assertEquals(4, found, 0.2);
        assertEquals(
                found,
                member(
                        fit(spoilt, "y/1e6 ~ a/1e6", "--loss", "cauchy", "--json")
                                .out(),
                        "parameters",
                        "a"),
                1e-6);
    }

    @Test
    void fitsEachGroupAndDrawsIt() throws IOException {
        Path report = folder.resolve("fit.html");
        String content = "g,x,y\n<b>,1,2\nnone,1,3\nbad,-1,1\n<b>,4,4.1\nnone,4,6\n<b>,9,5.9\n";
        Call call = fit(content, "y ~ a*sqrt(x)", "--start", "a=1", "--group", "g", "--json", "--report", report)
                .exits(2)
                .complains("g = bad", "line 4: the right side is undefined");
        List<String> lines = call.out().lines().toList();
        assertEquals(27.9 / 14, member(lines.get(0), "parameters", "a"), 1e-12);
        assertEquals(3, member(lines.get(1), "parameters", "a"), 1e-12);
        assertTrue(lines.get(2).contains("\"group\":\"bad\"") && lines.get(2).contains("\"status\":\"error\""));
        String html = Files.readString(report);
        assertTrue(html.contains("g = &#60;b&#62;")
                && html.contains("class=\"band\" d=\"M")
                && html.contains("Residuals"));
        assertFalse(html.contains("<b>") || html.contains("NaN"));
    }

    @Test
    void aFlatModelExitsWithOneAndShowsNoStatistics() throws IOException {
        fit(LINE, "y ~ a*(1-exp(-b*x))", "--start", "b=1e4")
                .exits(1)
                .prints("flat in b")
                .omits("std. error");
    }

    @Test
    void refusesBadInputWithItsPlace() throws IOException {
        fit(LINE + "6,oops\n", "y ~ a*x").exits(2).complains("data.csv: line 7", "'oops'");
        fit(LINE + "6,1,5\n", "y ~ a*x").exits(2).complains("line 7: there are 3 cells under 2 headings");
        fit(LINE, "Y ~ a*x").exits(2).complains("no column is headed 'Y'");
        fit(LINE, "y = a*x").exits(2).complains("needs one ~");
        fit(LINE, "y ~ a*x", "--start", "x=1").exits(2).complains("--start names x, which heads a column");
        fit(LINE, "log(y-2) ~ a*x", "--start", "a=1").exits(2).complains("line 2: the left side is infinite");
        fit(LINE, "y ~ a*x", "--start", "a=1", "--weights", "2-x").exits(2).complains("line 4: the weight is negative");
        assertTrue(fit(LINE, "y ~ a*(x").exits(2).err().contains("expected ')', found its end"));
        assertTrue(fit(LINE, "y ~ " + "(".repeat(5000) + "a*x" + ")".repeat(5000))
                .exits(2)
                .err()
                .contains("levels of nesting"));
    }
}
