package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;

import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Scale;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The workers of a balance with speeds, each with the time at which it is done. */
final class HtmlWorkers {
    private HtmlWorkers() {}

    static String of(Solved solved, Layouts layouts) {
        Map<Integer, List<Layout>> byWorker = layouts.all().stream().collect(Collectors.groupingBy(Layout::binType));
        StringBuilder rows = new StringBuilder();
        for (int worker = 0; worker < solved.job().speeds().size(); worker++) {
            List<Layout> busy = byWorker.getOrDefault(worker, List.of());
            for (Layout layout : busy) {
                rows.append(row(solved, worker, layout.count(), figuresOf(solved, layouts, layout)));
            }
            long idle = Objects.requireNonNullElse(solved.stock(worker), 0L)
                    - busy.stream().mapToLong(Layout::count).sum();
            if (idle > 0) {
                rows.append(row(solved, worker, idle, Stream.of("", "", "idle")));
            }
        }
        return "<table class=\"workers\"><thead>"
                + HtmlPage.row("th", List.of("Worker", "Speed", "Work", "Set-ups", "Done after"), 1, 5) + "</thead>"
                + rows + "</table>\n<p class=\"hint\">Work and set-ups are as long as they take at speed 1.</p>\n";
    }

    private static Stream<String> figuresOf(Solved solved, Layouts layouts, Layout layout) {
        Scale sizes = solved.units().size();
        long setUps = solved.losses(layout.first());
        return Stream.of(
                sizes.showWithUnit(layouts.load(layout) - setUps),
                sizes.showWithUnit(setUps),
                sizes.showWithUnit(layouts.timeOf(layout)));
    }

    private static String row(Solved solved, int worker, long count, Stream<String> figures) {
        Stream<String> who = Stream.of(
                (count == 1 ? "" : count + " × ") + solved.binName(worker),
                solved.job().speeds().get(worker).toPlainString());
        return HtmlPage.row(
                "td", Stream.concat(who, figures).map(cell -> escape(cell)).toList(), 1, 5);
    }
}
