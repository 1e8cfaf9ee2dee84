package io.heopack.engine.knapsack;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * For pieces whose penalties follow their sizes, in a stock that cannot hold them all: the fullest bins are then the best. It fills the
 * bins one at a time, the smallest first, each almost exactly, and backtracks. A bin takes as few pieces as it can, since the last bins
 * can be filled exactly only from many. It finds plans, and proves nothing.
 */
public final class SubsetSumSearch extends SearchComponent implements Subsolver {
    private static final int MOST_PIECES = 600;
    private static final int MOST_BINS = 100;

    /** The highest penalty for a unit of size may be this many times the lowest. */
    private static final double MOST_DENSITY_RATIO = 1.1;

    private static final long HEAD_START_PER_PAIR = 5_000;
    private static final double PROMISE = 12;
    private static final double PROMISE_WHEN_NEARLY_EXACT = 36;
    private static final long SHORTEST_RUN = 1_000_000;
    private static final long NEARLY_EXACT_DIVISOR = 100_000;

    /** The last bins may waste whatever still beats the record. */
    private static final int LENIENT_BINS = 2;

    private static final int FREE = -1;

    /** These are by piece, from the heaviest. */
    private final int[] items;

    private final long[] weights;
    private final int[] binOf;
    private final PairSums pairs;

    /** The type of each bin, in the order in which they are filled. */
    private final int[] types;

    private long leastWaste = Long.MAX_VALUE;
    private long tolerance;
    private int lenientBins;
    private double skipping;
    private long runs;
    private long totalWork;

    public SubsetSumSearch(SearchContext context) {
        super(context);
        items = repeated(instance.classCount(), instance::demand);
        weights = Arrays.stream(items).mapToLong(instance::weight).toArray();
        binOf = new int[items.length];
        pairs = new PairSums(weights, budget);
        types = Arrays.stream(repeated(instance.typeCount(), instance::stock))
                .boxed()
                .sorted(Comparator.comparingLong(instance::capacity))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static boolean appliesTo(Instance instance) {
        ItemClasses itemClasses = instance.classes();
        if (itemClasses.restrictsSharing()
                || instance.hasSideRules()
                || instance.pieces() > MOST_PIECES
                || !IntStream.range(0, instance.classCount()).allMatch(itemClasses::isOptional)) {
            return false;
        }
        DoubleSummaryStatistics density = IntStream.range(0, instance.classCount())
                .mapToDouble(instance::penaltyPerWeight)
                .summaryStatistics();
        double room = IntStream.range(0, instance.typeCount())
                .mapToDouble(type -> (double) instance.stock(type) * instance.capacity(type))
                .sum();
        return density.getMax() <= MOST_DENSITY_RATIO * density.getMin()
                && room <= instance.totalWeight()
                && IntStream.range(0, instance.typeCount())
                                .mapToLong(instance::stock)
                                .sum()
                        <= MOST_BINS;
    }

    /** Searches for about that much work, in runs of random lengths. Every other run asks for exact fills alone. */
    @Override
    public boolean advance(long work) {
        long started = budget.work();
        for (long until = Saturating.add(budget.work(), work); budget.work() < until && leastWaste > 0; runs++) {
            budget.iterate();
            Arrays.fill(binOf, FREE);
            boolean exact = runs % 2 == 1;
            long known = Math.min(leastWaste, wasteOfIncumbent());
            tolerance = exact ? 0 : (known / Math.max(1, types.length)) >> random.nextInt(8);
            lenientBins = exact ? 0 : LENIENT_BINS;
            skipping = exact && runs % 4 == 1 ? 0 : random.nextDouble() / 2;
            leastWaste = known;
            long length = SHORTEST_RUN << Long.numberOfTrailingZeros(runs / 4 + 1);
            budget.within(length, () -> fill(0, 0));
        }
        totalWork += budget.work() - started;
        return leastWaste > 0;
    }

    /** No other method is likely to beat a fill that is nearly exact. */
    @Override
    public double promise() {
        return leastWaste <= instance.totalWeight() / NEARLY_EXACT_DIVISOR ? PROMISE_WHEN_NEARLY_EXACT : PROMISE;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return totalWork < HEAD_START_PER_PAIR * instance.pieces() * instance.pieces();
    }

    private long wasteOfIncumbent() {
        long waste = Arrays.stream(types).mapToLong(instance::capacity).sum();
        Plan best = incumbent.best();
        for (int pattern = 0; best != null && pattern < best.patternCount(); pattern++) {
            waste -= best.count(pattern) * best.load(pattern, instance);
        }
        return waste;
    }

    private void fill(int bin, long waste) {
        if (bin == types.length) {
            leastWaste = waste;
            offerPlan();
            return;
        }
        int[] free = IntStream.range(0, items.length)
                .filter(piece -> binOf[piece] == FREE)
                .toArray();
        long[] weightFrom = new long[free.length + 1];
        for (int at = free.length - 1; at >= 0; at--) {
            weightFrom[at] = weightFrom[at + 1] + weights[free[at]];
        }
        budget.spend(200 + 6L * items.length);
        Subsets subsets = new Subsets(bin, waste, free, weightFrom);
        long capacity = instance.capacity(types[bin]);
        for (int count = 0;
                count <= Math.min(free.length, instance.maxItems()) && weightFrom[free.length - count] <= capacity;
                count++) {
            subsets.choose(count, 0, capacity);
        }
    }

    /** The ways to fill one bin. Each leads on to the next bin. */
    private final class Subsets {
        private final int bin;
        private final long wasteBefore;
        private final int[] free;
        private final long[] weightFrom;

        Subsets(int bin, long wasteBefore, int[] free, long[] weightFrom) {
            this.bin = bin;
            this.wasteBefore = wasteBefore;
            this.free = free;
            this.weightFrom = weightFrom;
        }

        /** Adds exactly that many of the free pieces from that place on. */
        void choose(int count, int from, long room) {
            if (count == 0) {
                goOn(room);
            } else if (count == 2) {
                choosePair(free[from], room);
            } else {
                long lightest = weightFrom[free.length - count + 1];
                int at = from;
                for (;
                        at + count <= free.length && weightFrom[at] - weightFrom[at + count] >= room - mostWaste();
                        at++) {
                    long weight = weights[free[at]];
                    if (weight + lightest <= room && (at == from || weight != weights[free[at - 1]])) {
                        binOf[free[at]] = bin;
                        choose(count - 1, at + 1, room - weight);
                        binOf[free[at]] = FREE;
                    }
                }
                budget.spend(10 + 6L * (at - from));
            }
        }

        private void choosePair(int firstPiece, long room) {
            for (int place = pairs.firstWithin(room); pairs.sum(place) >= Math.max(0, room - mostWaste()); place++) {
                int first = pairs.first(place);
                int second = pairs.second(place);
                budget.spend(6);
                if (first >= firstPiece && binOf[first] == FREE && binOf[second] == FREE) {
                    binOf[first] = bin;
                    binOf[second] = bin;
                    goOn(room - pairs.sum(place));
                    binOf[first] = FREE;
                    binOf[second] = FREE;
                }
            }
        }

        private void goOn(long waste) {
            if (waste <= mostWaste() && (isLenient() || random.nextDouble() >= skipping)) {
                fill(bin + 1, wasteBefore + waste);
            }
        }

        private long mostWaste() {
            return Math.min(leastWaste - 1 - wasteBefore, isLenient() ? Long.MAX_VALUE : tolerance);
        }

        private boolean isLenient() {
            return bin >= types.length - lenientBins;
        }
    }

    private void offerPlan() {
        PlanBuilder plan = new PlanBuilder(instance, types.length);
        for (int bin = 0; bin < types.length; bin++) {
            for (int piece = 0; piece < items.length; piece++) {
                plan.add(items[piece], binOf[piece] == bin ? 1 : 0);
            }
            plan.close(types[bin], 1);
        }
        incumbent.offer(plan.build(), Method.SUBSET_SUM);
    }

    private static int[] repeated(int count, IntToLongFunction times) {
        return IntStream.range(0, count)
                .flatMap(each -> IntStream.generate(() -> each).limit(times.applyAsLong(each)))
                .toArray();
    }
}
