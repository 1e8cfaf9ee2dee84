package io.heopack.files.report.html;

import io.heopack.avro.PackingResult;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Lines;
import io.heopack.support.Printable;
import io.heopack.support.Resources;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results as one self-contained page, with no scripts, to work from on a screen or on paper. */
public final class HtmlPage {
    /** A browser takes long enough over this many patterns or parts. */
    static final int MOST_ROWS = 10_000;

    private HtmlPage() {}

    public static void write(List<Solved> jobs, Writer out) throws IOException {
        out.write(opening(jobs.size() == 1 ? jobs.get(0).result().getRequestId() : jobs.size() + " packings"));
        for (int at = 0; at < jobs.size(); at++) {
            section(jobs.get(at), "j" + at + "p", out);
        }
        out.write("</body></html>\n");
    }

    /** Everything up to and including the opening of the body. */
    public static String opening(String title) {
        return """
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <title>%s</title><style>%s</style></head><body>
                """.formatted(escape(title), style());
    }

    static String style() {
        return Resources.text(HtmlPage.class, "page.css");
    }

    static String title(PackingResult result) {
        return "<h1>" + escape(result.getRequestId()) + " <span class=\"status " + result.getStatus() + "\">"
                + result.getStatus() + "</span></h1>\n";
    }

    public static String escape(String text) {
        return Printable.of(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A table row of cells that are markup already. Those from {@code firstNumber} up to {@code end} align right. */
    static String row(String tag, List<String> cells, int firstNumber, int end) {
        return IntStream.range(0, cells.size())
                .mapToObj(at -> "<" + tag + (at >= firstNumber && at < end ? "" : " class=\"text\"") + ">"
                        + cells.get(at) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    /** Says so if a table shows only some of its rows. */
    static String rest(int rows, int mostRows, String what) {
        return rows <= mostRows
                ? ""
                : "<p class=\"warning\">Only the first " + mostRows + " of " + rows + " " + what + " are here.</p>\n";
    }

    static String percent(double part, double whole, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f%%", whole == 0 ? 0 : 100 * part / whole);
    }

    /** What to do comes before how the result looks. Each table has at most that many rows. */
    static void plan(Solved solved, Layouts layouts, String anchor, int mostRows, Writer out) throws IOException {
        HtmlOverview overview = new HtmlOverview(solved, layouts, out);
        Optional<HtmlChanges> changes = solved.changes().map(some -> new HtmlChanges(solved, some, out));
        overview.writeVerdict();
        if (changes.isPresent()) {
            changes.get().writeMoves(mostRows);
        }
        overview.writeFigures();
        HtmlShares.write(solved, layouts, mostRows, out);
        if (changes.isPresent()) {
            changes.get().writeBeforeAndAfter(mostRows);
        }
        if (!layouts.all().isEmpty()) {
            new HtmlPatterns(solved, layouts, anchor, out).write(mostRows);
        }
    }

    /** {@code anchor} starts the ids of the section's patterns. */
    private static void section(Solved solved, String anchor, Writer out) throws IOException {
        PackingResult result = solved.result();
        Layouts layouts = new Layouts(solved);
        out.write("<section>" + title(result));
        plan(solved, layouts, anchor, MOST_ROWS, out);
        if (!layouts.all().isEmpty()) {
            new HtmlParts(solved, layouts, anchor, out).write();
            out.write("<div class=\"whole\"><h2>Convergence</h2>\n<p class=\"hint\">"
                    + escape(Lines.details(result, solved.units())) + "</p>\n" + ConvergenceChart.svg(solved)
                    + "</div>\n");
        }
        out.write("</section>\n");
    }
}
