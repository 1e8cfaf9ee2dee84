package io.heopack.engine.heo.recreate;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.FirstFit;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import java.util.Objects;

/** Runs HEO under side rules for a given amount of work at a time, and goes on from the better plans of other methods. */
public final class SideHeo extends SearchComponent {
    /** Beside the exchanges of bins, the walk gets one part in this many of a turn. */
    private static final int WALK_SHARE_DIVISOR = 4;

    private final BinExchange exchange;
    private RecreateWalk walk;

    /** Whether the walk's last turn found no better plan. */
    private boolean isStalled;

    /** The start may lack pieces. */
    public SideHeo(SearchContext context, Plan start) {
        super(context);

        exchange = new BinExchange(context, this::load);
        walk = new RecreateWalk(context, load(start));
    }

    public void advance(long work) {
        budget.run(Method.HEO, () -> {
            Plan best = incumbent.best();
            boolean exchanges =
                    best != null && isStalled && budget.isOn(Method.BIN_EXCHANGE) && exchange.appliesTo(best);
            long walkWork = exchanges ? work / WALK_SHARE_DIVISOR : work;
            advanceWalk(walkWork);
            phase(
                    Method.BIN_EXCHANGE,
                    exchanges,
                    () -> exchange.advance(Objects.requireNonNull(incumbent.best()), work - walkWork));
        });
    }

    private void advanceWalk(long work) {
        Plan best = incumbent.best();
        if (best != null && best.cost() < walk.cost()) {
            walk = new RecreateWalk(context, load(best));
        }
        long costBefore = incumbent.cost();
        walk.advance(work);
        isStalled = incumbent.cost() == costBefore;
    }

    /** Completes some bins to a plan and offers it. What breaks a rule in them is placed anew. HEO then improves that plan for about that much work. Returns its cost, or {@link Incumbent#INFINITE} if it still breaks a rule. */
    public long tryFrom(Plan bins, Method source, long work) {
        Placement placement = load(bins);
        // A proof may rest on these very bins, and packing an optional piece greedily can raise their cost.
        offer(placement, source);
        FirstFit.complete(placement, true, budget);
        offer(placement, source);
        if (work > 0) {
            budget.run(Method.HEO, () -> finish(placement, work));
        }
        return placement.isFeasible() ? placement.cost() : Incumbent.INFINITE;
    }

    private void offer(Placement placement, Method source) {
        if (placement.isFeasible() && placement.cost() < incumbent.cost()) {
            incumbent.offer(placement.toPlan(), source);
        }
    }

    private void finish(Placement placement, long work) {
        RecreateWalk trial = new RecreateWalk(context, placement);
        trial.finish(work);
        walk = trial.isAheadOf(walk) ? trial : walk;
    }

    private Placement load(Plan bins) {
        return Loading.of(instance, bins, budget);
    }
}
