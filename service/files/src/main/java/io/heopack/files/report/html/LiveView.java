package io.heopack.files.report.html;

import io.heopack.avro.PackingResult;
import io.heopack.avro.StopReason;
import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Lines;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** The parts of {@link HtmlPage} that show a job as it runs, as a fragment of a page that has {@link #style()}. */
public final class LiveView {
    private static final int MOST_PATTERNS = 200;

    private LiveView() {}

    public static String style() {
        return HtmlPage.style();
    }

    public static String waiting(String requestId) {
        return "<h1>" + HtmlPage.escape(requestId)
                + " <span class=\"status WAITING\">WAITING</span></h1><p>Kafka holds it, and no instance has published a packing yet.</p>";
    }

    /** Without {@code withBins}, the job's request and the result's patterns may be empty. */
    public static String of(Solved asAnswered, boolean withBins) {
        Solved solved = ErrorWording.applyTo(asAnswered);
        PackingResult result = solved.result();
        StringWriter out = new StringWriter();
        out.write(HtmlPage.title(result));
        if (result.getStopReason() == StopReason.CANCELLED) {
            out.write("<p class=\"warning\">It was cancelled"
                    + (result.getError() == null ? ", and this is its best packing until then" : "") + ".</p>");
        }
        if (result.getError() != null) {
            return out + "<p class=\"warning\">"
                    + HtmlPage.escape(result.getError().getMessage()) + "</p>" + HtmlOverview.reasons(solved);
        }
        out.write("<p>" + HtmlPage.escape(Lines.standing(result, solved.units())) + "</p>\n"
                + ConvergenceChart.svg(solved));
        if (!withBins) {
            return out
                    + "<p class=\"hint\">The bins are not drawn: the job is large, or Kafka no longer has its request.</p>";
        }
        try {
            Layouts layouts = new Layouts(solved);
            new HtmlOverview(solved, layouts, out).write();
            HtmlShares.write(solved, layouts, MOST_PATTERNS, out);
            HtmlChanges.write(solved, MOST_PATTERNS, out);
            if (!layouts.all().isEmpty()) {
                new HtmlPatterns(solved, layouts, "p", out).write(MOST_PATTERNS);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
