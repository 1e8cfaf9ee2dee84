package io.heopack.engine.heo;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Walk}, and lets it go on from the plans of other methods. A suggestion gets a short walk of its own, in which to overtake it. */
final class PlacementWalk extends SearchComponent implements Subsolver {
    private static final long TRIAL_WORK_PER_ENTRY = 16_000;

    /** Trials get at most one part in this many of the work. */
    private static final int TRIAL_DIVISOR = 2;

    /** Where moves cost, a suggestion seldom catches up with a plan that grew from what is held, so trials get less. */
    private static final int TRIAL_DIVISOR_WITH_MOVES = 4;

    /** To load a plan is worth it only for a turn that is some times as long. */
    private static final long LEAST_WORK_PER_ENTRY = 400;

    private final Function<Placement, Walk> maker;
    private final int trialDivisor;
    private @Nullable Walk walk;
    private @Nullable Walk trial;
    private @Nullable Plan lastTried;
    private long trialWorkLeft;
    private long workOfTrials;
    private long totalWork;

    PlacementWalk(SearchContext context, Function<Placement, Walk> maker) {
        super(context);
        this.maker = maker;
        trialDivisor = instance.holdings().totalCost() > 0 ? TRIAL_DIVISOR_WITH_MOVES : TRIAL_DIVISOR;
    }

    @Override
    public boolean advance(long work) {
        long before = budget.work();
        boolean isTrialDue = trialDivisor * workOfTrials < totalWork;
        if (isTrialDue && trial == null) {
            takeUpTheSuggestion();
        }
        if (isTrialDue && trial != null) {
            goOnWith(trial, Math.min(work, totalWork / trialDivisor));
            workOfTrials += budget.work() - before;
        } else {
            goOnFromTheBest(work);
        }
        totalWork += budget.work() - before;
        return true;
    }

    @Override
    public long leastTurn() {
        return walk == null ? LEAST_WORK_PER_ENTRY * incumbent.start().entryCount() : 0;
    }

    private void takeUpTheSuggestion() {
        Plan suggested = incumbent.suggestion();
        if (suggested != null && !suggested.equals(lastTried) && !suggested.equals(incumbent.start())) {
            lastTried = suggested;
            trial = load(suggested);
            trialWorkLeft = TRIAL_WORK_PER_ENTRY * suggested.entryCount() / (trialDivisor - 1);
        }
    }

    private void goOnWith(Walk tried, long work) {
        long before = budget.work();
        long offered = Math.min(work, trialWorkLeft);
        tried.settle(offered);
        // A walk that leaves its work unused has settled.
        trialWorkLeft = budget.work() - before < offered ? 0 : trialWorkLeft - (budget.work() - before);
        boolean hasPlan = tried.cost() < Incumbent.INFINITE;
        boolean isAhead = incumbent.start().isFeasible()
                ? tried.cost() <= incumbent.start().cost()
                : hasPlan || walk == null || tried.missing() <= walk.missing();
        walk = isAhead ? tried : walk;
        trial = isAhead || trialWorkLeft <= 0 ? null : tried;
    }

    private void goOnFromTheBest(long work) {
        Plan start = incumbent.start();
        if (walk != null && !(start.isFeasible() && start.cost() < walk.cost())) {
            walk.advance(work);
        } else {
            walk = load(start);
            walk.advance(Math.max(work, LEAST_WORK_PER_ENTRY * start.entryCount()));
        }
    }

    private Walk load(Plan plan) {
        return maker.apply(Loading.of(instance, plan, budget));
    }
}
