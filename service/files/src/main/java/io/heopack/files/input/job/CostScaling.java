package io.heopack.files.input.job;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.engine.Limits;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Gives a request its costs, penalties, move costs and set-up costs, which share one scale. Its sizes must be whole numbers already. */
final class CostScaling {
    private static final int MOST_COST_DIGITS = 15;
    private static final double LARGEST_TOTAL = 1e18;

    private final JobDraft draft;
    private final PackingRequest request;
    private final Scale sizeScale;
    private final boolean isPriced;
    /** What the costs of a job that is no balance stand for. */
    final Units.Costs kind;

    CostScaling(JobDraft draft, Scale sizeScale) {
        this.draft = draft;
        this.sizeScale = sizeScale;
        request = draft.request;
        isPriced = draft.bins.stream()
                .anyMatch(bin -> bin.cost != null && (bin.cost.signum() != 0 || !draft.packsWhatFits));
        boolean chargesSizes = draft.packsWhatFits && draft.rows.stream().anyMatch(row -> row.penalty == null);
        kind = !isPriced ? Units.Costs.PLAIN : chargesSizes ? Units.Costs.MIXED : Units.Costs.MONEY;
    }

    /** Returns the scale. */
    Scale apply(boolean balanced) {
        if (!isPriced
                && draft.rows.stream().allMatch(row -> row.penalty == null)
                && sideCosts().findAny().isEmpty()) {
            return applyDefaults();
        }
        draft.bins.forEach(bin -> bin.cost = costOf(bin, isPriced || balanced));
        if (draft.packsWhatFits && !isPriced) {
            draft.rows.stream()
                    .filter(row -> row.penalty == null)
                    .forEach(row -> row.penalty = sizeScale.value(row.item.getSize()));
        }
        List<@Nullable BigDecimal> costs = new ArrayList<>(sideCosts().toList());
        draft.bins.forEach(bin -> costs.add(bin.cost));
        draft.rows.forEach(row -> costs.add(row.penalty));
        int decimals = costDecimals(costs.stream()
                .filter(Objects::nonNull)
                .map(cost -> FloatNoise.cleaned(cost, true))
                .toList());
        draft.bins.forEach(bin -> bin.type.setCost(bin.cost == null ? null : whole(bin.cost, decimals)));
        for (DraftRow row : draft.rows) {
            row.item.setPenalty(row.penalty == null ? null : whole(row.penalty, decimals));
            row.item.setMoveCost(whole(row.moveCost, decimals));
        }
        draft.families.forEach(each -> each.family.setSetupCost(whole(each.setupCost, decimals)));
        if (draft.packsWhatFits && isPriced) {
            chargeSizes();
        }
        return Scale.ofDecimals(decimals);
    }

    /** Without costs, several types each cost their capacity, and a piece that is left out its size. */
    private Scale applyDefaults() {
        request.getBinTypes().forEach(type -> type.setCost(draft.packsWhatFits ? (Long) 0L : null));
        for (Item item : request.getItems()) {
            item.setPenalty(draft.packsWhatFits ? item.getSize() : null);
            item.setMoveCost(0);
        }
        return draft.packsWhatFits || draft.bins.size() > 1 ? sizeScale : Scale.WHOLE;
    }

    private Stream<BigDecimal> sideCosts() {
        return Stream.concat(
                        draft.rows.stream().map(row -> row.moveCost),
                        draft.families.stream().map(each -> each.setupCost))
                .filter(cost -> cost.signum() != 0);
    }

    /**
     * Gives each piece without a penalty its size as one, at a rate that no price can outweigh. So the least is left out, and then the least is paid, in any unit.
     * The rate is lower only where the sums would not fit.
     */
    private void chargeSizes() {
        List<Item> items = request.getItems().stream()
                .filter(item -> item.getPenalty() == null)
                .toList();
        long step = Math.max(1, items.stream().mapToLong(Item::getSize).reduce(0, ArithmeticUtils::gcd));
        double total = items.stream()
                .mapToDouble(item -> (double) item.getSize() / step * item.getQuantity())
                .sum();
        long largest =
                items.stream().mapToLong(item -> item.getSize() / step).max().orElse(0);
        double mostRate = Math.min(
                Limits.DEFAULT.magnitude() / Math.max(1.0, (double) largest), LARGEST_TOTAL / Math.max(1, total));
        long rate = (long) Math.max(1, Math.min(mostToPay() + 1, mostRate));
        items.forEach(item -> item.setPenalty(item.getSize() / step * rate));
    }

    private double mostToPay() {
        double pieces = 0;
        double most = 0;
        long setup =
                request.getFamilies().stream().mapToLong(Family::getSetupCost).reduce(0, Math::max);
        for (Item item : request.getItems()) {
            pieces += (double) item.getQuantity();
            most += (double) (item.getMoveCost() + setup) * item.getQuantity();
        }
        for (BinType type : request.getBinTypes()) {
            most += type.getCost() * (type.getStock() == null ? pieces : Math.min(pieces, (double) type.getStock()));
        }
        return most;
    }

    /** Beside other costs, the default costs must be stated, since they are scaled too. */
    private @Nullable BigDecimal costOf(DraftBin bin, boolean asStated) {
        if (bin.cost == null && draft.packsWhatFits) {
            return BigDecimal.ZERO;
        }
        return asStated ? bin.cost : draft.bins.size() == 1 ? BigDecimal.ONE : sizeScale.value(bin.type.getCapacity());
    }

    private int costDecimals(List<BigDecimal> costs) {
        int finest = costs.stream()
                .mapToInt(cost -> cost.stripTrailingZeros().scale())
                .reduce(0, Math::max);
        int digits =
                costs.stream().mapToInt(cost -> cost.precision() - cost.scale()).reduce(0, Math::max);
        if (finest == 0 || finest + digits <= MOST_COST_DIGITS) {
            return finest;
        }
        int kept = Math.max(0, MOST_COST_DIGITS / 2 + 2 - digits);
        draft.source.report.remark("costs are rounded to " + kept + " decimal places");
        return kept;
    }

    private long whole(BigDecimal cost, int decimals) {
        try {
            return FloatNoise.cleaned(cost, true)
                    .movePointRight(decimals)
                    .setScale(0, RoundingMode.HALF_EVEN)
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw draft.source.error("the cost " + cost + " does not fit a 64-bit number; use a coarser unit");
        }
    }
}
