package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.bound.ForcedMoves;
import io.heopack.engine.context.Scheduler;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.rebalance.RebalanceWalk;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import org.jspecify.annotations.Nullable;

/** The methods that look for a plan which is better by the moves or the preference, and costs no more. Each ends when it has long found none. */
public final class GoalSchedule {
    private GoalSchedule() {}

    public static Subsolver of(SearchContext context, Goal goal) {
        Scheduler schedule = new Scheduler(context);
        Instance whole = context.incumbent().instance();
        Plan start = context.incumbent().start();
        boolean countsMoves =
                start.moves() > ForcedMoves.count(goal.instance) || (whole.isBalance() && start.costOfMoves() > 0);
        boolean countsBins = goal.preference == Preference.FEW_BINS;
        @Nullable FewestAsACost[] fewest = new FewestAsACost[1];
        schedule.inTurns(
                Method.SECOND_GOAL,
                () -> countsMoves && whole.isBalance() && RebalanceWalk.appliesTo(whole),
                () -> RebalanceWalk.forFewerMoves(context));
        schedule.inTurns(
                Method.SECOND_GOAL, () -> countsMoves || countsBins, () -> fewest[0] = FewestAsACost.of(context, goal));
        schedule.inTurns(
                Method.SECOND_GOAL,
                () -> {
                    boolean areFewest = fewest[0] == null ? !countsMoves && !countsBins : fewest[0].isProven();
                    return !areFewest || (!countsBins && goal.preference != Preference.NONE);
                },
                () -> new GoalWalk(context, goal));
        return schedule;
    }
}
