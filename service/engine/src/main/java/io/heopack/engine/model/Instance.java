package io.heopack.engine.model;

import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A problem in the search's own terms. Rows of equal size form one class; classes are numbered from the heaviest. Kerf
 * is added to every size and every capacity, which charges it between neighbours only. Weights and costs are divided by
 * their greatest common divisors, so a better plan is cheaper by at least 1.
 */
public final class Instance {
    private final long[] weights;
    private final long[] demands;
    private final long[] capacities;
    private final long[] costs;
    private final long[] stocks;
    private final int[] typesByCost;
    private final int[] typesByUnitCost;
    private final int maxItems;
    private final long costUnit;
    private final long pieces;
    private final long totalWeight;
    private final long largestCapacity;

    private Instance(long[] weights, long[] demands, Types types, int maxItems, long costUnit) {
        this.weights = weights;
        this.demands = demands;
        this.maxItems = maxItems;
        this.costUnit = costUnit;
        long count = 0;
        long total = 0;
        for (int item = 0; item < weights.length; item++) {
            count += demands[item];
            total += demands[item] * weights[item];
        }
        pieces = count;
        totalWeight = total;
        capacities = types.capacities();
        costs = types.costs();
        stocks = new long[costs.length];
        Arrays.setAll(stocks, type -> Math.min(pieces, types.stockOf().applyAsLong(type)));
        largestCapacity = Arrays.stream(capacities).max().orElseThrow();
        typesByCost = sortTypes(Comparator.comparingLong(this::cost));
        typesByUnitCost = sortTypes(Comparator.comparingDouble(t -> (double) costs[t] / Math.max(1, capacities[t])));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Types(long[] capacities, long[] costs, IntToLongFunction stockOf) {}

    /** Takes over the arrays, whose weights descend strictly and include the kerf. */
    static Instance of(Problem problem, long[] weights, long[] demands) {
        long weightUnit = divideByGcd(weights);
        long[] capacities = new long[problem.binTypes().size()];
        long[] costs = new long[capacities.length];
        Arrays.setAll(capacities, type -> (problem.binTypes().get(type).capacity() + problem.kerf()) / weightUnit);
        Arrays.setAll(costs, problem::cost);
        long costUnit = divideByGcd(costs);
        return new Instance(
                weights, demands, new Types(capacities, costs, problem::stock), problem.maxItemsPerBin(), costUnit);
    }

    /** The same bin types and units, with other classes and stock. The total weight must not be greater. */
    public Instance with(long[] otherWeights, long[] otherDemands, IntToLongFunction stockOf) {
        return new Instance(otherWeights, otherDemands, new Types(capacities, costs, stockOf), maxItems, costUnit);
    }

    public int classCount() {
        return weights.length;
    }

    public long weight(int item) {
        return weights[item];
    }

    public long demand(int item) {
        return demands[item];
    }

    /** A copy of all demands. */
    public long[] demands() {
        return demands.clone();
    }

    public long pieces() {
        return pieces;
    }

    public long totalWeight() {
        return totalWeight;
    }

    public int typeCount() {
        return capacities.length;
    }

    public long capacity(int type) {
        return capacities[type];
    }

    /** A copy of all capacities. */
    public long[] capacities() {
        return capacities.clone();
    }

    public long largestCapacity() {
        return largestCapacity;
    }

    public long cost(int type) {
        return costs[type];
    }

    /** The caller's cost for 1 of the search's. */
    public long costUnit() {
        return costUnit;
    }

    /** At most the number of pieces, since no bin is empty. */
    public long stock(int type) {
        return stocks[type];
    }

    /** The type of that rank, cheapest first and then largest first. */
    public int typeByCost(int rank) {
        return typesByCost[rank];
    }

    /** The type of that rank, cheapest for its capacity first and then largest first. */
    public int typeByUnitCost(int rank) {
        return typesByUnitCost[rank];
    }

    public int maxItems() {
        return maxItems;
    }

    /** How many pieces of the class fit into the room, up to {@code most}. */
    public long fitting(int item, long room, long most) {
        long weight = weights[item];
        if (weight > room) {
            return 0;
        }
        return most <= 1 || weight == 0 ? most : Math.min(most, room / weight);
    }

    /** The most pieces that fit into the room, with the item limit ignored. */
    public long mostPiecesIn(long room) {
        long count = 0;
        long left = room;
        for (int item = weights.length - 1; item >= 0 && weights[item] <= left; item--) {
            long taken = fitting(item, left, demands[item]);
            count += taken;
            left -= taken * weights[item];
        }
        return count;
    }

    private int[] sortTypes(Comparator<Integer> order) {
        if (capacities.length == 1) {
            return new int[1];
        }
        return IntStream.range(0, capacities.length)
                .boxed()
                .sorted(order.thenComparingLong(t -> -capacities[t]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static long divideByGcd(long[] values) {
        long gcd = 0;
        for (int i = 0; i < values.length && gcd != 1; i++) {
            long other = values[i];
            while (other != 0) {
                long rest = gcd % other;
                gcd = other;
                other = rest;
            }
        }
        for (int i = 0; gcd > 1 && i < values.length; i++) {
            values[i] /= gcd;
        }
        return Math.max(1, gcd);
    }
}
