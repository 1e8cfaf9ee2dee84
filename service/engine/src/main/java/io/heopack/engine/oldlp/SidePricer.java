package io.heopack.engine.oldlp;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices each type on its own, since a piece is worth more in the bin that holds it. The table gets finer, and the search longer, only when a round finds nothing. */
final class SidePricer {
    private static final int FIRST_WIDTH = 512;
    private static final int FIRST_SURROGATE_WIDTH = 128;
    static final int WIDEST_SURROGATE = 1_024;
    private static final int MOST_SINGLE_RESOURCES = 2;
    private static final long LEAST_STEPS = 4_000;
    private static final long MOST_PERSISTENCE = 1 << 16;
    private static final int MOST_PATTERNS_A_ROUND = 30;
    private static final int MOST_USES_OF_A_CLASS = 2;

    private final Instance instance;
    private final WorkBudget budget;
    private final Offers offers;
    private final SetupTable[] tables;
    private final PatternSearch search;
    private final Surrogate[] surrogates;
    private final SplittableRandom random;
    private final int[] uses;
    private int fineness = 1;
    private long persistence = 1;
    private boolean wasCutShort;
    private boolean canBeFiner;

    SidePricer(Instance instance, Tallies tallies, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        offers = new Offers(instance, tallies);
        tables = Stream.generate(() -> new SetupTable(offers, budget))
                .limit(1 + MOST_SINGLE_RESOURCES)
                .toArray(SetupTable[]::new);
        search = new PatternSearch(instance, offers, budget);
        surrogates = IntStream.range(0, instance.typeCount())
                .mapToObj(type -> new Surrogate(instance, type))
                .toArray(Surrogate[]::new);
        uses = new int[instance.classCount()];
        budget.spend(30L
                * instance.typeCount()
                * instance.classCount()
                * instance.classes().resources());
    }

    /** Adds patterns that pay at these prices. Returns for each type a value that no pattern exceeds, or {@link SidePrices#UNUSABLE}. */
    long[] price(Restrictions node, SidePrices prices, long tolerance, List<Pattern> found) {
        wasCutShort = false;
        canBeFiner = false;
        search.prepare(node::isForbidden, tolerance);
        long[] bestValues = new long[instance.typeCount()];
        for (int type = 0; type < bestValues.length; type++) {
            bestValues[type] = node.mayUse(type)
                    ? price(type, node, prices, prices.threshold(type) + tolerance, found)
                    : SidePrices.UNUSABLE;
        }
        return bestValues;
    }

    /** Columns are being found, so the next calls may try less hard. */
    void relax() {
        fineness = persistence > 1 ? fineness : Math.max(1, fineness / 2);
        persistence = Math.max(1, persistence / 2);
    }

    /** Whether the last call was cut short. If so, the next one tries harder. */
    boolean tryHarder() {
        if (!wasCutShort || persistence >= MOST_PERSISTENCE) {
            return false;
        }
        fineness *= canBeFiner ? 2 : 1;
        persistence *= canBeFiner ? 1 : 4;
        return true;
    }

    private long price(int type, Restrictions node, SidePrices prices, long threshold, List<Pattern> found) {
        Bin bin = new Bin(instance, type);
        long value = offers.addPromised(bin, node, prices);
        if (value == SidePrices.UNUSABLE) {
            return value;
        }
        long before = budget.work();
        offers.load(bin, node, prices);
        budget.spend(50L * instance.classCount());
        buildTables(bin);
        long most = value + search.mostValue(bin, 0);
        Pattern best =
                search.run(bin, value, 0, threshold, persistence * Math.max(LEAST_STEPS, (budget.work() - before) / 8));
        long bound = search.wasCutShort() ? Math.max(most, search.bound()) : Math.min(most, search.bound());
        wasCutShort |= search.wasCutShort();
        if (best != null) {
            found.add(best);
            findMore(
                    best,
                    bin,
                    value,
                    threshold,
                    Math.min(node.most[type] - 1, MOST_PATTERNS_A_ROUND / instance.typeCount()),
                    found);
        }
        if (!surrogates[type].isExact()) {
            search.fillByWeight(bin);
            surrogates[type].learnFrom(bin);
        }
        return bound;
    }

    private void buildTables(Bin bin) {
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
    private void findMore(Pattern best, Bin bin, long value, long threshold, long wanted, List<Pattern> found) {
        Arrays.fill(uses, 0);
        Pattern last = best;
        for (int tries = 0; tries < wanted; tries++) {
            if (last != null) {
                withdraw(last);
            }
            int from = random.nextInt(offers.size + 1);
            while (from > 0 && value + search.mostValue(bin, from) <= threshold) {
                from = random.nextInt(from);
            }
            last = search.run(bin, value, from, threshold, 400 + 20L * offers.size);
            if (last != null) {
                found.add(last);
            }
        }
    }

    private void withdraw(Pattern pattern) {
        for (int entry = 0; entry < pattern.entries(); entry++) {
            int item = pattern.item(entry);
            int at = IntStream.range(0, offers.size)
                    .filter(each -> offers.item[each] == item)
                    .findFirst()
                    .orElse(-1);
            if (at >= 0 && ++uses[pattern.item(entry)] >= (entry == 0 ? 1 : MOST_USES_OF_A_CLASS)) {
                offers.copies[at] = 0;
            }
        }
    }
}
