package io.heopack.engine.heo.core;

import io.heopack.engine.model.Plan;

/** An improver that expands all bins of its instance, and so can also search a window of a larger plan. */
public interface WholePlanImprover extends Improver {
    /**
     * Searches until it has long gained nothing, and returns a plan that is no worse than the start.
     *
     * @param patience the work without a gain that the sweep would allow
     */
    Plan searchWindow(Plan start, long patience);
}
