package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.SideRules;
import io.heopack.engine.support.RadixSort;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in the search's own terms. Rows that are alike form one class; classes are numbered from the heaviest. Kerf
 * is added to every size and every capacity, which charges it between neighbours only. Sizes and costs are divided by
 * their greatest common divisors, so a better plan is cheaper by at least 1.
 *
 * <p>A class's weight is its size, or with several resources its {@link SurrogateWeights}. Unless the instance {@link #isPlain},
 * weights and capacities are only a relaxation: they give bounds, but {@link Bin} says what fits.
 *
 * <p>Its {@link SideRules} are mostly empty. A method that does not know them serves it through a selection without them, which is a relaxation.
 */
public final class Instance {
    private final ItemClasses itemClasses;
    private final BinTypes binTypes;
    private final Rules rules;
    private final ScaleFactors units;
    private final SideRules side;

    /** Null unless it is a balance. */
    private final @Nullable LoadScale loads;

    private final long[] weights;
    private final long[] demands;
    private final long[] capacities;
    private final long[] costs;
    private final long[] stocks;
    private final int[] typesByCost;
    private final long[] largestUpToRank;
    private final int[] typesByUnitCost;
    private final int[] typesByValue;
    private final int maxItems;
    private final long pieces;
    private final long requiredPieces;
    private final long totalWeight;
    private final long largestCapacity;
    private final long[] largestLimits;

    /** These are worked out on first use. Threads that race for them get the same values. */
    private volatile long expectedEntries = -1;

    private volatile @Nullable Volumes volumes;

    private Instance(
            ItemClasses itemClasses,
            BinTypes binTypes,
            SurrogateWeights surrogate,
            ScaleFactors units,
            SideRules side,
            @Nullable LoadScale loads) {
        this.side = side;
        this.loads = loads;
        this.itemClasses = itemClasses;
        this.binTypes = binTypes;
        this.units = units;
        rules = new Rules(itemClasses, binTypes);
        weights = surrogate.weights();
        demands = itemClasses.demands;
        maxItems = binTypes.maxItems;
        long count = 0;
        long required = 0;
        long total = 0;
        for (int item = 0; item < weights.length; item++) {
            count += demands[item];
            required += itemClasses.isOptional(item) ? 0 : demands[item];
            total += demands[item] * weights[item];
        }
        pieces = count;
        requiredPieces = required;
        totalWeight = total;
        capacities = surrogate.capacities();
        costs = binTypes.costs;
        stocks = new long[costs.length];
        Arrays.setAll(stocks, type -> Math.min(pieces, binTypes.stocks[type]));
        largestCapacity = Arrays.stream(capacities).max().orElseThrow();
        largestLimits = new long[itemClasses.resources()];
        Arrays.setAll(largestLimits, binTypes::largestLimit);
        typesByCost = sortTypes(Comparator.comparingLong(this::cost));
        largestUpToRank = new long[capacities.length];
        Arrays.setAll(
                largestUpToRank,
                rank -> Math.max(capacities[typesByCost[rank]], rank == 0 ? 0 : largestUpToRank[rank - 1]));
        typesByUnitCost = sortTypes(Comparator.comparingDouble(t -> (double) costs[t] / Math.max(1, capacities[t])));
        typesByValue = itemClasses.resources() == 1 ? typesByUnitCost : sortTypesByValue();
    }

    /** Takes over the arrays. The classes must descend by their surrogate weights. */
    static Instance of(ItemClasses itemClasses, BinTypes binTypes, SurrogateWeights surrogate, SideRules side) {
        long sizeUnit = side.divideSizesByGcd(itemClasses.uses[0]);
        Arrays.setAll(binTypes.limits[0], type -> binTypes.limits[0][type] / sizeUnit);
        ScaleFactors units =
                new ScaleFactors(sizeUnit, side.divideCostsByGcd(binTypes.costs, itemClasses.penalties), 0);
        return new Instance(
                itemClasses,
                binTypes,
                itemClasses.resources() == 1 ? sizesOf(itemClasses, binTypes) : surrogate,
                units,
                side,
                null);
    }

    /** Takes over the arrays. The sizes descend. */
    public static Instance plain(long[] sizes, long[] demands, BinTypes binTypes) {
        ItemClasses itemClasses = ItemClasses.plain(sizes, demands);
        return of(itemClasses, binTypes, sizesOf(itemClasses, binTypes), SideRules.NONE);
    }

    /** The same in other units. With a scale for its loads, it is a balance. */
    public Instance measuredIn(ScaleFactors otherUnits, @Nullable LoadScale otherLoads) {
        return new Instance(
                itemClasses, binTypes, new SurrogateWeights(weights, capacities), otherUnits, side, otherLoads);
    }

    public Instance withCosts(IntToLongFunction costOf) {
        return new Instance(
                itemClasses, binTypes.withCosts(costOf), new SurrogateWeights(weights, capacities), units, side, loads);
    }

    /** Whether a plan's cost is its heaviest load. */
    public boolean isBalance() {
        return loads != null;
    }

    /** Only for a balance. */
    public LoadScale loads() {
        return Objects.requireNonNull(loads);
    }

    public boolean hasSideRules() {
        return !side.isEmpty();
    }

    public SideRules side() {
        return side;
    }

    public Families families() {
        return side.families();
    }

    public Holdings holdings() {
        return side.moves().holdings();
    }

    /** The size of one piece of the class in a bin of its own, with its set-up. */
    public long sizeAlone(int item) {
        return itemClasses.size(item) + families().setupSize(families().of(item));
    }

    /** A plain instance with the units of this one, but other classes and bins. The total weight must fit 64 bits. */
    public Instance with(long[] otherWeights, long[] otherDemands, BinTypes bins) {
        ItemClasses other = ItemClasses.plain(otherWeights, otherDemands);
        return new Instance(other, bins, sizesOf(other, bins), units, SideRules.NONE, null);
    }

    /**
     * A relaxation: the pieces that must be packed, as a plain instance with only one resource. The number after the
     * last resource stands for the surrogate weight. Its bounds, times its cost unit, hold for this instance.
     */
    public Instance projection(int resource, WorkBudget budget) {
        boolean byWeight = resource == itemClasses.resources();
        int[] items = IntStream.range(0, classCount())
                .filter(item -> !itemClasses.isOptional(item))
                .toArray();
        long[] sizes = ItemClasses.pick(byWeight ? weights : itemClasses.uses[resource], items);
        RadixSort.descending(sizes, items, budget);
        return plain(
                sizes,
                ItemClasses.pick(demands, items),
                binTypes.withOnly(byWeight ? capacities : binTypes.limits[resource]));
    }

    public ItemClasses classes() {
        return itemClasses;
    }

    public BinTypes types() {
        return binTypes;
    }

    public ScaleFactors units() {
        return units;
    }

    /** Whether sizes, capacities and the item limit alone decide what fits, and every piece must be packed. */
    public boolean isPlain() {
        return side.isEmpty() && !itemClasses.restrictsSharing() && !itemClasses.hasOptional();
    }

    public Volumes volumes() {
        Volumes known = Objects.requireNonNullElseGet(volumes, () -> new Volumes(this));
        volumes = known;
        return known;
    }

    public Rules rules() {
        return rules;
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

    public long[] copyOfDemands() {
        return demands.clone();
    }

    public long pieces() {
        return pieces;
    }

    /** The pieces that may not be left out. */
    public long requiredPieces() {
        return requiredPieces;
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

    public long[] copyOfCapacities() {
        return capacities.clone();
    }

    public long largestCapacity() {
        return largestCapacity;
    }

    public long cost(int type) {
        return costs[type];
    }

    public long dearestCost() {
        return costs[typesByCost[typesByCost.length - 1]];
    }

    /** The stock, capped at the number of pieces, since no bin of a plan is empty. */
    public long stock(int type) {
        return stocks[type];
    }

    /** The type of that rank, cheapest first and then largest first. */
    public int typeByCost(int rank) {
        return typesByCost[rank];
    }

    /** How many types cost no more than that. They have the first ranks by cost. */
    public int typesCostingAtMost(long cost) {
        int low = 0;
        int high = typesByCost.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (costs[typesByCost[middle]] <= cost) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The rank by cost of the cheapest type that holds the load. */
    public int cheapestRankFor(long load) {
        int low = 0;
        int high = largestUpToRank.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (largestUpToRank[middle] < load) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The type of that rank, cheapest for its capacity first and then largest first. */
    public int typeByUnitCost(int rank) {
        return typesByUnitCost[rank];
    }

    /** The type of that rank, by what all pieces would cost in it alone. With one resource, that is the order by unit cost. */
    public int typeByValue(int rank) {
        return typesByValue[rank];
    }

    public int maxItems() {
        return maxItems;
    }

    /** Whether any bin could hold more pieces than it may. */
    public boolean itemLimitBinds() {
        return maxItems < mostPiecesIn(largestCapacity);
    }

    /** What it costs to leave a piece of the class out, for each unit of its weight. */
    public double penaltyPerWeight(int item) {
        return (double) itemClasses.penalty(item) / Math.max(1, weights[item]);
    }

    /** The fewest bins that all pieces of the class are spread over. */
    public long binsAlone(int item) {
        long most = Math.min(demands[item], Math.min(itemClasses.perBin(item), maxItems));
        return Saturating.divideUp(demands[item], Math.max(1, rules.mostInRoom(largestLimits, item, most)));
    }

    /** About how many entries a plan has that is built bin by bin. */
    public long expectedEntries() {
        if (expectedEntries < 0) {
            LongSummaryStatistics spread =
                    IntStream.range(0, classCount()).mapToLong(this::binsAlone).summaryStatistics();
            long bins = Math.max(spread.getMax(), 1 + totalWeight / Math.max(1, largestCapacity));
            expectedEntries = Math.min(pieces, classCount() * (1 + spread.getSum() / bins));
        }
        return expectedEntries;
    }

    /** How many pieces of the class fit into the room, up to {@code most}. */
    public long fitting(int item, long room, long most) {
        return Saturating.timesWithin(weights[item], room, most);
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

    private int[] sortTypesByValue() {
        double[] bins = new double[costs.length];
        for (int resource = 0; resource < itemClasses.resources() && bins.length > 1; resource++) {
            double total = itemClasses.totalUse(resource);
            for (int type = 0; type < bins.length; type++) {
                bins[type] = Math.max(bins[type], total / Math.max(1, binTypes.limit(resource, type)));
            }
        }
        return sortTypes(Comparator.<Integer>comparingDouble(t -> costs[t] * bins[t])
                .thenComparingDouble(t -> (double) costs[t] / Math.max(1, capacities[t])));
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

    private static SurrogateWeights sizesOf(ItemClasses itemClasses, BinTypes binTypes) {
        return new SurrogateWeights(itemClasses.uses[0], binTypes.limits[0]);
    }
}
