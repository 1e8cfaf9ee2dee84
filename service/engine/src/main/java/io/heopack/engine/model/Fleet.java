package io.heopack.engine.model;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** The bin types, in columns. Resource 0 is the capacity, with kerf. Immutable once an {@link Instance} holds it. */
public final class Fleet {

    /** By resource, then by type. */
    final long[][] limits;

    final long[] costs;
    final long[] stocks;
    final int maxItems;

    private Fleet(long[][] limits, long[] costs, long[] stocks, int maxItems) {
        this.limits = limits;
        this.costs = costs;
        this.stocks = stocks;
        this.maxItems = maxItems;
    }

    static Fleet of(Problem problem) {
        int types = problem.binTypes().size();
        long[][] limits = new long[1 + problem.resources().size()][types];
        Fleet fleet = new Fleet(limits, new long[types], new long[types], problem.maxItemsPerBin());
        for (int t = 0; t < types; t++) {
            BinType type = problem.binTypes().get(t);
            limits[0][t] = type.capacity() + problem.kerf();
            for (int resource = 1; resource < limits.length; resource++) {
                limits[resource][t] = type.limit(problem.resources().get(resource - 1));
            }
            fleet.costs[t] = problem.cost(t);
            fleet.stocks[t] = problem.stock(t);
        }
        return fleet;
    }

    /** Some of the types and resources, in new arrays. */
    Fleet select(int[] types, int[] resources) {
        long[][] itsLimits = new long[resources.length][];
        Arrays.setAll(itsLimits, resource -> Cargo.pick(limits[resources[resource]], types));
        return new Fleet(itsLimits, Cargo.pick(costs, types), Cargo.pick(stocks, types), maxItems);
    }

    /** The types as if they had only one resource, with these capacities. */
    Fleet withOnly(long[] capacities) {
        return new Fleet(new long[][] {capacities.clone()}, costs.clone(), stocks, maxItems);
    }

    public Fleet withStocks(IntToLongFunction stockOf) {
        return new Fleet(limits, costs, byType(stockOf), maxItems);
    }

    public Fleet withCosts(IntToLongFunction costOf) {
        return new Fleet(limits, byType(costOf), stocks, maxItems);
    }

    public Fleet withCapacities(IntToLongFunction capacityOf) {
        long[][] other = limits.clone();
        other[0] = byType(capacityOf);
        return new Fleet(other, costs, stocks, maxItems);
    }

    /** The same with no capacity above that. */
    public Fleet cappedAt(long capacity) {
        return withCapacities(type -> Math.min(capacity, limits[0][type]));
    }

    public int count() {
        return costs.length;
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
