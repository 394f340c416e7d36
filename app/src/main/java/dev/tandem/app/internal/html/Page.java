package dev.tandem.app.internal.html;

import dev.tandem.app.internal.process.Version;
import dev.tandem.app.internal.report.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** An HTML document. Every string that it is given is shown as text, never read as markup. */
public final class Page {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraph(String text) {
        element("p", text);
    }

    void preformatted(String text) {
        element("pre", text);
    }

    /** A table of labels and values, without a heading. */
    public void facts(Table facts) {
        body.append("<table class=\"facts\">\n");
        for (List<String> row : facts.rows()) {
            row("td", cells(row), facts.alignment());
        }
        body.append("</table>\n");
    }

    /** A table whose first row is its heading. */
    public void table(Table table) {
        List<List<String>> rows = table.rows();
        table(
                table.alignment(),
                rows.get(0),
                rows.stream().skip(1).map(Page::cells).toList());
    }

    /** A table whose columns are aligned as those of a {@link Table}. */
    public void table(String alignment, List<String> headings, List<List<Cell>> rows) {
        body.append("<div class=\"scroll\"><table>\n");
        row("th", cells(headings), alignment);
        rows.forEach(row -> row("td", row, alignment));
        body.append("</table></div>\n");
    }

    /** Charts side by side, as many as fit. */
    public void charts(List<Chart> charts) {
        charts("charts", charts);
    }

    /** As {@link #charts}, drawn larger. */
    public void largeCharts(List<Chart> charts) {
        charts("charts large", charts);
    }

    private void charts(String classes, List<Chart> charts) {
        body.append("<div class=\"" + classes + "\">\n");
        charts.forEach(chart -> chart.draw(body));
        body.append("</div>\n");
    }

    /** Names the curves of the charts above, in the order in which they were added. */
    public void legend(List<String> names) {
        body.append("<ul class=\"legend\">\n");
        for (int k = 0; k < names.size(); k++) {
            body.append("<li><svg width=\"30\" height=\"10\"><path d=\"M0 5H30\" " + Chart.pen(k) + "/></svg>");
            body.append(escape(names.get(k))).append("</li>\n");
        }
        body.append("</ul>\n");
    }

    private static List<Cell> cells(List<String> texts) {
        return texts.stream().map(Cell::of).toList();
    }

    private void row(String tag, List<Cell> cells, String alignment) {
        body.append("<tr>");
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            String tone = cell.tone() == Cell.Tone.PLAIN ? "" : cell.tone().name();
            String classes = ((alignment.charAt(k) == 'r' ? "r " : "") + tone.toLowerCase(Locale.ROOT)).strip();
            body.append('<').append(tag).append(classes.isEmpty() ? "" : " class=\"" + classes + "\"");
            body.append(cell.hint().isEmpty() ? "" : " title=\"" + escape(cell.hint()) + "\"");
            body.append('>').append(escape(cell.text())).append("</" + tag + ">");
        }
        body.append("</tr>\n");
    }

    private void element(String tag, String text) {
        body.append("<" + tag + ">").append(escape(text)).append("</" + tag + ">\n");
    }

    /** Safe between tags and in a quoted attribute. */
    static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ("<>&\"'".indexOf(c) >= 0) {
                safe.append("&#").append((int) c).append(';');
            } else {
                safe.append(Character.isISOControl(c) && c != '\n' ? ' ' : c);
            }
        }
        return safe.toString();
    }

    /** The whole document. */
    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """
                + "<title>" + escape(title) + "</title>\n<style>\n" + style() + "</style>\n</head>\n<body>\n" + body
                + "<footer>" + escape(Version.full()) + "</footer>\n</body>\n</html>\n";
    }

    private static String style() {
        try (InputStream in = Page.class.getResourceAsStream("report.css")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
