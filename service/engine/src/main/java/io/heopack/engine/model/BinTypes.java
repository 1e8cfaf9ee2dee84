package io.heopack.engine.model;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The bin types, as one array for each property. Resource 0 is the capacity, with kerf and less the trim. Immutable once an {@link
 * Instance} holds it.
 */
public final class BinTypes {

    /** The limits, indexed by resource and then by type. */
    final long[][] limits;

    final long[] costs;
    final long[] stocks;
    final int maxItems;

    private BinTypes(long[][] limits, long[] costs, long[] stocks, int maxItems) {
        this.limits = limits;
        this.costs = costs;
        this.stocks = stocks;
        this.maxItems = maxItems;
    }

    /** The problem's types that have these numbers. */
    public static BinTypes of(Problem problem, int[] numbers) {
        int types = numbers.length;
        FurtherResources further = new FurtherResources(problem);
        long[][] limits = new long[1 + further.count()][types];
        BinTypes binTypes = new BinTypes(limits, new long[types], new long[types], problem.maxItemsPerBin());
        for (int t = 0; t < types; t++) {
            BinType type = problem.binTypes().get(numbers[t]);
            limits[0][t] = type.usableCapacity() + problem.kerf();
            for (int resource = 1; resource < limits.length; resource++) {
                limits[resource][t] = further.limit(resource, numbers[t]);
            }
            binTypes.costs[t] = problem.cost(numbers[t]);
            binTypes.stocks[t] = problem.stock(numbers[t]);
        }
        return binTypes;
    }

    /** Some of the types and resources, in new arrays. */
    BinTypes select(int[] types, int[] resources) {
        long[][] itsLimits = new long[resources.length][];
        Arrays.setAll(itsLimits, resource -> ItemClasses.pick(limits[resources[resource]], types));
        return new BinTypes(itsLimits, ItemClasses.pick(costs, types), ItemClasses.pick(stocks, types), maxItems);
    }

    /** The types as if they had only one resource, with these capacities. */
    BinTypes withOnly(long[] capacities) {
        return new BinTypes(new long[][] {capacities.clone()}, costs.clone(), stocks, maxItems);
    }

    /** The same, with the limit on items as a further resource. */
    public BinTypes withItemLimitAsResource() {
        long[][] more = Arrays.copyOf(limits, limits.length + 1);
        more[limits.length] = byType(type -> maxItems);
        return new BinTypes(more, costs, stocks, Integer.MAX_VALUE);
    }

    public BinTypes withStocks(IntToLongFunction stockOf) {
        return new BinTypes(limits, costs, byType(stockOf), maxItems);
    }

    public BinTypes withCosts(IntToLongFunction costOf) {
        return new BinTypes(limits, byType(costOf), stocks, maxItems);
    }

    public BinTypes withLimits(int resource, IntToLongFunction limitOf) {
        long[][] other = limits.clone();
        other[resource] = byType(limitOf);
        return new BinTypes(other, costs, stocks, maxItems);
    }

    public int count() {
        return costs.length;
    }

    /** The numbers of all types. */
    public int[] all() {
        return IntStream.range(0, count()).toArray();
    }

    public long limit(int resource, int type) {
        return limits[resource][type];
    }

    public long largestLimit(int resource) {
        return Arrays.stream(limits[resource]).max().orElseThrow();
    }

    private long[] byType(IntToLongFunction value) {
        long[] values = new long[count()];
        Arrays.setAll(values, value);
        return values;
    }
}
