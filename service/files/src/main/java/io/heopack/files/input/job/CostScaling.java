package io.heopack.files.input.job;

import io.heopack.avro.Family;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.engine.Limits;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a request its costs, penalties, move costs and set-up costs, which share one scale. Its sizes must be whole numbers already. */
final class CostScaling {
    private static final int MOST_COST_DIGITS = 15;
    private static final double LARGEST_TOTAL = 1e18;

    private final JobDraft draft;
    private final PackingRequest request;
    private final Scale sizeScale;

    CostScaling(JobDraft draft, Scale sizeScale) {
        this.draft = draft;
        this.sizeScale = sizeScale;
        request = draft.request;
    }

    /** What the costs of a job that is no balance stand for. */
    Units.Costs kind() {
        if (!isPriced()) {
            return Units.Costs.PLAIN;
        }
        return draft.packsWhatFits
                        && draft.rows.stream().anyMatch(row -> row.rules().penalty() == null)
                ? Units.Costs.MIXED
                : Units.Costs.MONEY;
    }

    private boolean isPriced() {
        return draft.bins.stream()
                .anyMatch(bin -> bin.cost() != null && (bin.cost().signum() != 0 || !draft.packsWhatFits));
    }

    /** Returns the scale. */
    Scale apply(boolean balanced) {
        boolean priced = isPriced();
        boolean penalised = draft.rows.stream().anyMatch(row -> row.rules().penalty() != null);
        List<BigDecimal> sideCosts = Stream.concat(
                        draft.rows.stream().map(row -> row.rules().side().moveCost()),
                        draft.setups.stream().map(each -> each.getValue().cost()))
                .filter(cost -> cost != null && cost.signum() != 0)
                .map(cost -> FloatNoise.cleaned(cost, true))
                .toList();
        if (!priced && !penalised && sideCosts.isEmpty()) {
            if (draft.packsWhatFits) {
                request.getBinTypes().forEach(type -> type.setCost(0L));
                request.getItems().forEach(item -> item.setPenalty(item.getSize()));
            }
            // Without costs, several types each cost their capacity.
            return draft.packsWhatFits || draft.bins.size() > 1 ? sizeScale : Scale.WHOLE;
        }
        List<@Nullable BigDecimal> costs = new ArrayList<>();
        IntStream.range(0, draft.bins.size()).forEach(type -> costs.add(costOf(type, priced || balanced)));
        IntStream.range(0, draft.rows.size()).forEach(row -> costs.add(penaltyOf(row)));
        costs.replaceAll(cost -> cost == null ? null : FloatNoise.cleaned(cost, true));
        int decimals = costDecimals(Stream.concat(costs.stream().filter(Objects::nonNull), sideCosts.stream())
                .toList());
        setSideCosts(decimals);
        IntStream.range(0, draft.bins.size())
                .forEach(type -> request.getBinTypes().get(type).setCost(whole(costs.get(type), decimals)));
        IntStream.range(0, draft.rows.size())
                .forEach(row ->
                        request.getItems().get(row).setPenalty(whole(costs.get(draft.bins.size() + row), decimals)));
        if (draft.packsWhatFits && priced) {
            chargeSizes();
        }
        return Scale.ofDecimals(decimals);
    }

    /**
     * Gives each piece without a penalty its size as one, at a rate that no price can outweigh. So the least is left out, and then the least is paid, in any unit.
     * The rate is lower only where the sums would not fit.
     */
    private void chargeSizes() {
        List<Item> items = request.getItems().stream()
                .filter(item -> item.getPenalty() == null)
                .toList();
        long step = Math.max(
                1,
                items.stream()
                        .map(item -> BigInteger.valueOf(item.getSize()))
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .longValue());
        double total = items.stream()
                .mapToDouble(item -> (double) item.getSize() / step * item.getQuantity())
                .sum();
        long largest =
                items.stream().mapToLong(item -> item.getSize() / step).max().orElse(0);
        long rate = (long) Math.max(
                1,
                Math.min(
                        mostToPay() + 1,
                        Math.min(
                                Limits.DEFAULT.magnitude() / Math.max(1.0, (double) largest),
                                LARGEST_TOTAL / Math.max(1, total))));
        items.forEach(item -> item.setPenalty(item.getSize() / step * rate));
    }

    private double mostToPay() {
        double pieces =
                request.getItems().stream().mapToDouble(Item::getQuantity).sum();
        double setups = request.getFamilies().stream()
                .mapToDouble(Family::getSetupCost)
                .max()
                .orElse(0);
        return request.getBinTypes().stream()
                        .mapToDouble(type -> Objects.requireNonNullElse(type.getCost(), 0L)
                                * Math.min(
                                        pieces, (double) Objects.requireNonNullElse(type.getStock(), Long.MAX_VALUE)))
                        .sum()
                + request.getItems().stream()
                        .mapToDouble(item -> (item.getMoveCost() + setups) * item.getQuantity())
                        .sum();
    }

    private void setSideCosts(int decimals) {
        ToLongFunction<@Nullable BigDecimal> scaled =
                cost -> cost == null ? 0 : Objects.requireNonNull(whole(FloatNoise.cleaned(cost, true), decimals));
        IntStream.range(0, draft.rows.size())
                .forEach(row -> request.getItems()
                        .get(row)
                        .setMoveCost(scaled.applyAsLong(
                                draft.rows.get(row).rules().side().moveCost())));
        IntStream.range(0, draft.setups.size())
                .forEach(at -> request.getFamilies()
                        .get(at)
                        .setSetupCost(scaled.applyAsLong(
                                draft.setups.get(at).getValue().cost())));
    }

    /** Beside other costs, the default costs must be stated, since they are scaled too. */
    private @Nullable BigDecimal costOf(int type, boolean asStated) {
        BigDecimal cost = draft.bins.get(type).cost();
        if (cost == null && draft.packsWhatFits) {
            return BigDecimal.ZERO;
        }
        return asStated
                ? cost
                : draft.bins.size() == 1
                        ? BigDecimal.ONE
                        : sizeScale.value(request.getBinTypes().get(type).getCapacity());
    }

    private @Nullable BigDecimal penaltyOf(int row) {
        BigDecimal penalty = draft.rows.get(row).rules().penalty();
        return penalty == null && draft.packsWhatFits && !isPriced()
                ? sizeScale.value(request.getItems().get(row).getSize())
                : penalty;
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

    private @Nullable Long whole(@Nullable BigDecimal cost, int decimals) {
        try {
            return cost == null
                    ? null
                    : cost.movePointRight(decimals)
                            .setScale(0, RoundingMode.HALF_EVEN)
                            .longValueExact();
        } catch (ArithmeticException e) {
            throw draft.source.error("the cost " + cost + " does not fit a 64-bit number; use a coarser unit");
        }
    }
}
