package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.bound.ForcedMoves;
import io.heopack.engine.context.Scheduler;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;

/** The methods that look for a plan which is better by the moves or the preference, and costs no more. Each ends when it has long found none. */
public final class GoalSchedule {
    private GoalSchedule() {}

    public static Subsolver of(SearchContext context, Goal goal) {
        Scheduler schedule = new Scheduler(context);
        boolean countsMoves = context.incumbent().start().moves() > ForcedMoves.count(goal.instance);
        boolean countsBins = goal.preference == Preference.FEW_BINS;
        FewestAsACost fewest = countsMoves || countsBins ? FewestAsACost.of(context, goal) : null;
        schedule.inTurns(Method.SECOND_GOAL, () -> true, () -> fewest);
        schedule.inTurns(
                Method.SECOND_GOAL,
                () -> {
                    boolean areFewest = fewest == null ? !countsMoves && !countsBins : fewest.isProven();
                    return !areFewest || (!countsBins && goal.preference != Preference.NONE);
                },
                () -> new GoalWalk(context, goal));
        return schedule;
    }
}
