package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.percent;

import io.heopack.avro.PackingResult;
import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Payment;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The top of the page: what a plan is worth, what it takes from stock, and how well it uses that. */
public record Overview(Solved solved, Layouts layouts) {
    public String verdict() {
        PackingResult result = solved.result();
        if (result.getError() != null) {
            return result.getError().getMessage();
        }
        return solved.evenEnough().orElseGet(() -> switch (result.getStatus()) {
            case PARTIAL ->
                "No plan that keeps all rules was found. This one makes nothing worse, but it leaves pieces out or leaves them where they break a rule.";
            case OPTIMAL -> "Proven: no plan " + whatNoPlanDoes() + ".";
            default ->
                "A valid plan, not proven the best: another could be up to "
                        + percent(Math.max(1e-4, result.getGap()), 1, 2) + " better.";
        });
    }

    /** The patterns of each bin type and group. */
    public Collection<List<Layout>> byStock() {
        return layouts.all().stream()
                .collect(Collectors.groupingBy(
                        layout -> List.of(layout.group(), layout.binType()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public String yieldOf(List<Layout> some) {
        return percent(
                Layouts.sum(some, layouts::load).doubleValue(),
                Layouts.sum(some, layouts::capacity).doubleValue(),
                1);
    }

    /** What the plan costs beyond its bins, by name. Penalties that only steer the search are no cost to the user. */
    public Map<String, Long> furtherCosts() {
        long ofMoves = solved.changes().map(Changes::costOfMoves).orElse(0L);
        boolean hasPenalties = solved.units().costs() != Units.Costs.MIXED
                && !layouts.leftOut().isEmpty();
        Map<String, Long> costs = new LinkedHashMap<>();
        long ofBins = total(layout -> solved.cost(layout.binType())).longValue();
        costs.put("Set-ups", solved.costOfBins() - ofBins);
        costs.put("Moves", ofMoves);
        costs.put("Penalties", hasPenalties ? solved.result().getCost() - solved.costOfBins() - ofMoves : 0);
        costs.values().removeIf(cost -> cost <= 0);
        return costs;
    }

    /** The headline figures, by name. */
    public Map<String, String> figures() {
        Map<String, String> figures = new LinkedHashMap<>();
        if (solved.units().balanced()) {
            addLoads(figures);
        } else {
            addCosts(figures);
            addLosses(figures);
        }
        for (String resource : solved.units().resources().keySet()) {
            double used = total(layout -> layouts.use(layout, resource)).doubleValue();
            double limit = total(layout -> layouts.limit(layout, resource)).doubleValue();
            figures.put(Solved.name(resource) + " used", percent(used, limit, 1));
        }
        return figures;
    }

    private String whatNoPlanDoes() {
        return switch (solved.units().costs()) {
            case LOADS -> solved.job().speeds().isEmpty() ? "has a lighter heaviest load" : "is done sooner";
            case SHARES -> "has a lower highest share";
            case MIXED -> "leaves out less, or as much for a lower price";
            default -> solved.hasPrices() ? "costs less" : "is better";
        };
    }

    private void addCosts(Map<String, String> figures) {
        figures.put("Bins", Long.toString(solved.result().getBinCount()));
        if (Payment.differsFromCost(solved)) {
            figures.put("To pay", Payment.toPay(solved));
            figures.put("Left out", Payment.leftOut(solved));
        }
        if (!solved.hasPrices()) {
            figures.put(solved.job().cutting() ? "Stock used" : "Capacity used", show(total(layouts::capacity)));
        } else if (solved.units().costs() != Units.Costs.MIXED) {
            figures.put(
                    layouts.leftOut().isEmpty() ? "Cost" : "Cost, with penalties",
                    solved.units().showCost(solved.result().getCost()));
        }
        figures.put(solved.job().cutting() ? "Yield" : "Filled", yieldOf(layouts.all()));
    }

    /** An offcut is no waste where the user has said that it goes back to stock. */
    private void addLosses(Map<String, String> figures) {
        boolean isCut = solved.job().cutting();
        BigDecimal unused = total(layout -> layouts.capacity(layout) - layouts.load(layout));
        BigDecimal left = total(Layout::leftOver);
        BigDecimal kept =
                total(layout -> solved.request().getMinOffcut() > 0 && !layout.isScrap() ? layout.leftOver() : 0);
        BigDecimal kerfs = unused.subtract(left).subtract(total(Layout::losses));
        figures.put(isCut ? "Waste" : "Room left", show(isCut ? unused.subtract(kept) : left));
        if (solved.request().getKerf() > 0) {
            String kerf = solved.units().size().showWithUnit(solved.request().getKerf());
            figures.put(isCut ? "Of that, kerf of " + kerf : "Between pieces", show(kerfs));
        }
        if (total(Layout::losses).signum() > 0) {
            figures.put(isCut ? "Of that, trim and set-ups" : "Reserved, and set-ups", show(total(Layout::losses)));
        }
    }

    private void addLoads(Map<String, String> figures) {
        long bins = IntStream.range(0, solved.request().getBinTypes().size())
                .mapToLong(solved::binsOf)
                .sum();
        long idle = bins - solved.result().getBinCount();
        figures.put(
                solved.job().speeds().isEmpty() ? "Bins" : "Workers",
                bins + (idle == 0 ? "" : ", " + idle + " of them idle"));
        layouts.finishingTime().ifPresent(time -> figures.put("The last is done after", time));
        if (solved.units().byShares()) {
            figures.put(
                    solved.evenEnough().isPresent() ? "Highest share, at most" : "Highest share",
                    solved.units().showCost(solved.result().getCost()));
        } else if (solved.job().speeds().isEmpty()) {
            LongSummaryStatistics loads =
                    layouts.all().stream().mapToLong(layouts::countedLoad).summaryStatistics();
            figures.put("Heaviest load", show(BigDecimal.valueOf(loads.getMax())));
            figures.put(
                    "Mean",
                    show(total(layouts::countedLoad).divide(BigDecimal.valueOf(bins), 2, RoundingMode.HALF_EVEN)));
            figures.put("Lightest", show(BigDecimal.valueOf(idle > 0 ? 0 : loads.getMin())));
        }
    }

    private BigDecimal total(ToLongFunction<Layout> ofOneBin) {
        return Layouts.sum(layouts.all(), ofOneBin);
    }

    private String show(BigDecimal size) {
        return solved.units().size().showWithUnit(size);
    }
}
