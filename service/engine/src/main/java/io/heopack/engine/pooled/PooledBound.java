package io.heopack.engine.pooled;

import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound that the duals of the {@link PooledLp} give, in integers. A bin holds no more value than its resources at their prices,
 * plus whatever its pieces are worth beyond the price of what they use. That is true of any values and prices that are not negative,
 * so an inexact LP only weakens the bound.
 */
final class PooledBound {
    /** The values are scaled so that they add up to about this. */
    private static final double TOTAL_VALUE = 0x1p52;

    private static final double HIGHEST_PRICE = 0x1p56;

    private final Instance instance;
    private final PooledLp lp;
    private final WorkBudget budget;
    private final double scale;
    private final long[] values;

    /** A price for each unit of a resource, as a fixed-point number. Amounts up to the limit can be priced. */
    private record UnitPrice(long numerator, int shift) {
        static UnitPrice of(double priceOfLimit, long limit) {
            int shift = Long.numberOfLeadingZeros(limit) - 1;
            return new UnitPrice(
                    limit == 0 ? 0 : (long) (Math.min(HIGHEST_PRICE, priceOfLimit) * 0x1p64 / (limit << shift)), shift);
        }

        long roundedDown(long amount) {
            return Math.multiplyHigh(amount << shift, numerator);
        }
    }

    private PooledBound(Instance instance, PooledLp lp, WorkBudget budget) {
        this.instance = instance;
        this.lp = lp;
        this.budget = budget;
        double[] duals = duals();
        double total = IntStream.range(0, duals.length)
                .mapToDouble(item -> duals[item] * instance.demand(item))
                .sum();
        scale = total > 0 && Double.isFinite(TOTAL_VALUE / total) ? TOTAL_VALUE / total : 0;
        values = Arrays.stream(duals).mapToLong(dual -> (long) (dual * scale)).toArray();
    }

    static long of(Instance instance, PooledLp lp, WorkBudget budget) {
        PooledBound bound = new PooledBound(instance, lp, budget);
        long[] perBin = IntStream.range(0, instance.typeCount())
                .mapToLong(bound::mostValueIn)
                .toArray();
        long total = IntStream.range(0, bound.values.length)
                .mapToLong(item -> bound.values[item] * instance.demand(item))
                .sum();
        List<CoverOption> omissions =
                CoverOption.toLeaveOut(instance, instance.copyOfDemands(), item -> bound.values[item]);
        return TypeCounts.ofStock(instance).leastCost(perBin, total, omissions).cost();
    }

    /** A class that shares its pool is worth what it uses where that is cheapest, plus the premium that the pool earns there. */
    private double[] duals() {
        ClassPools pools = lp.pools;
        double[] duals = new double[instance.classCount()];
        if (pools.count == duals.length) {
            Arrays.setAll(duals, item -> lp.value(pools.poolOf[item]));
            return duals;
        }
        Arrays.setAll(duals, item -> (double) instance.classes().penalty(item));
        for (int type = 0; type < instance.typeCount(); type++) {
            lowerToPricesOf(type, duals);
            budget.spend(6L * duals.length * pools.uses.length);
        }
        return duals;
    }

    private void lowerToPricesOf(int type, double[] duals) {
        ClassPools pools = lp.pools;
        double[] perUnit = IntStream.range(0, pools.uses.length)
                .mapToDouble(
                        resource -> lp.price(resource, type) / Math.max(1, ClassPools.limit(instance, resource, type)))
                .toArray();
        for (int item = 0; item < duals.length; item++) {
            double own = 0;
            double premium = lp.value(pools.poolOf[item]);
            for (int resource = 0; resource < perUnit.length; resource++) {
                own += perUnit[resource] * ClassPools.use(instance, resource, item);
                premium -= perUnit[resource] * pools.uses[resource][pools.poolOf[item]];
            }
            if (instance.stock(type) > 0 && instance.rules().accepts(type, item)) {
                duals[item] = Math.min(duals[item], own + Math.max(0, premium));
            }
        }
    }

    private long mostValueIn(int type) {
        UnitPrice[] prices = new UnitPrice[lp.pools.uses.length];
        long most = 0;
        for (int resource = 0; resource < prices.length; resource++) {
            long limit = ClassPools.limit(instance, resource, type);
            prices[resource] = UnitPrice.of(lp.price(resource, type) * scale, limit);
            most = Saturating.add(most, prices[resource].roundedDown(limit) + 1);
        }
        for (int item = 0; item < values.length; item++) {
            long copies = instance.rules().mostInEmptyBin(type, item, instance.demand(item));
            long surplus = values[item];
            for (int resource = 0; copies > 0 && surplus > 0 && resource < prices.length; resource++) {
                surplus -= prices[resource].roundedDown(ClassPools.use(instance, resource, item));
            }
            most = Saturating.add(most, copies * Math.max(0, surplus));
        }
        budget.spend(8L * values.length * prices.length);
        return most;
    }
}
