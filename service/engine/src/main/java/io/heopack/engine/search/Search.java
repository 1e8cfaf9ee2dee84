package io.heopack.engine.search;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.model.Plan;
import org.jspecify.annotations.Nullable;

/** The search for one objective, on an incumbent. Both steps end with a {@link Stop} once it is closed. */
public interface Search {

    static Search forLeastCost(SearchContext context) {
        return Greedy.needsAPlacement(context.incumbent().instance())
                ? new SideCostSearch(context)
                : new CostSearch(context);
    }

    /**
     * Finds the quickest bounds and a first plan, which it offers if it keeps to the stock.
     *
     * @param warmStart bins to go on from, which may leave pieces out
     */
    Plan construct(@Nullable Plan warmStart);

    /** Goes on from a complete plan until a stop condition is met, which includes the proof. */
    void improve(Plan start);

    /** The same on a further core, beside a search that {@link #improve improves}. */
    default void assist(Plan start) {
        improve(start);
    }

    /** Runs both steps, one after the other. */
    default void solve(@Nullable Plan warmStart) {
        improve(construct(warmStart));
    }
}
