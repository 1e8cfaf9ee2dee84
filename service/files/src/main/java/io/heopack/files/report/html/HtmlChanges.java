package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;

import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The existing bins before and after, and the moves in their order. */
final class HtmlChanges {
    private static final int MOST_TYPES_NAMED = 50;

    private final Solved solved;
    private final Changes changes;
    private final Writer out;

    HtmlChanges(Solved solved, Changes changes, Writer out) {
        this.solved = solved;
        this.changes = changes;
        this.out = out;
    }

    void writeBeforeAndAfter(int mostRows) throws IOException {
        int[] changed = changes.existing()
                .filter(type -> !heldIn(type).equals(piecesOf(changes.after(type))))
                .toArray();
        List<Pattern> filled = changes.ofEmptyBins();
        int rows = changed.length + filled.size();
        if (rows == 0 || solved.units().byShares()) {
            return;
        }
        out.write(
                "<h2>Before and after</h2>\n<p class=\"hint\">Only the bins that change are here. A bar shows how full a bin is in its scarcest resource.</p>\n<table class=\"changes\"><thead>"
                        + HtmlPage.row("th", List.of("Bin", "Before", "After"), 0, 0) + "</thead>");
        for (int row = 0; row < Math.min(mostRows, rows); row++) {
            List<String> cells = row < changed.length
                    ? cellsOfExisting(changed[row])
                    : cellsOfEmpty(filled.get(row - changed.length));
            out.write(HtmlPage.row("td", cells, 0, 0));
        }
        out.write("</table>\n" + HtmlPage.rest(rows, mostRows, "bins"));
    }

    private List<String> cellsOfExisting(int type) {
        String after = changes.after(type).isEmpty()
                ? (Objects.equals(solved.stock(type), 0L) ? "drained" : "emptied")
                : gauge(type, piecesOf(changes.after(type)));
        return List.of(escape(solved.binName(type)), gauge(type, heldIn(type)), after);
    }

    private List<String> cellsOfEmpty(Pattern pattern) {
        return List.of(
                (pattern.getCount() == 1 ? "" : pattern.getCount() + " × ")
                        + escape(solved.binName(pattern.getBinType())),
                "empty",
                gauge(pattern.getBinType(), piecesOf(pattern.getItems())));
    }

    void writeMoves(int mostRows) throws IOException {
        List<Changes.Line> lines = changes.lines();
        out.write("<h2>What to do</h2>\n<p>" + escape(changes.summary()) + "</p>\n" + binsToProvide());
        if (lines.isEmpty()) {
            return;
        }
        out.write(
                "<p class=\"hint\">In this order, no bin is overloaded on the way. The steps of one wave may run at the same time. New pieces are placed afterwards.</p>\n<table class=\"changes\"><thead>"
                        + HtmlPage.row("th", List.of("Step", "Wave", "Pieces", "From", "To"), 0, 0) + "</thead>");
        for (int step = 0; step < Math.min(mostRows, lines.size()); step++) {
            Changes.Line line = lines.get(step);
            String target = line.pauses()
                    ? "<span class=\"warning\">stop it for now</span>"
                    : line.action() == Action.STOP ? "left out" : escape(changes.targetOf(line));
            out.write(HtmlPage.row(
                    "td",
                    List.of(
                            "" + (step + 1),
                            "" + line.wave(),
                            escape(solved.itemLabel(
                                    line.move().index(), line.move().quantity())),
                            line.action() == Action.START ? "start it again" : escape(changes.sourceOf(line)),
                            target),
                    0,
                    0));
        }
        out.write("</table>\n" + HtmlPage.rest(lines.size(), mostRows, "moves"));
    }

    private String binsToProvide() {
        Map<Integer, Long> byType = changes.ofEmptyBins().stream()
                .collect(Collectors.groupingBy(
                        Pattern::getBinType, TreeMap::new, Collectors.summingLong(Pattern::getCount)));
        return byType.isEmpty()
                ? ""
                : byType.entrySet().stream()
                        .limit(MOST_TYPES_NAMED)
                        .map(bins -> bins.getValue() + " × " + escape(solved.binName(bins.getKey())))
                        .collect(Collectors.joining(
                                ", ",
                                "<p>First have these empty bins ready: ",
                                (byType.size() > MOST_TYPES_NAMED ? ", and more" : "") + ".</p>\n"));
    }

    private Map<Integer, Long> heldIn(int type) {
        return solved.type(type).getHolds().stream()
                .filter(held -> held.getQuantity() > 0)
                .collect(Collectors.groupingBy(Held::getIndex, Collectors.summingLong(Held::getQuantity)));
    }

    private static Map<Integer, Long> piecesOf(List<PackedItem> items) {
        return items.stream()
                .collect(Collectors.groupingBy(PackedItem::getIndex, Collectors.summingLong(PackedItem::getQuantity)));
    }

    private String gauge(int type, Map<Integer, Long> pieces) {
        BinType bin = solved.type(type);
        double share = total(pieces, Item::getSize) / bin.getCapacity();
        String scarcest = "size";
        for (Map.Entry<String, Long> limit : bin.getLimits().entrySet()) {
            double used = total(pieces, item -> item.getUses().getOrDefault(limit.getKey(), 0L))
                    / Math.max(1, limit.getValue());
            if (used > share) {
                share = used;
                scarcest = limit.getKey();
            }
        }
        String label = percent(share, 1, 0) + (bin.getLimits().isEmpty() ? "" : " of " + escape(Solved.name(scarcest)))
                + ", "
                + ReadingReport.count(
                        pieces.values().stream().mapToLong(Long::longValue).sum(), "piece");
        return "<span class=\"gauge\"><s><i style=\"width:" + percent(Math.min(1, share), 1, 1) + "\"></i></s>"
                + (share > 1 ? "<span class=\"warning\">" + label + "</span>" : label) + "</span>";
    }

    private double total(Map<Integer, Long> pieces, ToLongFunction<Item> use) {
        return pieces.entrySet().stream()
                .mapToDouble(each -> (double) use.applyAsLong(solved.item(each.getKey())) * each.getValue())
                .sum();
    }
}
