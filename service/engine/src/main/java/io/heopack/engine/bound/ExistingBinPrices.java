package io.heopack.engine.bound;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.MoveBudgets;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One price for all existing bins of a shape, for a relaxation that does not know what each of them holds. A plan pays
 * for each such bin either for keeping it or for emptying it. So it pays at least the price for each that it uses, and a
 * constant besides. That is exact for a plan which keeps just the bins whose use adds no more than the price, so the
 * price is what the dearest bin adds that a good plan needs.
 */
public final class ExistingBinPrices {
    private final Instance instance;
    private final Holdings holdings;
    private final Optional<MoveBudgets> budgets;
    private final long[] forcedMoves;
    private final long[] prices;

    /** {@code shapeOf} is the same for the types that differ only in what they hold, in their zone and in their stock. */
    public ExistingBinPrices(Instance instance, IntUnaryOperator shapeOf, Plan good) {
        this.instance = instance;
        holdings = instance.holdings();
        budgets = instance.side().find(MoveBudgets.class);
        forcedMoves = ForcedMoves.costs(instance);
        prices = IntStream.range(0, instance.typeCount())
                .mapToLong(instance::cost)
                .toArray();
        IntStream.range(0, prices.length)
                .filter(type -> instance.stock(type) > 0)
                .boxed()
                .collect(Collectors.groupingBy(shapeOf::applyAsInt))
                .values()
                .forEach(types -> setPrice(types, good));
    }

    public long priceOf(int type) {
        return prices[type];
    }

    /** What every plan pays for bins and moves, beyond the prices of the bins that it uses. */
    public long constant() {
        return IntStream.range(0, prices.length)
                .mapToLong(type -> paidBeyond(prices[type], type))
                .sum();
    }

    /** What every plan pays for the type's one bin and its moves, beyond that price if it uses the bin. */
    private long paidBeyond(long price, int type) {
        long ifKept = instance.cost(type) + forcedMoves[type] - price;
        boolean mustStay = instance.stock(type) > 0
                && (holdings.hasPins(type)
                        || budgets.filter(rule -> rule.keepsOpen(type)).isPresent()
                        || holdings.movesOfEmptying(type)
                                > instance.side().moves().limit());
        return mustStay ? ifKept : Math.min(ifKept, holdings.costOfEmptying(type));
    }

    /** What it adds to the least that every plan pays, to use a bin of the type. */
    private long addedByUsing(int type) {
        return instance.cost(type) + forcedMoves[type] - paidBeyond(0, type);
    }

    /** If the plan also has a new bin of the shape, that is the dearest. */
    private void setPrice(List<Integer> shape, Plan good) {
        List<Integer> used =
                shape.stream().filter(type -> good.binsOfType(type) > 0).toList();
        List<Integer> existing = shape.stream().filter(holdings::holdsAny).toList();
        if (used.stream().allMatch(holdings::holdsAny)) {
            existing.stream()
                    .mapToLong(this::addedByUsing)
                    .sorted()
                    .skip(Math.max(0, used.size() - 1))
                    .findFirst()
                    .ifPresent(price -> existing.forEach(type -> prices[type] = price));
        }
    }
}
