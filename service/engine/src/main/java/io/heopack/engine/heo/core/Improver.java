package io.heopack.engine.heo.core;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Plan;

/** One of HEO's ways to work on a plan: by one size or under rules, and on all of it or on a window at a time. */
public interface Improver {
    /** Goes on from this plan. */
    default void load(Plan plan) {}

    /** Works a little. Returns a plan that is no worse than {@code best}, which is the last one loaded or returned. */
    Plan improve(Plan best);

    /** Searches a window until {@code patience} of work has brought no gain, and returns a plan no worse than the start. */
    default Plan searchWindow(Plan start, long patience, WorkBudget budget) {
        load(start);
        Plan best = start;
        for (long until = budget.work() + patience; budget.work() < until; ) {
            Plan found = improve(best);
            until = found.isBetterThan(best) ? budget.work() + patience : until;
            best = found;
        }
        return best;
    }
}
