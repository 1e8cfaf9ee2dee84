package io.heopack.engine.search;

import io.heopack.engine.Improvement;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.Effort;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Fleet;
import io.heopack.engine.model.Incumbent;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Saturating;
import io.heopack.engine.model.Source;
import io.heopack.engine.model.Subproblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What is left of an instance of one type, which costs 1, once some bins are fixed that the best plan may as well have. */
final class Remainder {
    private final Incumbent whole;
    private final Plan fixed;
    private final Subproblem rest;

    /** The fixed bins keep to the stock, and the best plan needs at least one more. */
    Remainder(Incumbent whole, Plan fixed, Effort effort) {
        this.whole = whole;
        this.fixed = fixed;
        Instance instance = whole.instance();
        long[] left = fixed.unpacked(instance);
        int[] items =
                IntStream.range(0, left.length).filter(item -> left[item] > 0).toArray();
        Fleet fleet = instance.fleet().withStocks(type -> instance.stock(type) - fixed.binCount());
        rest = Subproblem.of(
                instance,
                items,
                Arrays.stream(items).mapToLong(item -> left[item]).toArray(),
                fleet,
                effort);
    }

    /**
     * Searches until the whole is closed, and passes plans and bounds on to it.
     *
     * @param onlyBetter whether to look only for what beats the whole. No bound is then passed on before the end
     */
    void settle(boolean onlyBetter, SolveOptions options, Effort effort, SplittableRandom random) {
        whole.raiseBound(fixed.binCount() + 1, Source.L2);
        Incumbent part = onlyBetter && whole.cost() != Incumbent.INFINITE
                ? Incumbent.below(whole.cost() - fixed.binCount(), rest.instance(), this::passOn)
                : new Incumbent(rest.instance(), 0, this::passOn);
        CostSearch search = new CostSearch(part, options, effort, random.split());
        Stop.catching(part, () -> {
            part.raiseBound(whole.bound() - fixed.binCount(), Source.L1);
            search.improve(search.construct(null));
        });
        whole.raiseBound(Saturating.add(part.bound(), fixed.binCount()), Source.LP);
    }

    /** Has no checkpoint: after a stop in here, the part would count on a plan that the whole never got. */
    private void passOn(Improvement.Kind kind, Plan plan, long bound, Source by) {
        if (plan.cost() + fixed.binCount() < whole.cost()) {
            PlanBuilder joined = new PlanBuilder(whole.instance(), fixed.patternCount() + plan.patternCount());
            joined.addAll(fixed);
            rest.lift(plan, joined);
            whole.offer(joined.build(), by);
        }
        whole.raiseBound(bound + fixed.binCount(), by);
    }
}
