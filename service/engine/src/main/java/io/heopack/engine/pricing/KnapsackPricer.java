package io.heopack.engine.pricing;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.SuffixSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prices all types from one table of weights, for any capacity. It knows no side rule. The table gets finer whenever searching costs more than filling it. */
public final class KnapsackPricer implements Pricer {
    /** 32 MB. */
    public static final long MOST_CELLS = 4_000_000;

    /** The highest limit on items that the table keeps exactly. */
    public static final int MOST_LAYERS = 8;

    private static final long MOST_PERSISTENCE = 1 << 20;
    private static final int FIRST_WIDTH = 1_024;
    private static final int MOST_PATTERNS_A_ROUND = 60;
    private static final int MOST_USES_OF_A_CLASS = 3;

    private final Instance instance;
    private final WorkBudget budget;
    private final Candidates candidates;
    private final ValueTable table;
    private final PatternWalker walker;
    private final int finestShift;
    private final long[] firstValue;
    private final long[] order;
    private final int[] uses;
    private int shift;
    private long persistence = 1;
    private boolean cutShort;
    private @Nullable Pattern lastFound;

    public KnapsackPricer(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        candidates = new Candidates(instance);
        table = new ValueTable(instance, budget);
        walker = new PatternWalker(instance, candidates, table, budget);
        firstValue = new long[instance.classCount()];
        order = new long[instance.classCount()];
        uses = new int[instance.classCount()];
        long rows = 2;
        for (int item = 0; item < instance.classCount(); item++) {
            rows += 2 * instance.weight(item) <= instance.largestCapacity() ? 1 : 0;
        }
        finestShift = shiftFor(Math.min(1 << 17, MOST_CELLS / rows / ValueTable.layersFor(instance)));
        shift = Math.max(finestShift, shiftFor(FIRST_WIDTH));
    }

    /** Enforcing a limit by weight takes a finer table or sets of sums, which pays only if the limit is tight. */
    @Override
    public Waste enforcedWaste(Waste waste) {
        long capacity = instance.largestCapacity();
        boolean tight = finestShift == 0
                ? waste.byWeight() < capacity / Waste.TIGHT_DIVISOR
                : waste.byWeight() < Long.SIZE && SuffixSums.fits(instance.classCount(), capacity);
        return tight ? waste : new Waste(Waste.ANY, waste.byResource());
    }

    @Override
    public long[] price(Scope scope, Prices prices, List<Pattern> found) {
        long steps = prepare(scope, prices.byClass());
        long[] perBin = new long[instance.typeCount()];
        long stepsEach = persistence * Math.max(20_000, 8 * steps) / Math.min(4, perBin.length);
        long stepsUsed = 0;
        cutShort = false;
        for (int type = 0; type < perBin.length; type++) {
            walker.allowSteps(stepsEach);
            perBin[type] = scope.ranges().mayUse(type) ? findBest(type, prices, found) : TypeCounts.UNUSABLE;
            stepsUsed += stepsEach - walker.stepsLeft();
            cutShort |= walker.stepsLeft() <= 0;
        }
        if (stepsUsed > steps && shift > finestShift) {
            shift--;
        }
        findMore(prices, found, instance.classes().restrictsSharing() ? 2 * stepsUsed / MOST_PATTERNS_A_ROUND : 0);
        return perBin;
    }

    /** Under rules the table prunes little, so a search that ran out of steps may well have missed a pattern. */
    @Override
    public boolean tryHarder() {
        boolean worthIt = cutShort && instance.classes().restrictsSharing() && persistence < MOST_PERSISTENCE;
        persistence *= worthIt ? 2 : 1;
        return worthIt;
    }

    @Override
    public @Nullable Pricer listing(Scope scope, Prices prices, long[] leastValue, int most, long steps) {
        List<Pattern> all = enumerate(scope, prices.byClass(), leastValue, most, steps);
        return all == null ? null : new PoolPricer(all, budget);
    }

    @Nullable
    List<Pattern> enumerate(Scope scope, long[] prices, long[] leastValue, int most, long steps) {
        if (scope.waste().isNegative()) {
            return List.of();
        }
        prepare(scope, prices);
        List<Pattern> all = new ArrayList<>();
        walker.allowSteps(steps);
        for (int type = 0; type < leastValue.length; type++) {
            long above = Math.max(0, leastValue[type]) - 1;
            for (int first = 0; first < candidates.size && scope.ranges().mayUse(type); first++) {
                walker.walk(type, first, above, (pattern, value) -> {
                    all.add(pattern);
                    if (all.size() > most) {
                        walker.allowSteps(0);
                    }
                    return above;
                });
            }
        }
        return walker.stepsLeft() > 0 ? all : null;
    }

    /** Fills the table, and returns the number of search steps that cost as much. */
    private long prepare(Scope scope, long[] prices) {
        long before = budget.work();
        long waste = enforcedWaste(scope.waste()).byWeight();
        candidates.load(scope.demand(), prices);
        table.build(candidates, waste == Waste.ANY || finestShift > 0 ? shift : 0, waste);
        walker.restrictTo(waste, scope);
        return (budget.work() - before) / 8 + 20L * candidates.size;
    }

    private long findBest(int type, Prices prices, List<Pattern> found) {
        int firsts = rankFirstClasses(type, thresholdOf(type, prices));
        long bound = thresholdOf(type, prices);
        lastFound = null;
        for (int rank = firsts - 1; rank >= 0 && walker.stepsLeft() > 0; rank--) {
            int first = firstAt(rank);
            if (firstValue[first] > bound) {
                bound = walker.walk(type, first, bound, (pattern, value) -> keep(pattern, value, prices));
            }
            for (int unsearched = rank; unsearched >= 0 && walker.stepsLeft() <= 0; unsearched--) {
                bound = Math.max(bound, firstValue[firstAt(unsearched)]);
            }
        }
        if (lastFound != null) {
            found.add(lastFound);
        }
        return bound < 0 ? TypeCounts.UNUSABLE : bound;
    }

    private static long thresholdOf(int type, Prices prices) {
        return Math.max(-1, Math.min(prices.ofAllPieces() + prices.tolerance(), prices.threshold(type)));
    }

    /**
     * Adds good patterns for other first classes. A class that several of them hold is withdrawn, since patterns that
     * all compete for the same few pieces cannot enter the basis together.
     */
    private void findMore(Prices prices, List<Pattern> found, long extraSteps) {
        int bestPatterns = found.size();
        Arrays.fill(uses, 0);
        for (int best = 0; best < Math.min(bestPatterns, MOST_PATTERNS_A_ROUND); best++) {
            int type = found.get(best).type();
            int quota = found.size() + MOST_PATTERNS_A_ROUND / bestPatterns;
            int rank = rankFirstClasses(type, thresholdOf(type, prices)) - 1;
            for (; rank >= 0 && found.size() < quota; rank--) {
                lastFound = null;
                walker.allowSteps(2L * candidates.size + 20 + extraSteps);
                walker.walk(
                        type,
                        firstAt(rank),
                        thresholdOf(type, prices),
                        (pattern, value) -> keep(pattern, value, prices));
                if (lastFound != null) {
                    found.add(lastFound);
                    countUses(lastFound);
                }
            }
        }
    }

    private void countUses(Pattern pattern) {
        for (int entry = 0; entry < pattern.entries(); entry++) {
            if (++uses[pattern.item(entry)] == MOST_USES_OF_A_CLASS) {
                candidates.copies[Arrays.binarySearch(candidates.item, 0, candidates.size, pattern.item(entry))] = 0;
            }
        }
    }

    private long keep(Pattern pattern, long value, Prices prices) {
        lastFound = pattern;
        return value + prices.tolerance();
    }

    /** Sorts the positions that might beat the threshold, roughly, with the most promising last. */
    private int rankFirstClasses(int type, long threshold) {
        int count = 0;
        for (int first = 0; first < candidates.size; first++) {
            firstValue[first] = walker.mostValue(type, first);
            if (firstValue[first] > threshold) {
                order[count++] = (firstValue[first] & ~0xFFFFL) | (0xFFFF - first);
            }
        }
        Arrays.sort(order, 0, count);
        budget.spend(20L * candidates.size);
        return count;
    }

    private int firstAt(int rank) {
        return 0xFFFF - (int) (order[rank] & 0xFFFF);
    }

    private int shiftFor(long width) {
        int needed = 0;
        while (instance.largestCapacity() >> needed > width) {
            needed++;
        }
        return needed;
    }
}
