package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import java.util.SplittableRandom;

/** A part of a search. It only gives short names to the parts of its context. */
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
}
