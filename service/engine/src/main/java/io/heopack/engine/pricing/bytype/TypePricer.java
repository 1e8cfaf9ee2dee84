package io.heopack.engine.pricing.bytype;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.PoolPricer;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.rule.Overlaps;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prices each type on its own, since each has its own pieces, its own scarce resources and its own held pieces. Most rounds are quick: they price only some types, each without the pieces that those before it took, and give no bound. The table gets finer, and the search longer, only when a round finds nothing.
 */
public final class TypePricer implements Pricer {
    private static final int FIRST_WIDTH = 1_024;
    private static final int FIRST_SURROGATE_WIDTH = 128;
    private static final int WIDEST_SURROGATE = 1_024;
    private static final int MOST_SINGLE_RESOURCES = 2;
    private static final long LEAST_STEPS = 4_000;
    private static final long MOST_PERSISTENCE = 1 << 16;
    private static final int MOST_PATTERNS_A_ROUND = 30;
    private static final int MOST_USES_OF_A_CLASS = 2;
    private static final int ROUNDS_PER_RELAXING = 4;

    /** With no more types than this, every round is a full one, which also gives a bound. */
    private static final int FEW_TYPES = 32;

    /** Quick rounds get this many times the work of the full ones. */
    private static final double QUICK_OVER_FULL = 3;

    /** A quick round ends after this many types in a row have had no pattern. */
    private static final int MOST_MISSES = 6;

    private final Instance instance;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final PricingItems items;
    private final SetupTable[] tables;
    private final FractionalBound fractional;
    private final PatternSearch search;
    private final Surrogate[] surrogates;
    private final Bin bin;
    private final int[] uses;
    private final int[] failures;
    private long quickWorkLeft;
    private int fineness = 1;
    private long persistence = 1;
    private boolean wasCutShort;
    private boolean canBeFiner;

    public TypePricer(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        items = new PricingItems(instance);
        tables = Stream.generate(() -> new SetupTable(items, budget))
                .limit(1 + MOST_SINGLE_RESOURCES)
                .toArray(SetupTable[]::new);
        fractional = new FractionalBound(items);
        search = new PatternSearch(instance, items, budget);
        surrogates = IntStream.range(0, instance.typeCount())
                .mapToObj(type -> new Surrogate(instance, type))
                .toArray(Surrogate[]::new);
        bin = instance.side()
                .find(Overlaps.class)
                .<Bin>map(rule -> new LedgeredBin(instance, rule.openLedger()))
                .orElseGet(() -> new Bin(instance, 0));
        uses = new int[instance.classCount()];
        failures = new int[instance.typeCount()];
        budget.spend(30L
                * instance.typeCount()
                * instance.classCount()
                * instance.classes().resources());
    }

    /** The most heap that its tables hold. */
    public static long workingSetBytes(long classes, long capacity, boolean hasResources) {
        long width = hasResources ? WIDEST_SURROGATE : Math.min(SetupTable.MOST_CELLS, capacity + 1);
        return Long.BYTES * Math.min(SetupTable.MOST_CELLS, (4 * classes + 2) * width * (hasResources ? 1 : 4));
    }

    @Override
    public long[] price(Scope scope, Prices prices, List<Pattern> found) {
        wasCutShort = false;
        canBeFiner = false;
        search.prepare(scope::allows, prices.tolerance());
        long[] perBin = new long[failures.length];
        Arrays.fill(perBin, Prices.LARGEST_VALUE);
        long before = budget.work();
        if (quickWorkLeft > 0 && failures.length > FEW_TYPES) {
            priceSome(scope, prices, found);
            quickWorkLeft -= budget.work() - before;
        }
        if (found.isEmpty()) {
            before = budget.work();
            Arrays.setAll(perBin, type -> price(type, scope, prices, found));
            quickWorkLeft = (long) (QUICK_OVER_FULL * (budget.work() - before));
        }
        if (!found.isEmpty() && random.nextInt(ROUNDS_PER_RELAXING) == 0) {
            fineness = persistence > 1 ? fineness : Math.max(1, fineness / 2);
            persistence = Math.max(1, persistence / 2);
        }
        return perBin;
    }

    @Override
    public void askForABound() {
        quickWorkLeft = 0;
    }

    @Override
    public boolean tryHarder() {
        if (!wasCutShort || persistence >= MOST_PERSISTENCE) {
            return false;
        }
        fineness *= canBeFiner ? 2 : 1;
        persistence *= canBeFiner ? 1 : 4;
        return true;
    }

    @Override
    public Waste enforcedWaste(Waste waste) {
        return new Waste(Waste.ANY);
    }

    @Override
    public boolean keepsPairs() {
        return false;
    }

    @Override
    public @Nullable Pricer listing(Scope scope, Prices prices, long[] leastValue, int most, long steps) {
        Set<Pattern> all = new LinkedHashSet<>();
        search.prepare(
                pattern -> {
                    if (scope.allows(pattern) && all.add(pattern) && all.size() > most) {
                        search.giveUp();
                    }
                    return false;
                },
                0);
        long stepsLeft = steps;
        for (int type = 0; type < leastValue.length && stepsLeft > 0; type++) {
            long value = open(type, scope, prices, true);
            long above = Math.max(-Prices.LARGEST_VALUE, leastValue[type]) - 1;
            if (value != TypeCounts.UNUSABLE && mostValueAbove(above, value) > above) {
                search.run(bin, value, 0, above, stepsLeft);
                stepsLeft = search.stepsLeft();
            }
        }
        return stepsLeft > 0 ? new PoolPricer(List.copyOf(all), budget) : null;
    }

    /** The types that have lately had a pattern come first. Patterns that compete for the same pieces could not all enter the basis. */
    private void priceSome(Scope scope, Prices prices, List<Pattern> found) {
        int[] types = instance.types().all();
        RadixSort.descending(types, type -> random.nextDouble() / (1 + failures[type]), budget);
        long[] left = scope.demand().clone();
        Scope rest = new Scope(left, scope.ranges(), scope.waste(), scope.rules());
        int[] times = new int[left.length];
        for (int at = 0, misses = 0;
                at < types.length && misses < MOST_MISSES && found.size() < MOST_PATTERNS_A_ROUND;
                at++) {
            int before = found.size();
            price(types[at], rest, prices, found);
            misses = found.size() > before ? 0 : misses + 1;
            for (Pattern pattern : found.subList(before, found.size())) {
                for (int entry = 0; entry < pattern.entries(); entry++) {
                    int item = pattern.item(entry);
                    times[item] += pattern.quantity(entry);
                    left[item] = Math.max(0, Math.min(left[item], scope.demand()[item] - times[item]));
                }
            }
        }
    }

    private long price(int type, Scope scope, Prices prices, List<Pattern> found) {
        long before = budget.work();
        long threshold = prices.threshold(type);
        // A piece without value can still turn a forbidden pattern into another, or an empty bin into one that the
        // ranges ask for.
        long value = open(type, scope, prices, !scope.rules().isEmpty() || threshold < 0);
        long ceiling = value == TypeCounts.UNUSABLE ? value : mostValueAbove(threshold, value);
        if (ceiling <= threshold) {
            failures[type]++;
            return ceiling;
        }

        Pattern best =
                search.run(bin, value, 0, threshold, persistence * Math.max(LEAST_STEPS, (budget.work() - before) / 8));
        long bound = search.stepsLeft() <= 0 ? Math.max(ceiling, search.bound()) : search.bound();
        wasCutShort |= search.stepsLeft() <= 0;
        failures[type] = best == null ? failures[type] + 1 : 0;
        if (best != null) {
            found.add(best);
            findMore(
                    best,
                    value,
                    threshold,
                    Math.min(scope.ranges().most(type) - 1, MOST_PATTERNS_A_ROUND / failures.length),
                    found);
        }
        if (!surrogates[type].isExact()) {
            search.fillByWeight(bin);
            surrogates[type].learnFrom(bin);
        }
        return bound;
    }

    /** Lists the items for a bin of the type. Returns the value that the bin starts with, or {@link TypeCounts#UNUSABLE}. */
    private long open(int type, Scope scope, Prices prices, boolean wantsAll) {
        bin.open(type);
        long value = scope.ranges().mayUse(type) ? items.addPromised(bin, scope, prices) : TypeCounts.UNUSABLE;
        if (value != TypeCounts.UNUSABLE) {
            budget.spend(items.load(bin, scope, prices, wantsAll));
        }
        return value;
    }

    /** A bound on the patterns of the open bin. Unless it rules out any above the threshold, the search for those is then prepared. */
    private long mostValueAbove(long threshold, long value) {
        long room = surrogates[bin.type()].roomOf(bin);
        budget.spend(fractional.load(surrogates[bin.type()], room));
        long most = value + fractional.from(0, room);
        if (most > threshold) {
            items.narrow(fractional, most - threshold);
            buildTables();
            most = Math.min(most, Math.max(threshold, value + search.mostValue(bin, 0)));
        }
        return most;
    }

    private void buildTables() {
        Surrogate surrogate = surrogates[bin.type()];
        int familiesLeft = instance.families().mostPerBin() - bin.familyCount();
        int width = surrogate.isExact()
                ? FIRST_WIDTH * fineness
                : Math.min(WIDEST_SURROGATE, FIRST_SURROGATE_WIDTH * fineness);
        canBeFiner |= tables[0].build(surrogate, bin, familiesLeft, width)
                && (surrogate.isExact() || width < WIDEST_SURROGATE);
        List<Surrogate> parts = surrogate.parts(MOST_SINGLE_RESOURCES);
        for (int at = 0; at < parts.size(); at++) {
            tables[1 + at].build(parts.get(at), bin, familiesLeft, width);
        }
        search.use(Arrays.copyOf(tables, 1 + parts.size()));
    }

    /** Adds good patterns that start further on. A class that several hold is withdrawn, since patterns that compete for it cannot all enter the basis. */
    private void findMore(Pattern best, long value, long threshold, long wanted, List<Pattern> found) {
        Arrays.fill(uses, 0);
        Pattern last = best;
        for (int tries = 0; tries < wanted; tries++) {
            for (int entry = 0; last != null && entry < last.entries(); entry++) {
                if (++uses[last.item(entry)] >= (entry == 0 ? 1 : MOST_USES_OF_A_CLASS)) {
                    items.withdraw(last.item(entry));
                }
            }
            int from = random.nextInt(items.size + 1);
            while (from > 0 && value + search.mostValue(bin, from) <= threshold) {
                from = random.nextInt(from);
            }
            last = search.run(bin, value, from, threshold, 400 + 20L * items.size);
            if (last != null) {
                found.add(last);
            }
        }
    }
}
