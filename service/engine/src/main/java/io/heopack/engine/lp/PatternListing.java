package io.heopack.engine.lp;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.pricing.Waste;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether a plan meets the bound, if its bins could waste so little that all their patterns can be listed. The search from the
 * incumbent down would not see that until it stood one step above the bound.
 */
public final class PatternListing extends SearchComponent implements Subsolver {
    private static final long LISTING_STEPS_PER_PAIR = 200;
    private static final long WORK_PER_PAIR = 10_000;

    private final long target;
    private final Incumbent question;
    private @Nullable Branching branching;

    public PatternListing(SearchContext context) {
        super(context);
        target = incumbent.bound();
        question = Incumbent.askingFor(
                target, instance, (kind, plan, bound, by) -> incumbent.offer(plan, Method.PATTERN_LISTING));
        Waste waste = Node.root(Ranges.of(new SideConstraints(instance))).wasteBelow(target + 1);
        if (waste.byWeight() < instance.largestCapacity() / Waste.TIGHT_DIVISOR
                && !ColumnGeneration.pricesByType(instance)) {
            ColumnGeneration generation = new ColumnGeneration(context.on(question));
            generation.master.addAll(incumbent.start());
            Branching tree = new Branching(context.on(question), generation);
            long pairs = (long) instance.classCount() * instance.classCount();
            branching = tree.beginIfFewPatterns(
                            Node.root(Ranges.of(generation.constraints)),
                            LISTING_STEPS_PER_PAIR * pairs,
                            WORK_PER_PAIR * pairs)
                    ? tree
                    : null;
        }
    }

    @Override
    public boolean advance(long work) {
        Branching tree = branching;
        if (tree == null || incumbent.bound() > target) {
            return false;
        }
        boolean goesOn = tree.advance(work);
        incumbent.raiseBound(!goesOn && tree.isExhausted() ? target + 1 : 0, Method.PATTERN_LISTING);
        return goesOn;
    }

    @Override
    public double promise() {
        return LpPromise.of(incumbent, 0, false);
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return true;
    }
}
