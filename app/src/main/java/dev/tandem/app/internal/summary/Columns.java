package dev.tandem.app.internal.summary;

import dev.tandem.app.internal.report.Numbers;
import dev.tandem.app.internal.report.Table;
import java.io.PrintStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Vectors side by side, with a name for each row. */
record Columns(String kind, IntFunction<String> names, List<String> headings, List<double[]> columns) {
    void print(PrintStream out, int limit) {
        print(
                out,
                Stream.concat(Stream.of(kind), headings.stream()).toList(),
                columns.get(0).length,
                limit,
                i -> Stream.concat(
                        Stream.of(names.apply(i)), columns.stream().map(column -> Numbers.general(column[i], 10))));
    }

    /** Prints all rows, each a name and its figures, or half the limit if there are more than that. */
    static void print(PrintStream out, List<String> headings, int rows, int limit, IntFunction<Stream<String>> cells) {
        int shown = rows <= limit ? rows : limit / 2;
        Table table = new Table("l" + "r".repeat(headings.size() - 1)).row(headings.toArray(String[]::new));
        for (int i = 0; i < shown; i++) {
            table.row(cells.apply(i).toArray(String[]::new));
        }
        out.println();
        table.print(out);
        if (shown < rows) {
            out.println("... and " + (rows - shown) + " more (--full shows all)");
        }
    }
}
