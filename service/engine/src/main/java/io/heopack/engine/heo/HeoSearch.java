package io.heopack.engine.heo;

import io.heopack.engine.Algorithm;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Incumbent;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.Saturating;
import io.heopack.engine.model.Source;
import java.util.SplittableRandom;

/** Runs HEO in instalments, so that it can take turns with other methods and go on from their plans. */
public final class HeoSearch {
    /** Up to this many pieces the whole plan is expanded; beyond, a window at a time. */
    private static final int MOST_EXPANDED_PIECES = 2_000;

    private final Incumbent incumbent;
    private final Effort effort;
    private final Improver improver;
    /** The best plan known to HEO. Unlike the incumbent, it may exceed the stock. */
    private Plan plan;

    private long workSinceGain;

    public HeoSearch(Incumbent incumbent, Plan start, SolveOptions options, Effort effort, SplittableRandom random) {
        this.incumbent = incumbent;
        this.effort = effort;
        improver = improverFor(incumbent.instance(), options, effort, random);
        plan = start;
        improver.load(plan);
    }

    /** The best plan known to HEO, which may exceed the stock. */
    public Plan plan() {
        return plan;
    }

    /** The work that HEO has done since it last gained or went on from another plan. */
    public long workSinceGain() {
        return workSinceGain;
    }

    /** Goes on from another method's complete plan, unless it is worse. */
    public void adopt(Plan candidate) {
        // A walk under rules has learnt which pieces are hard to place, and gives that up only for a gain.
        if (incumbent.instance().isPlain() ? !plan.isBetterThan(candidate) : candidate.isBetterThan(plan)) {
            plan = candidate;
            workSinceGain = 0;
            improver.load(plan);
        }
    }

    /** Searches for about that much work. */
    public void advance(long work) {
        Plan best = incumbent.best();
        if (best != null && best.isBetterThan(plan)) {
            adopt(best);
        }
        long until = Saturating.add(effort.work(), work);
        while (effort.work() < until) {
            long before = effort.work();
            Plan next = improver.improve(plan);
            workSinceGain = next.isBetterThan(plan) ? 0 : workSinceGain + effort.work() - before;
            plan = next;
            incumbent.offer(plan, Source.HEO);
        }
    }

    private static Improver improverFor(
            Instance instance, SolveOptions options, Effort effort, SplittableRandom random) {
        boolean whole = instance.pieces() <= MOST_EXPANDED_PIECES;
        if (!instance.isPlain()) {
            return whole
                    ? new EjectionWalk(instance, options.tau(), effort, random)
                    : new RuleWindows(instance, options.tau(), effort, random);
        }
        Bins bins = new Bins(instance);
        Walk walk = options.algorithm() == Algorithm.HEO
                ? new PaperWalk(bins, options.tau(), effort, random)
                : new WholeBinWalk(bins, options.tau(), effort, random);
        return whole ? new WholePlan(bins, walk, effort) : new WindowSweep(bins, walk, effort, random);
    }
}
