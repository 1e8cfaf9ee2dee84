package io.heopack.engine.context;

import io.heopack.engine.PlanTooLargeException;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** A part of a search, with short names for the parts of its context. */
public abstract class SearchComponent {
    protected final SearchContext context;
    protected final Incumbent incumbent;
    protected final Instance instance;
    protected final WorkBudget budget;
    protected final SplittableRandom random;

    protected SearchComponent(SearchContext context) {
        this.context = context;
        incumbent = context.incumbent();
        instance = incumbent.instance();
        budget = context.budget();
        random = context.random();
    }

    /**
     * Runs one phase of a schedule if it applies. A proof or a stop condition ends the whole search from within it. A phase whose plan
     * grows too large is given up, since the search has a smaller one already.
     */
    @SuppressWarnings("EmptyCatch")
    protected final void phase(Method method, boolean applies, Runnable action) {
        try {
            if (applies) {
                budget.run(method, action);
            }
        } catch (PlanTooLargeException givenUp) {
            // The next phase follows.
        }
    }

    /** Runs a phase that only computes a bound. */
    protected final void boundPhase(Method method, boolean applies, LongSupplier bound) {
        phase(method, applies, () -> incumbent.raiseBound(bound.getAsLong(), method));
    }
}
