package io.heopack.engine.heo;

import io.heopack.engine.Algorithm;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Incumbent;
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
    private final Bins bins;
    private final Walk walk;
    private final WindowSweep windows;
    private final boolean whole;

    /** The best plan known to HEO. Unlike the incumbent, it may exceed the stock. */
    private Plan plan;

    public HeoSearch(Incumbent incumbent, Plan start, SolveOptions options, Effort effort, SplittableRandom random) {
        this.incumbent = incumbent;
        this.effort = effort;
        bins = new Bins(incumbent.instance());
        walk = options.algorithm() == Algorithm.HEO
                ? new PaperWalk(bins, options.tau(), effort, random)
                : new WholeBinWalk(bins, options.tau(), effort, random);
        windows = new WindowSweep(bins, walk, effort, random);
        whole = incumbent.instance().pieces() <= MOST_EXPANDED_PIECES;
        plan = start;
        expand();
    }

    /** The best plan known to HEO, which may exceed the stock. */
    public Plan plan() {
        return plan;
    }

    /** Goes on from another method's complete plan, unless it is worse. */
    public void adopt(Plan candidate) {
        if (!plan.isBetterThan(candidate)) {
            plan = candidate;
            expand();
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
            if (whole) {
                step();
            } else {
                plan = windows.sweep(plan);
            }
            incumbent.offer(plan, Source.HEO);
        }
    }

    private void step() {
        effort.iterate();
        if (walk.step()) {
            long overdrawn = bins.stock.overdrawn();
            if (overdrawn < plan.overStock() || (overdrawn == plan.overStock() && bins.cost() < plan.cost())) {
                plan = bins.toPlan();
            }
        }
    }

    private void expand() {
        if (whole) {
            bins.loadAll(plan);
            walk.restart();
        }
    }
}
