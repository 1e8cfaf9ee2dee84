package io.heopack.engine.heo.rebalance;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Extremal optimisation for a balance under any rules. It sets a {@link Rebalancing} a target, and a harder one each time that is met: a lower peak within the limit on moves,
 * or for the second goal, the same peak with less effort.
 */
public final class RebalanceWalk extends SearchComponent implements Subsolver {
    /** It takes some memory for each piece and each bin. */
    public static final int MOST_PIECES = 500_000;

    public static final int MOST_BINS = 50_000;

    private static final long PLAN_WORK_PER_PIECE = 100;

    /** It spends at most about one part in this many of its work on turning its pieces into plans. */
    private static final int PLAN_DIVISOR = 8;

    /** A target lies up to this part of the gap below the last one. The stride grows with each that is met, and shrinks with each that is not. */
    private static final double LONGEST_STRIDE = 0.25;

    private static final int STEPS_PER_BIN_FOR_A_TARGET = 20;
    private static final int IDLE_STEPS_PER_PIECE = 5;

    /** Beside its cost, a move counts for this part of the mean cost, so that a free one is not made for nothing. */
    private static final double EFFORT_OF_ANY_MOVE = 0.01;

    private final boolean lowersThePeak;
    private @Nullable Rebalancing search;

    /** The incumbent's plan, as it last knew it. Any other has come from another method. */
    private @Nullable Plan known;

    private long peak;
    private double stride = LONGEST_STRIDE;
    private double leastEffort;
    private long steps;
    private long metAt;
    private long aimedAt;
    private long offeredAt;
    private boolean hasNews;

    private RebalanceWalk(SearchContext context, boolean lowersThePeak) {
        super(context);
        this.lowersThePeak = lowersThePeak;
    }

    public static RebalanceWalk forALowerPeak(SearchContext context) {
        return new RebalanceWalk(context, true);
    }

    /** It ends when it has long found none. */
    public static RebalanceWalk forFewerMoves(SearchContext context) {
        return new RebalanceWalk(context, false);
    }

    public static boolean appliesTo(Instance instance) {
        long bins = IntStream.range(0, instance.typeCount())
                .mapToLong(instance::stock)
                .sum();
        return bins > 1 && bins <= MOST_BINS && instance.pieces() <= MOST_PIECES;
    }

    @Override
    public boolean advance(long work) {
        Plan best = Objects.requireNonNull(incumbent.best());
        Rebalancing own = best.equals(known) ? search : load(best);
        if (own == null) {
            return false;
        }
        for (long until = Saturating.add(budget.work(), work); budget.work() < until && !isDone(); steps++) {
            budget.iterate();
            if (own.isOnTarget()) {
                noteSuccess(own);
            } else if (isTargetTooHard(own)) {
                stride /= 2;
                aim(own);
            }
            if (hasNews && (peak <= incumbent.bound() || budget.work() - offeredAt > PLAN_DIVISOR * planWork())) {
                offer(own);
            }
            budget.spend(own.step());
        }
        if (hasNews && isDone()) {
            offer(own);
        }
        return !isDone();
    }

    /** The exact methods are of use only where there are few classes. */
    @Override
    public double promise() {
        return incumbent.best() == null ? 0 : Math.max(1, instance.classCount() / 4.0);
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return incumbent.best() != null
                && (!lowersThePeak || (stride == LONGEST_STRIDE && steps - metAt < instance.pieces()));
    }

    private boolean isTargetTooHard(Rebalancing own) {
        return lowersThePeak
                && stride * (peak - incumbent.bound()) > 1
                && steps - aimedAt > STEPS_PER_BIN_FOR_A_TARGET * (10L + own.places.bins.length);
    }

    private boolean isDone() {
        return !lowersThePeak && steps - metAt > IDLE_STEPS_PER_PIECE * (100 + instance.pieces()) + 2 * metAt;
    }

    private @Nullable Rebalancing load(Plan plan) {
        search = null;
        Placement placement = Loading.of(instance, plan, budget);
        if (!placement.isFeasible()) {
            return null;
        }
        PiecePlaces places = new PiecePlaces(placement);
        double[] efforts = effortsOf(places);
        leastEffort = Arrays.stream(efforts).filter(effort -> effort > 0).min().orElse(1);
        Rebalancing own = new Rebalancing(places, efforts, context.options().tau(), random);
        search = own;
        known = plan;
        peak = plan.cost();
        hasNews = false;
        offeredAt = budget.work();
        if (!lowersThePeak) {
            own.penalties.aimAt(peak);
        }
        aim(own);
        budget.spend(planWork());
        return own;
    }

    /** While the peak is the goal and the moves are limited, only their number counts. */
    private double[] effortsOf(PiecePlaces places) {
        Holdings holdings = instance.holdings();
        boolean countsCosts = holdings.totalCost() > 0
                && (!lowersThePeak || instance.side().moves().limit() == Long.MAX_VALUE);
        double perCost = countsCosts ? (double) holdings.totalMoves() / holdings.totalCost() : 0;
        return Arrays.stream(places.entryOf)
                .mapToDouble(
                        entry -> perCost * holdings.savedCost(entry) + EFFORT_OF_ANY_MOVE * holdings.savedMoves(entry))
                .toArray();
    }

    private void noteSuccess(Rebalancing own) {
        own.keep();
        if (lowersThePeak) {
            peak = Arrays.stream(own.places.bins)
                    .filter(bin -> !bin.isEmpty())
                    .mapToLong(bin -> instance.loads().loadOf(bin.type(), bin::used))
                    .max()
                    .orElseThrow();
            stride = Math.min(LONGEST_STRIDE, 1.5 * stride);
        }
        hasNews = true;
        metAt = steps;
        aim(own);
    }

    private void aim(Rebalancing own) {
        if (lowersThePeak) {
            own.penalties.aimAt(Math.max(incumbent.bound(), peak - 1 - (long) (stride * (peak - incumbent.bound()))));
            budget.spend(60L * own.penalties.cells());
        } else {
            own.saveEffort(leastEffort / 2);
        }
        aimedAt = steps;
    }

    private void offer(Rebalancing own) {
        own.goBack();
        Plan plan = own.places.placement.toPlan();
        hasNews = false;
        boolean isUpToDate = Objects.equals(known, incumbent.best());
        long before = incumbent.cost();
        incumbent.offer(plan, lowersThePeak ? Method.HEO : Method.SECOND_GOAL);
        known = isUpToDate || incumbent.cost() < before ? incumbent.best() : known;
        budget.spend(planWork());
        offeredAt = budget.work();
    }

    private long planWork() {
        return PLAN_WORK_PER_PIECE * instance.pieces();
    }
}
