package io.heopack.engine.lp;

import io.heopack.engine.Solution;
import io.heopack.engine.bound.Bound;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.KnapsackPricer;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.rule.LinkingRule;
import io.heopack.engine.support.Saturating;
import io.heopack.engine.support.SuffixSums;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Branch and price. The plans are divided into regions by the ranges of the side constraints; with one type and no side rule there is one
 * region. The region with the lowest bound sets the global bound. A region is split while its LP has a fractional sum, and then attacked
 * by dives and by branching on patterns, with twice the work on each visit.
 */
public final class BranchAndPrice extends SearchComponent implements Subsolver {
    /** With more rows, or more pairs of a class and a type to price on their own, the LP takes far longer than the usual budget. */
    public static final int MOST_ROWS = 1_500;

    private static final long MOST_PAIRS = 200_000;

    /** For the columns, twice, and the factors of the basis. */
    private static final int BYTES_PER_ROW = 8_000;

    /** Once the open regions take this much memory, they are no longer split. */
    private static final long BYTES_FOR_REGIONS = 25_000_000;

    private static final long CHEAP_ROOT_WORK = 100_000_000;
    private static final long LEAST_VISIT_WORK = 2_000_000;
    private static final int FEW_TYPES = 8;
    private static final double NEAR_GAP = 0.1;

    private static final int MOST_DOUBLINGS = 40;
    private static final int FIRST_DIVE_FACTOR = 4;
    private static final double LP_ACCURACY = 1e-7;

    private final ColumnGeneration generation;
    private final Master master;
    private final Branching branching;
    private final Regions regions = new Regions();

    /** What is being done, and what follows it. It is null between two visits. */
    private @Nullable Task task;

    private Method narrowedBy = Method.LP;
    private @Nullable Plan seed;
    private boolean plunges;
    private long rootWork;
    private long totalWork;
    private long diveWork;
    private int dives;
    private int fruitlessDives;

    private record Task(Method method, Subsolver work, Runnable next) {}

    /** {@code seeds} are patterns to start from, and {@code binsOfFamily} the fewest bins that each family is spread over. */
    public BranchAndPrice(SearchContext context, List<Pattern> seeds, long[] binsOfFamily) {
        super(context);
        generation = new ColumnGeneration(context);
        master = generation.master;
        branching = new Branching(context, generation);
        seeds.forEach(master::add);
        Ranges all = Ranges.of(generation.constraints);
        for (int family = 0;
                family < binsOfFamily.length && all.constraints.ofFamily(family) != SideConstraints.NONE;
                family++) {
            all = all.narrowed(all.constraints.ofFamily(family), binsOfFamily[family], Long.MAX_VALUE);
        }
        regions.add(all, Bound.of(0), 0);
    }

    public static boolean canHandle(Instance instance) {
        long rows = instance.classCount()
                + instance.side().linking().stream()
                        .mapToLong(LinkingRule::rowCount)
                        .sum();
        return rows <= MOST_ROWS
                && (!ColumnGeneration.pricesByType(instance)
                        || (long) instance.classCount() * instance.typeCount() <= MOST_PAIRS)
                && instance.classCount() + new SideConstraints(instance).rowCount() <= MOST_ROWS;
    }

    /** The same for a plain instance of that size, which it may refuse needlessly. */
    public static boolean canHandle(int classes, int types) {
        return classes + SideConstraints.mostRowsFor(types) <= MOST_ROWS;
    }

    /** The most heap that the LP and a {@link KnapsackPricer} hold for a problem with that many classes. */
    public static long workingSetBytes(long classes, int types, long capacity, int maxItems) {
        long layers = maxItems <= KnapsackPricer.MOST_LAYERS ? maxItems : 1;
        long rows = Math.min(MOST_ROWS, classes + SideConstraints.mostRowsFor(types));
        long cells = Math.min(KnapsackPricer.MOST_CELLS, layers * (rows + 2) * Math.min(1 << 17, capacity + 1));
        long poolAndRegions = Math.min(5_000_000, rows * rows * rows * 8 + (types - 1) * 1_000_000L);
        return Long.BYTES * cells
                + BYTES_PER_ROW * rows
                + Math.min(2 * SuffixSums.MOST_BITS, 2 * rows * Math.min(SuffixSums.MOST_BITS, capacity)) / Byte.SIZE
                + poolAndRegions;
    }

    /** The most heap that the regions hold besides, under side rules. */
    public static long bytesForRegions(long classes) {
        return Math.min(BYTES_FOR_REGIONS, 250 * classes * classes * classes);
    }

    /** For an auxiliary problem without side rules: offers a greedy plan, and starts from that. May throw {@link Stop}. */
    static BranchAndPrice fromGreedyStart(SearchContext context) {
        Instance instance = context.incumbent().instance();
        context.incumbent().offer(Greedy.complete(instance, Plan.empty(instance), context.budget()), Method.BEST_FIT);
        return new BranchAndPrice(context, List.of(), new long[0]);
    }

    /** The same, but it only solves the root with about that much work, and offers its bound and its rounding. */
    public static void solveRoot(SearchContext context, long mostWork) {
        BranchAndPrice search = fromGreedyStart(context);
        search.master.addAll(context.incumbent().start());
        RegionLp lp = new RegionLp(
                context,
                search.generation,
                Node.root(Ranges.of(search.generation.constraints)),
                Bound.of(0),
                Incumbent.INFINITE,
                mostWork);
        boolean goesOn = true;
        while (goesOn && lp.totalWork() <= mostWork) {
            goesOn = lp.advance(Long.MAX_VALUE);
        }
    }

    @Override
    public boolean advance(long work) {
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; ) {
            long before = budget.work();
            Task present = task != null ? task : visitNextRegion();
            task = present;
            boolean goesOn = budget.isOn(present.method())
                    && budget.charge(present.method(), () -> present.work().advance(until - before));
            diveWork += present.method() == Method.DIVING ? budget.work() - before : 0;
            if (!goesOn) {
                task = null;
                present.next().run();
            }
            totalWork += budget.work() - before;
        }
        return true;
    }

    @Override
    public double promise() {
        return LpPromise.of(incumbent, rootWork > 0 ? rootWork : totalWork, rootWork > 0);
    }

    /** Ends the search if no region is left that could hold a better plan. */
    private Task visitNextRegion() {
        incumbent.raiseBound(regions.lowestBound(), narrowedBy);
        narrowedBy = Method.LP;
        Regions.Region region = plunges ? regions.takeNewest() : regions.take(incumbent.cost());
        plunges = false;
        master.allowFrom(0);
        if (seed == null || (!instance.isPlain() && !seed.equals(incumbent.start()))) {
            seed = incumbent.start();
            master.addAll(seed);
        }
        Node node = Node.root(region.ranges());
        Bound known = instance.hasSideRules() ? region.bound().max(new Bound(incumbent.bound(), 0)) : region.bound();
        RegionLp lp = new RegionLp(
                context, generation, node, known, regions.lowestBound(), rootWork == 0 ? Long.MAX_VALUE : 0);
        return new Task(Method.LP, lp, () -> {
            rootWork = rootWork == 0 ? 1 + lp.totalWork() : rootWork;

            if (lp.bound().cost() < incumbent.cost() && !(region.visits() == 0 && split(node, lp.bound()))) {
                attack(node, lp.bound(), region.visits());
            }
        });
    }

    /** Splits the region if its LP suggests a way, and says whether it did. */
    private boolean split(Node node, Bound bound) {
        long bytes = 300
                + 2L * Long.BYTES * generation.constraints.count
                + (instance.hasSideRules() ? Integer.BYTES * (long) instance.classCount() : 0);
        if (regions.size() * bytes >= (instance.hasSideRules() ? BYTES_FOR_REGIONS : BYTES_FOR_REGIONS / 5)) {
            return false;
        }
        RangeSplit split = new RangeSplit(node.ranges, master);
        List<Ranges> parts = split.onFraction(rootWork < CHEAP_ROOT_WORK);
        if (parts.isEmpty() && bound.fractional() >= (double) incumbent.cost() * (1 - LP_ACCURACY)) {
            parts = split.onWholeCount();
        }
        parts.forEach(part -> regions.add(part, part.roundUp(bound), 0));
        if (!parts.isEmpty() && (instance.hasSideRules() || instance.typeCount() > FEW_TYPES)) {
            // A plunge ends where the bound has risen half way from the lowest to the incumbent.
            plunges = instance.hasSideRules()
                    && bound.cost() - incumbent.bound() <= (incumbent.cost() - incumbent.bound()) / 2;
            // Splitting alone could go on for the whole budget without a better plan.
            task = isDiveDue() ? dive(node, bound, dives % 3, FIRST_DIVE_FACTOR * workOfAVisit(0), () -> {}) : null;
        }
        return !parts.isEmpty();
    }

    /** Dives, and then branches. It puts the region back unless that has settled it. */
    private void attack(Node node, Bound bound, int visits) {
        long work = workOfAVisit(visits);
        Master.SavedBasis solved = master.saveBasis();
        Runnable branch = () -> {
            if (bound.cost() < incumbent.cost()) {
                branching.begin(node, bound, solved, work);
                task = new Task(Method.BRANCHING, branching, () -> putBack(node, bound, visits, solved));
            }
        };
        if (instance.hasSideRules() && !isDiveDue()) {
            branch.run();
        } else {
            // The first dive is the likeliest to succeed, and is given the time to reach the bottom.
            task = dive(
                    node, bound, visits, visits == 0 ? Saturating.multiply(work, FIRST_DIVE_FACTOR) : work / 2, branch);
        }
    }

    private void putBack(Node node, Bound bound, int visits, Master.SavedBasis solved) {
        if (branching.isExhausted()) {
            narrowedBy = Method.BRANCHING;
        } else {
            master.returnTo(solved);
            regions.add(node.ranges, bound, visits + 1);
        }
    }

    private Task dive(Node node, Bound bound, int attempt, long work, Runnable next) {
        dives++;
        long cost = incumbent.cost();
        return new Task(Method.DIVING, new Dive(context, generation, node, bound, attempt, work), () -> {
            fruitlessDives = incumbent.cost() < cost ? 0 : fruitlessDives + 1;
            next.run();
        });
    }

    private boolean isDiveDue() {
        boolean isNear = Solution.gap(incumbent.cost(), incumbent.bound()) < NEAR_GAP;
        return (2 + fruitlessDives) * (diveWork + (isNear && instance.hasSideRules() ? rootWork : 0)) <= totalWork;
    }

    private long workOfAVisit(int visits) {
        return Saturating.multiply(Math.max(LEAST_VISIT_WORK, rootWork), 1L << Math.min(MOST_DOUBLINGS, visits));
    }
}
