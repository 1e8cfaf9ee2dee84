package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;
import static io.heopack.files.report.plan.Layouts.sum;

import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table of the bins that a plan uses. Its costs add up to the plan's. */
final class HtmlStock {
    private static final int AVAILABLE = 2;
    private static final int COST = 3;

    private final Solved solved;
    private final Layouts layouts;
    private final boolean isLimited;
    private final boolean hasPrices;

    HtmlStock(Solved solved, Layouts layouts) {
        this.solved = solved;
        this.layouts = layouts;
        isLimited = solved.request().getBinTypes().stream().anyMatch(type -> type.getStock() != null);
        hasPrices = solved.hasPrices();
    }

    String table() {
        List<String> headings = solved.job().cutting()
                ? List.of("Stock", "Needed", "In stock", "Cost", "Yield", "Patterns")
                : List.of("Bin type", "Needed", "Available", "Cost", "Filled", "Patterns");
        Map<List<?>, List<Layout>> byStock = layouts.all().stream()
                .collect(Collectors.groupingBy(
                        layout -> List.of(layout.group(), layout.binType()), LinkedHashMap::new, Collectors.toList()));
        return "<h2>" + (solved.job().cutting() ? "To buy or take from stock" : "Bins to use")
                + "</h2>\n<table class=\"stock\"><thead>"
                + row("th", headings) + "</thead>"
                + byStock.values().stream().map(this::rowOf).collect(Collectors.joining())
                + (hasPrices ? furtherCosts() : "") + "</table>\n";
    }

    static String yieldOf(Solved solved, Layouts layouts, List<Layout> some) {
        return percent(
                sum(some, layouts::load).doubleValue(),
                sum(some, layout -> solved.type(layout.binType()).getCapacity()).doubleValue(),
                1);
    }

    private String rowOf(List<Layout> same) {
        Layout first = same.get(0);
        long count = same.stream().mapToLong(Layout::count).sum();
        return row(
                "td",
                List.of(
                        escape(layouts.stockLabel(first)),
                        "<b>" + count + "</b>",
                        Objects.toString(solved.stock(first.binType()), "any"),
                        escape(solved.units().showCost(count * solved.cost(first.binType()))),
                        yieldOf(solved, layouts, same),
                        first.number()
                                + (same.size() == 1
                                        ? ""
                                        : "–" + same.get(same.size() - 1).number())));
    }

    /** Penalties that only steer the search are no cost to the user. */
    private String furtherCosts() {
        long withSetUps = solved.costOfBins();
        long ofBins =
                sum(layouts.all(), layout -> solved.cost(layout.binType())).longValue();
        long ofMoves = solved.changes().map(Changes::costOfMoves).orElse(0L);
        boolean hasPenalties = solved.units().costs() != Units.Costs.MIXED
                && !layouts.leftOut().isEmpty();
        return costRow("Set-ups", withSetUps - ofBins)
                + costRow("Moves", ofMoves)
                + costRow("Penalties", hasPenalties ? solved.result().getCost() - withSetUps - ofMoves : 0);
    }

    private String costRow(String name, long cost) {
        return cost <= 0
                ? ""
                : row("td", List.of(name, "", "", escape(solved.units().showCost(cost)), "", ""));
    }

    private String row(String tag, List<String> all) {
        List<String> cells = IntStream.range(0, all.size())
                .filter(at -> (at != AVAILABLE || isLimited) && (at != COST || hasPrices))
                .mapToObj(all::get)
                .toList();
        return HtmlPage.row(tag, cells, 1, cells.size());
    }
}
