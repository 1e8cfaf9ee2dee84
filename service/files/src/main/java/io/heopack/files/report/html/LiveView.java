package io.heopack.files.report.html;

import io.heopack.avro.PackingResult;
import io.heopack.avro.StopReason;
import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Lines;
import io.heopack.files.units.Units;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The parts of {@link HtmlPage} that show a job as it runs, as a fragment of a page that has {@link #style()}. */
public final class LiveView {
    private static final int MOST_PATTERNS = 200;

    /** Nearly every job has its first packing sooner, so earlier steps are likely missing. */
    private static final int LATE_FIRST_STEP_MS = 2_000;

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
                + ConvergenceChart.svg(solved) + missingSteps(solved) + scaleOfTheJson(solved));
        if (!withBins) {
            return out + hint("The bins are not drawn: the job is large, or Kafka no longer has its request.");
        }
        try {
            HtmlPage.plan(solved, new Layouts(solved), "p", MOST_PATTERNS, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static String missingSteps(Solved solved) {
        String why = "An instance keeps only the steps of recent jobs, and none from long before it started.";
        if (solved.events().isEmpty()) {
            return hint("The chart has no steps. " + why);
        }
        double firstMs = solved.events().get(0).getElapsedMs();
        return firstMs < LATE_FIRST_STEP_MS
                ? ""
                : hint("The first known step is at " + Lines.time(firstMs) + ". " + why);
    }

    /** The messages hold whole numbers, which the page shows in the units of whoever sent the job. */
    private static String scaleOfTheJson(Solved solved) {
        Units units = solved.units();
        long cost = solved.result().getCost();
        List<String> examples = new ArrayList<>();
        if (units.byShares() || units.cost().value(1).compareTo(BigDecimal.ONE) != 0) {
            examples.add("its cost of " + cost + " is " + units.showCost(cost));
        }
        if (units.size().value(1).compareTo(BigDecimal.ONE) != 0) {
            examples.add("a size of 1000 is " + units.size().show(1000));
        }
        return examples.isEmpty()
                ? ""
                : hint("The JSON has whole numbers only: " + String.join(", and ", examples) + ".");
    }

    private static String hint(String text) {
        return "<p class=\"hint\">" + HtmlPage.escape(text) + "</p>";
    }
}
