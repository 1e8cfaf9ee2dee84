package io.heopack.engine.heo;

import io.heopack.engine.Algorithm;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.control.WorkShare;
import io.heopack.engine.heo.core.Improver;
import io.heopack.engine.heo.ejection.EjectionWalk;
import io.heopack.engine.heo.onesize.PaperWalk;
import io.heopack.engine.heo.onesize.WholeBinWalk;
import io.heopack.engine.heo.overload.OverloadWalk;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.support.Saturating;
import java.util.SplittableRandom;

/**
 * Runs HEO for a given amount of work at a time, so that it can take turns with other methods and go on from their
 * plans.
 */
public final class HeoSearch extends SearchComponent {
    /** Up to this many pieces the whole plan is expanded; beyond, a window at a time. */
    private static final int MOST_EXPANDED_PIECES = 2_000;

    /** An ejection looks at every bin, and at few of the pairs in a full one. */
    private static final int MOST_PIECES_FOR_EJECTIONS_ALONE = 1_000;

    private static final int MANY_PIECES_IN_A_BIN = 12;
    private static final int FEWEST_PIECES_FOR_OVERLOADS = 100;

    /** HEO's work for each unit of an LP's, while it gains. */
    private static final double FULL_SHARE = 1.0 / 6;

    private static final double LEAST_SHARE = 1.0 / 30;
    private static final long PATIENCE_PER_CLASS = 2_000;

    /** With each further class in a bin, pricing under rules gets harder and the LP's bound adds less. */
    private static final int MANY_CLASSES_IN_A_BIN = 6;

    private static final double SHARE_WHERE_PRICING_IS_HARD = 2;

    private static final long TRIAL_WORK_PER_ENTRY = 5_000;

    private final Improver improver;

    private final boolean usesOverloads;
    private Plan plan;

    private long workSinceGain;

    public HeoSearch(SearchContext context, Plan start) {
        super(context);
        usesOverloads = gainsByOverloads(start);
        improver = usesOverloads
                ? new TwoWalks(() -> new OverloadWalk(context.on(incumbent)), this::usualWalk, budget)
                : usualWalk();
        plan = start;
        improver.load(plan);
    }

    /** The best plan known to HEO, which may exceed the stock. */
    public Plan plan() {
        return plan;
    }

    /** Whether an {@link OverloadWalk} takes part, as it does on the jobs whose plans an LP seldom finds. */
    public boolean usesOverloads() {
        return usesOverloads;
    }

    /** HEO's turns beside an LP. */
    public WorkShare turns() {
        if (instance.isPlain()) {
            return new WorkShare(budget, this::shareForOneSize, this::advance);
        }
        boolean pricingIsHard = instance.classes().restrictsSharing()
                && plan.entryCount() >= MANY_CLASSES_IN_A_BIN * Math.max(1, plan.patternCount());
        double share = pricingIsHard ? SHARE_WHERE_PRICING_IS_HARD : FULL_SHARE;
        return new WorkShare(budget, () -> runsElsewhere() ? LEAST_SHARE : share, this::advance);
    }

    /** Goes on from another method's complete plan, unless it is worse. */
    public void adopt(Plan candidate) {
        // A walk under rules has learnt which pieces are hard to place, and gives that up only for a gain.
        if (instance.isPlain() ? !plan.isBetterThan(candidate) : candidate.isBetterThan(plan)) {
            plan = candidate;
            workSinceGain = 0;
            improver.load(plan);
        }
    }

    /** Goes on from a plan that has a promising mix of types, if a short walk from it overtakes the best. */
    public void tryFrom(Plan start) {
        Plan walked = start;
        if (usesOverloads && plan.isBetterThan(start) && OverloadWalk.canHandle(instance, start)) {
            Improver walk = new OverloadWalk(context.on(incumbent));
            walk.load(start);
            for (long until = budget.work() + TRIAL_WORK_PER_ENTRY * start.entryCount();
                    budget.work() < until && plan.isBetterThan(walked); ) {
                walked = walk.improve(walked);
            }
            incumbent.offer(walked, Method.HEO);
        }
        adopt(walked);
    }

    /** Searches until that much work has brought no gain. */
    public void advanceWhileGaining(long patience) {
        Plan before;
        do {
            before = plan;
            advance(patience);
        } while (plan.isBetterThan(before) && !runsElsewhere());
    }

    /** Searches for about that much work. */
    public void advance(long work) {
        budget.run(Method.HEO, () -> search(work));
    }

    /** A further core runs this HEO alone, so the job's own thread can leave it to that. */
    private boolean runsElsewhere() {
        return usesOverloads && budget.isAssisted();
    }

    private boolean gainsByOverloads(Plan start) {
        boolean isLarge = instance.pieces() > MOST_PIECES_FOR_EJECTIONS_ALONE
                || instance.pieces() >= MANY_PIECES_IN_A_BIN * start.binCount();
        return !instance.isPlain()
                && instance.pieces() >= FEWEST_PIECES_FOR_OVERLOADS
                && (isLarge || instance.typeCount() > 1)
                && OverloadWalk.canHandle(instance, start);
    }

    private Improver usualWalk() {
        return instance.pieces() <= MOST_EXPANDED_PIECES
                ? walkOn(instance, context.options(), budget, random.split())
                : new WindowSweep(context.on(incumbent));
    }

    /** The share has halved once HEO has gone without a gain for as long as its patience. */
    private double shareForOneSize() {
        double idleness = (double) workSinceGain / PATIENCE_PER_CLASS / Math.max(1, instance.classCount());
        return Math.max(LEAST_SHARE, FULL_SHARE / (1 + idleness));
    }

    private void search(long work) {
        Plan suggested = incumbent.takeSuggestion();
        if (suggested != null) {
            adopt(suggested);
        }
        long until = Saturating.add(budget.work(), work);
        while (budget.work() < until) {
            Plan best = incumbent.best();
            if (best != null && best.isBetterThan(plan)) {
                adopt(best);
            }
            long before = budget.work();
            Plan next = improver.improve(plan);
            workSinceGain = next.isBetterThan(plan) ? 0 : workSinceGain + budget.work() - before;
            plan = next;
            incumbent.offer(plan, Method.HEO);
        }
    }

    /** The walk that suits a whole instance, or a window of a larger one. */
    static Improver walkOn(Instance instance, SolveOptions options, WorkBudget budget, SplittableRandom random) {
        if (!instance.isPlain()) {
            return new EjectionWalk(instance, options.tau(), budget, random);
        }
        return options.algorithm() == Algorithm.HEO
                ? new PaperWalk(instance, options.tau(), budget, random)
                : new WholeBinWalk(instance, options.tau(), budget, random);
    }
}
