package io.heopack.engine.bound;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Families;
import io.heopack.engine.simplex.Simplex;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A bound for small families in small bins. Each family chooses one of its {@link Partitions}, and the bins offer places for the parts:
 *
 * <pre>
 * minimise    the set-ups of the chosen partitions + the cost of the bins
 * subject to  each family has a partition
 *             for each size, the bins have as many places as there are parts
 *             each type keeps to its stock
 * </pre>
 *
 * The LP over patterns may mix parts of a family that make up no partition of it, so this one is often stronger. It ignores all other rules.
 */
public final class PartitionLp extends SearchComponent {
    private static final int LARGEST_CAPACITY = 256;
    private static final int MOST_CLASSES = 2_000;
    private static final int MOST_ROWS = 600;
    private static final int MOST_TYPES = 32;
    private static final int MOST_ROUNDS = 400;
    private static final double PENALTY = 64;
    private static final double TOLERANCE = 1e-7;

    /** Costs and prices are whole numbers, with the dearest cost near this. No sum over a bin then passes 2^61. */
    private static final long LARGEST_COST = 1L << 40;

    private final List<Partitions.Choice> choices;

    /** The sizes that a part can have, but for 0, which needs no place. */
    private final int[] sizes;

    private final long[] priceOfSize = new long[LARGEST_CAPACITY + 1];
    private final long dearest;
    private final long unit;
    private final Simplex simplex;
    private boolean hasNewColumns;

    private PartitionLp(SearchContext context, List<Partitions.Choice> choices) {
        super(context);
        this.choices = choices;
        sizes = choices.stream()
                .flatMap(choice -> choice.partitions().stream())
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .filter(size -> size > 0)
                .distinct()
                .sorted()
                .toArray();
        dearest = dearestCost(instance);
        unit = LARGEST_COST / dearest;
        simplex = new Simplex(rowOfType(instance.typeCount()), (double) instance.pieces(), PENALTY, budget, random);
        IntStream.range(0, choices.size())
                .forEach(row ->
                        simplex.setRightHandSide(row, (double) choices.get(row).times()));
        IntStream.range(0, instance.typeCount())
                .forEach(type -> simplex.setRightHandSide(rowOfType(type), (double) -instance.stock(type)));
    }

    public static boolean appliesTo(Instance instance) {
        Families families = instance.families();
        return instance.types().largestLimit(0) <= LARGEST_CAPACITY
                && instance.classCount() <= MOST_CLASSES
                && instance.typeCount() <= MOST_TYPES
                && IntStream.range(0, families.count())
                        .anyMatch(family -> families.setupCost(family) + families.setupSize(family) > 0)
                && Partitions.areFew(instance)
                && families.classesOf(Families.NONE).count()
                                + families.count()
                                + instance.types().largestLimit(0)
                        <= MOST_ROWS
                && dearestCost(instance) <= LARGEST_COST
                && IntStream.range(0, instance.classCount())
                        .allMatch(item -> instance.classes().size(item) + families.setupSize(families.of(item))
                                <= instance.types().largestLimit(0));
    }

    /** Returns 0 if the families have too many partitions. */
    public static long bound(SearchContext context) {
        List<Partitions.Choice> choices = Partitions.of(context.incumbent().instance(), context.budget());
        return choices == null ? 0 : new PartitionLp(context, choices).solve();
    }

    private static long dearestCost(Instance instance) {
        Families families = instance.families();
        return IntStream.range(0, families.count())
                .mapToLong(families::setupCost)
                .reduce(Math.max(1, instance.dearestCost()), Math::max);
    }

    /** Any prices give a valid bound, which is worked out in whole numbers. The simplex only suggests them. */
    private long solve() {
        long best = 0;
        hasNewColumns = true;
        for (int round = 0; round < MOST_ROUNDS && hasNewColumns && best < incumbent.cost(); round++) {
            simplex.solve();
            double[] duals = simplex.duals().clone();
            for (int at = 0; at < sizes.length; at++) {
                priceOfSize[sizes[at]] =
                        (long) (Math.max(0, Math.min(PENALTY, duals[choices.size() + at])) * (double) (dearest * unit));
            }
            hasNewColumns = false;
            BigInteger roundedUp = priceFamilies(duals)
                    .add(priceBins(duals))
                    .add(BigInteger.valueOf(unit - 1))
                    .divide(BigInteger.valueOf(unit));
            best = Math.max(
                    best,
                    roundedUp
                            .max(BigInteger.ZERO)
                            .min(BigInteger.valueOf(Incumbent.INFINITE))
                            .longValue());
        }
        return best;
    }

    /** Adds the cheapest partitions that improve the LP, and returns what the cheapest of all families cost at the prices. */
    private BigInteger priceFamilies(double[] duals) {
        BigInteger total = BigInteger.ZERO;
        for (int row = 0; row < choices.size(); row++) {
            Partitions.Choice choice = choices.get(row);
            List<Integer> cheapest =
                    Collections.min(choice.partitions(), Comparator.comparingLong(parts -> costOf(parts, choice)));
            total = total.add(
                    BigInteger.valueOf(costOf(cheapest, choice)).multiply(BigInteger.valueOf(choice.times())));
            addIfImproving(choice.setupCost() * cheapest.size(), row, 1, cheapest, duals);
            budget.spend(100 + 40L * choice.partitions().size());
        }
        return total;
    }

    private long costOf(List<Integer> parts, Partitions.Choice choice) {
        long cost = 0;
        for (int size : parts) {
            cost += choice.setupCost() * unit + priceOfSize[size];
        }
        return cost;
    }

    /** Adds the most valuable bins that improve the LP. Returns the most that the stock can gain at the prices, as a negative cost. */
    private BigInteger priceBins(double[] duals) {
        long[] valueOfRoom = new long[(int) instance.types().largestLimit(0) + 1];
        int[] lastPart = new int[valueOfRoom.length];
        for (int room = 1; room < valueOfRoom.length; room++) {
            for (int at = 0; at < sizes.length && sizes[at] <= room; at++) {
                long value = valueOfRoom[room - sizes[at]] + priceOfSize[sizes[at]];
                if (value >= valueOfRoom[room]) {
                    valueOfRoom[room] = value;
                    lastPart[room] = sizes[at];
                }
            }
        }
        budget.spend(2L * valueOfRoom.length * sizes.length);
        BigInteger total = BigInteger.ZERO;
        for (int type = 0; type < instance.typeCount(); type++) {
            int capacity = (int) Math.max(0, instance.types().limit(0, type));
            long reducedCost = Math.min(0, instance.cost(type) * unit - valueOfRoom[capacity]);
            total = total.add(BigInteger.valueOf(reducedCost).multiply(BigInteger.valueOf(instance.stock(type))));
            List<Integer> places = IntStream.iterate(
                            capacity, room -> lastPart[room] > 0, room -> room - lastPart[room])
                    .mapToObj(room -> lastPart[room])
                    .toList();
            addIfImproving(instance.cost(type), rowOfType(type), -1, places, duals);
        }
        return total;
    }

    /** The column has {@code sign} in its own row, and the opposite in the row of each part's size. */
    private void addIfImproving(long cost, int ownRow, double sign, List<Integer> parts, double[] duals) {
        Map<Integer, Double> entries = new TreeMap<>(Map.of(ownRow, sign));
        parts.stream()
                .filter(size -> size > 0)
                .forEach(size -> entries.merge(choices.size() + Arrays.binarySearch(sizes, size), -sign, Double::sum));
        double scaledCost = (double) cost / (double) dearest;
        if (entries.entrySet().stream()
                        .mapToDouble(entry -> duals[entry.getKey()] * entry.getValue())
                        .sum()
                > scaledCost + TOLERANCE) {
            simplex.addColumn(
                    scaledCost,
                    entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    entries.values().stream().mapToDouble(Double::doubleValue).toArray());
            hasNewColumns = true;
        }
        budget.spend(500);
    }

    private int rowOfType(int type) {
        return choices.size() + sizes.length + type;
    }
}
