package io.heopack.files.report.html;

import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Lines;
import io.heopack.files.units.Units;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** The parts of {@link HtmlPage} that show a job as it runs, for a page that has its style. Without bins, the request and the patterns may be empty. */
public record LiveView(Solved solved, boolean withBins) {
    /** Nearly every job has its first packing sooner, so earlier steps are likely missing. */
    private static final int LATE_FIRST_STEP_MS = 2_000;

    public static String waiting(String requestId) {
        return render("waiting.jte", requestId);
    }

    public static String of(Solved asAnswered, boolean withBins) {
        return render("live.jte", new LiveView(ErrorWording.applyTo(asAnswered), withBins));
    }

    /** Empty if the chart starts where the job did. */
    public String missingSteps() {
        if (solved.events().isEmpty()) {
            return "The chart has no steps.";
        }
        double firstMs = solved.events().get(0).getElapsedMs();
        return firstMs < LATE_FIRST_STEP_MS ? "" : "The first known step is at " + Lines.time(firstMs) + ".";
    }

    /** The messages hold whole numbers, which the page shows in the units of whoever sent the job. Empty if the two agree. */
    public String scaleOfTheJson() {
        Units units = solved.units();
        long cost = solved.result().getCost();
        List<String> examples = new ArrayList<>();
        if (units.byShares() || !units.cost().isWhole()) {
            examples.add("its cost of " + cost + " is " + units.showCost(cost));
        }
        if (!units.size().isWhole()) {
            examples.add("a size of 1000 is " + units.size().show(1000));
        }
        return String.join(", and ", examples);
    }

    private static String render(String template, Object model) {
        StringWriter out = new StringWriter();
        HtmlPage.render(template, model, out);
        return out.toString();
    }
}
