package io.heopack.files.report.text;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.JobError;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.files.units.Units;
import io.heopack.support.Printable;
import io.heopack.translate.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One-line descriptions of events and results. */
public final class Lines {
    private Lines() {}

    public static String event(ImprovementEvent event, Units units) {
        String what = event.getKind() == ImprovementKind.FINISHED ? "finished" : event.getSource();
        String figures = figures(event, units, units.wordForCost());
        return String.format(Locale.ROOT, "%9s  %s  (%s)", time(event.getElapsedMs()), figures, Printable.of(what));
    }

    public static String summary(PackingResult result, Units units) {
        return title(result) + ", " + details(result, units, units.wordForCost());
    }

    /** The figures of a packing, with the time that the search has taken. */
    public static String standing(PackingResult result, Units units, String wordForCost) {
        return (result.getBinCount() == 0 && result.getStatus() != Status.OPTIMAL && result.getCost() == 0
                        ? "no packing"
                        : figures(result, units, wordForCost))
                + ", " + time(result.getSolveMs())
                + (result.getStopReason() == StopReason.CANCELLED ? ", cancelled" : "");
    }

    /** The summary within 80 columns: if it is too long, the time and the seed go first. An error stays one line. */
    static List<String> summaryLines(PackingResult result, Units units, String wordForCost) {
        String summary = title(result) + ", " + details(result, units, wordForCost);
        if (result.getError() != null || Columns80.widthOf(summary) <= Columns80.WIDTH) {
            return List.of(summary);
        }
        List<String> parts =
                new ArrayList<>(List.of(figures(result, units, wordForCost).split(", ", -1)));
        parts.add(0, title(result));
        return Stream.concat(Stream.of("Searched for " + run(result)), Columns80.wrap(parts, Columns80.WIDTH).stream())
                .toList();
    }

    public static String details(PackingResult result, Units units, String wordForCost) {
        JobError error = result.getError();
        return error != null
                ? Printable.of(error.getMessage())
                : figures(result, units, wordForCost) + ", " + run(result);
    }

    static String figures(ImprovementEvent step, Units units, String wordForCost) {
        long bins = step.getBinCount();
        double gap = step.getGap();
        String shown = units.showCost(step.getCost());
        String price = !units.balanced() && shown.equals(Long.toString(bins)) ? "" : ", " + wordForCost + " " + shown;
        String percent = gap > 0 && gap < 0.00005 ? "<0.01" : String.format(Locale.ROOT, "%.2f", 100 * gap);
        String costs =
                units.costs() == Units.Costs.MIXED ? "" : price + ", bound " + units.showCost(step.getLowerBound());
        return bins + (bins == 1 ? " bin" : " bins") + costs + ", gap " + percent + "%";
    }

    public static String time(double millis) {
        return millis < 1_000
                ? String.format(Locale.ROOT, "%.1f ms", millis)
                : String.format(Locale.ROOT, "%.2f s", millis / 1e3);
    }

    private static String title(PackingResult result) {
        return Printable.of(result.getRequestId()) + ": " + result.getStatus();
    }

    /** A partial plan has no bound. */
    private static String figures(PackingResult result, Units units, String wordForCost) {
        String all = figures(Results.finished(result, ""), units, wordForCost);
        return result.getStatus() == Status.PARTIAL ? all.replaceFirst(", (bound|gap) .*", "") : all;
    }

    private static String run(PackingResult result) {
        String reason =
                String.valueOf(result.getStopReason()).toLowerCase(Locale.ROOT).replace('_', ' ');
        return time(result.getSolveMs())
                + (result.getStopReason() == StopReason.PROVEN ? "" : ", stopped: " + reason)
                + ", seed " + result.getSeed();
    }
}
