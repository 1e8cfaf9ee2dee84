package io.heopack.engine.heo.onesize;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.support.Saturating;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs HEO on a plain instance, and lets it go on from the plans of other methods. */
public final class OneSizeHeo extends SearchComponent implements Subsolver {
    /** Up to this many pieces the whole plan is expanded; beyond, a window at a time. */
    private static final int MOST_EXPANDED_PIECES = 2_000;

    private final @Nullable OneSizeWalk walk;

    /** It works a little on the best plan, and returns one that is no worse. */
    private final UnaryOperator<Plan> step;

    private Plan plan;
    private @Nullable Plan lastSuggestion;

    public OneSizeHeo(SearchContext context) {
        super(context);
        walk = instance.pieces() <= MOST_EXPANDED_PIECES
                ? OneSizeWalk.on(instance, context.options(), budget, random.split())
                : null;
        step = walk != null ? walk::improve : new WindowSweep(context.on(incumbent))::improve;
        plan = load(incumbent.start());
    }

    /** It takes up a suggestion of equal cost too, since that of an LP has the better bins. */
    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        Plan suggested = incumbent.suggestion();
        if (suggested != null
                && !suggested.equals(lastSuggestion)
                && !incumbent.start().isBetterThan(suggested)) {
            plan = load(suggested);
        }
        lastSuggestion = suggested;
        while (budget.work() < until) {
            plan = step.apply(incumbent.start().isBetterThan(plan) ? load(incumbent.start()) : plan);
            incumbent.offer(plan, Method.HEO);
        }
        return true;
    }

    private Plan load(Plan next) {
        if (walk != null) {
            walk.load(next);
        }
        return next;
    }
}
