package io.heopack.files.report.plan;

import io.heopack.avro.PackedItem;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.util.List;

/** Tells what is to be paid from what is left out, where the result's cost adds the two. */
public final class Payment {
    private Payment() {}

    public static boolean differsFromCost(Solved solved) {
        return solved.result().getError() == null
                && (solved.units().costs() == Units.Costs.MIXED
                        || (solved.units().isPriced()
                                && !solved.result().getUnpacked().isEmpty()));
    }

    public static String toPay(Solved solved) {
        return solved.units().showCost(solved.costOfBins());
    }

    /** Such as "2 pieces, 4300 mm". */
    public static String leftOut(Solved solved) {
        List<PackedItem> items = solved.result().getUnpacked();
        BigDecimal size = items.stream()
                .map(item -> BigDecimal.valueOf(item.getQuantity())
                        .multiply(
                                BigDecimal.valueOf(solved.item(item.getIndex()).getSize())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        String pieces = ReadingReport.count(
                items.stream().mapToLong(PackedItem::getQuantity).sum(), "piece");
        return items.isEmpty()
                ? "nothing"
                : pieces + ", " + solved.units().size().showWithUnit(size);
    }
}
