package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;
import static io.heopack.files.report.plan.Layouts.sum;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Offcuts;
import io.heopack.files.report.plan.Payment;
import io.heopack.files.report.plan.Reasons;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The top of the page: what to buy or take from stock, how well it is used, and what was read. */
final class HtmlOverview {
    private static final int MOST_OFFCUTS = 12;
    private static final int MOST_LEFT_OUT = 200;

    private final Solved solved;
    private final Layouts layouts;
    private final Writer out;
    private final Scale sizes;

    HtmlOverview(Solved solved, Layouts layouts, Writer out) {
        this.solved = solved;
        this.layouts = layouts;
        this.out = out;
        sizes = solved.units().size();
    }

    /** What the plan is worth, and what it leaves undone. */
    void writeVerdict() throws IOException {
        paragraph(
                solved.result().getError() == null && solved.result().getStatus() != Status.PARTIAL ? "" : "warning",
                verdict());

        if (!layouts.leftOut().isEmpty()) {
            String parts = layouts.leftOut().stream()
                    .limit(MOST_LEFT_OUT)
                    .map(part -> solved.itemLabelWithGroup(part.row(), part.quantity()))
                    .collect(Collectors.joining(", "));
            paragraph(
                    "warning", "Left out: " + parts + (layouts.leftOut().size() > MOST_LEFT_OUT ? ", and more." : "."));
        }
        out.write(reasons(solved));
    }

    void writeFigures() throws IOException {
        if (!layouts.all().isEmpty() && solved.units().balanced()) {
            loads();
        } else if (!layouts.all().isEmpty()) {
            out.write(new HtmlStock(solved, layouts).table());
            use();
        }
        for (String sentence : solved.job().report()) {
            paragraph("hint", sentence);
        }
    }

    /** Empty if the result has no causes. */
    static String reasons(Solved solved) {
        List<String> reasons = Reasons.of(solved, MOST_LEFT_OUT);
        return reasons.isEmpty()
                ? ""
                : reasons.stream()
                        .map(reason -> "<li>" + escape(reason) + "</li>\n")
                        .collect(Collectors.joining("", "<h2>Why</h2>\n<ul>", "</ul>\n"));
    }

    private String verdict() {
        PackingResult result = solved.result();
        if (result.getError() != null) {
            return result.getError().getMessage();
        }
        if (result.getStatus() == Status.PARTIAL) {
            return "No plan that keeps all rules was found. This one makes nothing worse, but it leaves pieces out or leaves them where they break a rule.";
        }
        Optional<String> evenEnough = solved.evenEnough();
        if (evenEnough.isPresent()) {
            return evenEnough.get();
        }
        if (result.getStatus() == Status.OPTIMAL) {
            return switch (solved.units().costs()) {
                case LOADS ->
                    solved.job().speeds().isEmpty()
                            ? "Proven: no plan has a lighter heaviest load."
                            : "Proven: no plan is done sooner.";
                case SHARES -> "Proven: no plan has a lower highest share.";
                case MIXED -> "Proven: no plan leaves out less, or as much for a lower price.";
                default -> solved.hasPrices() ? "Proven: no plan costs less." : "Proven: no plan is better.";
            };
        }
        return "A valid plan, not proven the best: another could be up to "
                + percent(Math.max(1e-4, result.getGap()), 1, 2) + " better.";
    }

    private void use() throws IOException {
        out.write("<dl>");
        figure("Bins", Long.toString(solved.result().getBinCount()));
        costs();
        figure(solved.job().cutting() ? "Yield" : "Filled", HtmlStock.yieldOf(solved, layouts, layouts.all()));
        if (solved.job().cutting()) {
            waste();
        } else {
            room();
        }
        resources();
        out.write("</dl>\n");
        Optional<String> totals = Offcuts.totals(solved, layouts);
        if (totals.isPresent()) {
            paragraph("", totals.get());
        }
        if (solved.job().cutting() && layouts.all().stream().anyMatch(this::hasAnOffcut)) {
            paragraph("", offcuts());
        }
    }

    /** An offcut is no waste where the user has said that it goes back to stock. */
    private void waste() throws IOException {
        boolean keepsOffcuts = solved.request().getMinOffcut() > 0;
        BigDecimal kept =
                sum(layouts.all(), layout -> keepsOffcuts && hasAnOffcut(layout) ? solved.leftOver(layout.first()) : 0);
        figure(
                "Waste",
                sizes.showWithUnit(leftOver().subtract(kept).add(kerfs()).add(losses())));
        if (solved.request().getKerf() > 0) {
            figure("Of that, kerf of " + sizes.showWithUnit(solved.request().getKerf()), sizes.showWithUnit(kerfs()));
        }
        if (losses().signum() > 0) {
            figure("Of that, trim and set-ups", sizes.showWithUnit(losses()));
        }
    }

    private void room() throws IOException {
        figure("Room left", sizes.showWithUnit(leftOver()));
        if (kerfs().signum() > 0) {
            figure("Between pieces", sizes.showWithUnit(kerfs()));
        }
        if (losses().signum() > 0) {
            figure("Reserved, and set-ups", sizes.showWithUnit(losses()));
        }
    }

    private BigDecimal leftOver() {
        return sum(layouts.all(), layout -> solved.leftOver(layout.first()));
    }

    private BigDecimal losses() {
        return sum(layouts.all(), layout -> solved.losses(layout.first()));
    }

    private BigDecimal kerfs() {
        return sum(layouts.all(), layout -> capacityOf(layout) - layouts.load(layout))
                .subtract(leftOver())
                .subtract(losses());
    }

    private void costs() throws IOException {
        if (Payment.differsFromCost(solved)) {
            figure("To pay", Payment.toPay(solved));
            figure("Left out", Payment.leftOut(solved));
        }
        String cost = solved.units().showCost(solved.result().getCost());
        if (!solved.hasPrices()) {
            figure(
                    solved.job().cutting() ? "Stock used" : "Capacity used",
                    sizes.showWithUnit(sum(layouts.all(), this::capacityOf)));
        } else if (solved.units().costs() != Units.Costs.MIXED) {
            figure(layouts.leftOut().isEmpty() ? "Cost" : "Cost, with penalties", cost);
        }
    }

    private boolean hasAnOffcut(Layout layout) {
        return solved.leftOver(layout.first()) > 0 && !solved.isScrap(layout.first());
    }

    private String offcuts() {
        List<Layout> longest = layouts.all().stream()
                .filter(this::hasAnOffcut)
                .sorted(Comparator.comparingLong(layout -> -solved.leftOver(layout.first())))
                .toList();
        return longest.stream()
                .limit(MOST_OFFCUTS)
                .map(layout -> (layout.count() == 1 ? "" : layout.count() + " × ")
                        + sizes.showWithUnit(solved.leftOver(layout.first())) + " (pattern " + layout.number() + ")")
                .collect(Collectors.joining(
                        ", ", longest.size() > MOST_OFFCUTS ? "The longest offcuts: " : "Offcuts: ", "."));
    }

    private void loads() throws IOException {
        long bins = IntStream.range(0, solved.request().getBinTypes().size())
                .mapToLong(type -> Objects.requireNonNullElse(solved.stock(type), 0L))
                .sum();
        long idle = bins - solved.result().getBinCount();
        out.write("<dl>");
        boolean hasSpeeds = !solved.job().speeds().isEmpty();
        figure(hasSpeeds ? "Workers" : "Bins", bins + (idle == 0 ? "" : ", " + idle + " of them idle"));
        if (solved.units().byShares()) {
            figure(
                    solved.evenEnough().isPresent() ? "Highest share, at most" : "Highest share",
                    solved.units().showCost(solved.result().getCost()));
        } else if (!hasSpeeds) {
            sizesOfLoads(bins, idle);
        }
        Optional<String> time = layouts.finishingTime();
        if (time.isPresent()) {
            figure("The last is done after", time.get());
        }
        resources();
        out.write("</dl>\n");
        Optional<String> included = layouts.whatLoadsInclude();
        if (included.isPresent()) {
            paragraph("", included.get());
        }
        if (hasSpeeds) {
            out.write(HtmlWorkers.of(solved, layouts));
        } else if (layouts.areUnequal()) {
            paragraph("hint", "A load counts for what it would be in the largest bin.");
        }
    }

    private void sizesOfLoads(long bins, long idle) throws IOException {
        figure(
                "Heaviest load",
                sizes.showWithUnit(layouts.all().stream()
                        .mapToLong(layouts::countedLoad)
                        .max()
                        .orElse(0)));
        figure(
                "Mean",
                sizes.showWithUnit(sum(layouts.all(), layouts::countedLoad)
                        .divide(BigDecimal.valueOf(bins), 2, RoundingMode.HALF_EVEN)));
        figure(
                "Lightest",
                sizes.showWithUnit(
                        idle > 0
                                ? 0
                                : layouts.all().stream()
                                        .mapToLong(layouts::countedLoad)
                                        .min()
                                        .orElse(0)));
    }

    private void resources() throws IOException {
        for (String resource : solved.units().resources().keySet()) {
            BigDecimal used = sum(layouts.all(), layout -> layouts.use(layout, resource));
            figure(
                    Solved.name(resource) + " used",
                    percent(
                            used.doubleValue(),
                            sum(layouts.all(), layout -> layouts.limit(layout, resource))
                                    .doubleValue(),
                            1));
        }
    }

    private long capacityOf(Layout layout) {
        return solved.type(layout.binType()).getCapacity();
    }

    private void figure(String name, String value) throws IOException {
        out.write("<div><dt>" + escape(name) + "</dt><dd>" + escape(value) + "</dd></div>");
    }

    private void paragraph(String kind, String text) throws IOException {
        out.write("<p" + (kind.isEmpty() ? "" : " class=\"" + kind + "\"") + ">" + escape(text) + "</p>\n");
    }
}
