package io.heopack.engine.search;

import io.heopack.engine.bound.SideBounds;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Packs each family on its own, into the fewest bins. No plan spreads the family over fewer, and its full bins are a good start. */
final class FamiliesAlone extends SearchComponent {
    private static final int MOST_FAMILIES = 2_000;
    private static final int MOST_SHAPES = 64;
    private static final long WORK_PER_CLASS = 200_000;
    private static final long MOST_WORK = 150_000_000;
    private static final int MOST_PIECES_TO_TIGHTEN = 2_000;
    private static final int ATTEMPTS = 3;
    private static final int DRAWS = 300;

    /** The second attempt may waste one part in this many of a bin, and the third four. */
    private static final int WASTE_DIVISOR = 50;

    private final Shapes shapes;
    private final Families families;
    private final PlanBuilder fullBins;

    FamiliesAlone(SearchContext context, Shapes shapes) {
        super(context);
        this.shapes = shapes;
        families = instance.families();
        fullBins = new PlanBuilder(instance, 16);
    }

    static boolean appliesTo(Instance instance, Shapes shapes) {
        int families = instance.families().count();
        return families > 0 && families <= MOST_FAMILIES && shapes.leaders.length <= MOST_SHAPES;
    }

    /** Raises the fewest bins of each family, and suggests all families' bins but the lightest of each. */
    void run(long[] binsOfFamily) {
        for (int family = 0; family < binsOfFamily.length; family++) {
            int[] items = families.classesOf(family)
                    .filter(item -> !instance.classes().isOptional(item))
                    .toArray();
            if (binsOfFamily[family] > 1) {
                binsOfFamily[family] = Math.max(binsOfFamily[family], solve(items, families.setupSize(family)));
            }
        }
        incumbent.raiseBound(SideBounds.byTotals(instance, binsOfFamily, budget), Method.FAMILIES);
        if (instance.holdings().entryCount() == 0) {
            Plan full = shapes.handOut(fullBins.build(), budget);
            incumbent.suggest(Greedy.complete(instance, full, budget), Method.FAMILIES);
            Plan mixed = incumbent.best() == null ? mixRemainders(full) : null;
            if (mixed != null) {
                incumbent.offer(Greedy.complete(instance, mixed, budget), Method.FAMILIES);
            }
        }
    }

    /**
     * For a stock so tight that the families' remainders do not fit it: packs them without regard to families, together with ever more of the
     * given bins, the lightest first. Null if that fails too.
     */
    private @Nullable Plan mixRemainders(Plan given) {
        int[] heaviestFirst = IntStream.range(0, given.patternCount()).toArray();
        RadixSort.descending(heaviestFirst, pattern -> given.load(pattern, instance) + random.nextDouble(), budget);
        for (int released = 1;
                released <= heaviestFirst.length / 2 && instance.typeCount() <= MOST_SHAPES;
                released *= 2) {
            PlanBuilder kept = new PlanBuilder(instance, heaviestFirst.length);
            Arrays.stream(heaviestFirst, 0, heaviestFirst.length - released)
                    .forEach(pattern -> kept.addBins(given, pattern, given.count(pattern)));
            Plan fixed = kept.build();
            Subproblem rest = Subproblem.remainder(instance, fixed, fixed.unpacked(instance), 0, budget);
            Incumbent question =
                    Incumbent.askingFor(Incumbent.INFINITE - 1, rest.instance(), (kind, plan, bound, by) -> {});
            search(question);
            Plan found = question.best();
            if (found != null) {
                return rest.lift(found);
            }
        }
        return null;
    }

    private long solve(int[] items, long setupSize) {
        BinTypes types = instance.types()
                .withLimits(0, type -> Math.max(0, instance.types().limit(0, type) - setupSize))
                .withCosts(type -> 1)
                .withStocks(type -> Long.MAX_VALUE);
        Subproblem alone = Subproblem.relaxed(instance, instance.classes(), items, types, shapes.leaders, budget);
        Incumbent own = new Incumbent(alone.instance(), 0, (kind, plan, bound, by) -> {});
        budget.spend(20_000 + 20L * (instance.typeCount() + instance.classCount() / 10));
        search(own);
        Plan best = own.best();
        Plan tight = best == null || !isWorthTightening(alone.instance(), items[0])
                ? null
                : tighten(alone.instance(), best.binCount() - 1);
        if (tight != null) {
            alone.lift(tight, fullBins);
        } else if (best != null) {
            keepFullBins(alone.lift(best));
        }
        return alone.liftBound(own.bound());
    }

    private void search(Incumbent own) {
        long work = Math.min(WORK_PER_CLASS, MOST_WORK / instance.classCount())
                * own.instance().classCount();
        budget.runAuxiliary(() -> new CostSearch(context.on(own), null).advance(work));
    }

    private boolean isWorthTightening(Instance alone, int member) {
        return alone.isPlain()
                && alone.typeCount() == 1
                && alone.pieces() <= MOST_PIECES_TO_TIGHTEN
                && families.setupCost(families.of(member)) > 0;
    }

    /** Fills that many bins as full as it can, so that the family's remainder is small and can share a bin with others. Null if it fails. */
    private @Nullable Plan tighten(Instance alone, long bins) {
        long overflow = alone.totalWeight() - bins * alone.capacity(0);
        for (int attempt = 0; attempt < ATTEMPTS && bins > 0 && overflow > 0; attempt++) {
            long[] left = withoutARemainder(alone, overflow + alone.capacity(0) * attempt * attempt / WASTE_DIVISOR);
            Subproblem rest = Subproblem.remainder(alone, Plan.empty(alone), left, 0, budget);
            Incumbent question = Incumbent.askingFor(bins, rest.instance(), (kind, plan, bound, by) -> {});
            search(question);
            Plan found = question.best();
            if (found != null) {
                return rest.lift(found);
            }
        }
        return null;
    }

    /** The demands, less some pieces that weigh at least that much, and as little more as some random tries can make it. */
    private long[] withoutARemainder(Instance alone, long least) {
        long[] best = alone.copyOfDemands();
        long lightest = Long.MAX_VALUE;
        for (int draw = 0; draw < DRAWS && lightest > least; draw++) {
            long[] left = alone.copyOfDemands();
            long weight = 0;
            for (int tries = 0; weight < least && tries < 4 * alone.pieces(); tries++) {
                int item = random.nextInt(left.length);
                weight += left[item] > 0 ? alone.weight(item) : 0;
                left[item] = Math.max(0, left[item] - 1);
            }
            best = weight >= least && weight < lightest ? left : best;
            lightest = weight >= least ? Math.min(lightest, weight) : lightest;
            budget.spend(200 + left.length);
        }
        return best;
    }

    private void keepFullBins(Plan plan) {
        int lightest = IntStream.range(0, plan.patternCount())
                .boxed()
                .min(Comparator.comparingLong(pattern -> plan.load(pattern, instance)))
                .orElseThrow();
        IntStream.range(0, plan.patternCount())
                .forEach(pattern ->
                        fullBins.addBins(plan, pattern, plan.count(pattern) - (pattern == lightest ? 1 : 0)));
    }
}
