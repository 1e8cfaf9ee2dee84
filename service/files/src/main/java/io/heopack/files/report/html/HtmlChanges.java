package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;

import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The existing bins before and after, and the moves in their order. */
final class HtmlChanges {
    private final Solved solved;
    private final Changes changes;
    private final Writer out;

    private HtmlChanges(Solved solved, Changes changes, Writer out) {
        this.solved = solved;
        this.changes = changes;
        this.out = out;
    }

    /** Writes nothing unless bins hold pieces. Each table has at most that many rows. */
    static void write(Solved solved, int mostRows, Writer out) throws IOException {
        Optional<Changes> changes = solved.changes();
        if (changes.isPresent()) {
            HtmlChanges tables = new HtmlChanges(solved, changes.get(), out);
            tables.beforeAndAfter(mostRows);
            tables.moves(mostRows);
        }
    }

    private void beforeAndAfter(int mostRows) throws IOException {
        out.write("<h2>Before and after</h2>\n<p>" + escape(changes.summary()) + "</p>\n");
        int[] changed = changes.existing()
                .filter(type -> !heldIn(type).equals(packedIn(type)))
                .toArray();
        if (changed.length > 0 && !solved.units().byShares()) {
            out.write(
                    "<p class=\"hint\">Only the bins that change are here. A bar shows how full a bin is in its scarcest resource.</p>\n<table class=\"changes\"><thead>"
                            + HtmlPage.row("th", List.of("Bin", "Before", "After"), 0, 0) + "</thead>");
            for (int type : Arrays.copyOf(changed, Math.min(mostRows, changed.length))) {
                String after = changes.after(type).isEmpty()
                        ? (Objects.equals(solved.stock(type), 0L) ? "drained" : "emptied")
                        : gauge(type, packedIn(type));
                out.write(HtmlPage.row(
                        "td", List.of(escape(solved.binName(type)), gauge(type, heldIn(type)), after), 0, 0));
            }
            out.write("</table>\n" + HtmlPage.rest(changed.length, mostRows, "bins"));
        }
    }

    private void moves(int mostRows) throws IOException {
        List<Changes.Line> lines = changes.lines();
        if (lines.isEmpty()) {
            return;
        }
        out.write(
                "<h2>Moves</h2>\n<p class=\"hint\">In this order, no bin is overloaded on the way. The steps of one wave may run at the same time. New pieces are placed afterwards.</p>\n<table class=\"changes\"><thead>"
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

    private Map<Integer, Long> heldIn(int type) {
        return solved.type(type).getHolds().stream()
                .filter(held -> held.getQuantity() > 0)
                .collect(Collectors.groupingBy(Held::getIndex, Collectors.summingLong(Held::getQuantity)));
    }

    private Map<Integer, Long> packedIn(int type) {
        return changes.after(type).stream()
                .collect(Collectors.groupingBy(PackedItem::getIndex, Collectors.summingLong(PackedItem::getQuantity)));
    }

    private String gauge(int type, Map<Integer, Long> pieces) {
        BinType bin = solved.type(type);
        double share = total(pieces, Item::getSize) / bin.getCapacity();
        for (Map.Entry<String, Long> limit : bin.getLimits().entrySet()) {
            share = Math.max(
                    share,
                    total(pieces, item -> item.getUses().getOrDefault(limit.getKey(), 0L))
                            / Math.max(1, limit.getValue()));
        }
        String label = percent(share, 1, 0) + ", "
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
