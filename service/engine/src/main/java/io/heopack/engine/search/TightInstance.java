package io.heopack.engine.search;

import io.heopack.engine.completion.BinCompletion;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.support.Saturating;
import org.jspecify.annotations.Nullable;

/** Goes for the bound directly, where a plan that meets it could waste almost nothing. For plain instances of one type. */
final class TightInstance extends SearchComponent {
    private static final long WORK_PER_PAIR = 30;

    /** Where sizes lie more densely, every piece has many ways to fill its bin, and the LP is quick. */
    private static final long LEAST_CAPACITY_PER_CLASS = 8;

    TightInstance(SearchContext context) {
        super(context);
    }

    /** Whether the bins of a plan at the bound could waste at most a unit each, and in all only a small part of one bin. */
    boolean isTight() {
        return BinCompletion.canHandle(instance)
                && instance.cost(0) == 1
                && instance.capacity(0) >= LEAST_CAPACITY_PER_CLASS * instance.classCount()
                && waste() >= 0
                && waste() <= Math.min(incumbent.bound(), instance.capacity(0) / Waste.TIGHT_DIVISOR);
    }

    /** Returns the search of the other pieces, if some bins are forced and the question stays open. */
    @Nullable
    Remainder completeBins() {
        long bins = incumbent.bound();
        BinCompletion completion = new BinCompletion(instance, bins, budget);
        BinCompletion.Answer answer = completion.propagate();
        Plan forced = completion.fixedBins();
        if (answer == BinCompletion.Answer.OPEN) {
            answer = completion.search(WORK_PER_PAIR * instance.classCount() * instance.classCount());
        }
        if (answer == BinCompletion.Answer.IMPOSSIBLE) {
            incumbent.raiseBound(bins + 1, Method.COMPLETION);
        } else if (answer == BinCompletion.Answer.PACKED) {
            incumbent.offer(completion.fixedBins(), Method.COMPLETION);
        } else if (forced.binCount() > 0 && incumbent.cost() == bins + 1) {
            // All that is still open is whether the other pieces fit the other bins.
            return new Remainder(context, forced, true);
        }
        return null;
    }

    private long waste() {
        return Saturating.multiply(incumbent.bound(), instance.capacity(0)) - instance.totalWeight();
    }
}
