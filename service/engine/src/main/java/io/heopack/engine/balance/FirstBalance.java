package io.heopack.engine.balance;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.onesize.LevellingWalk;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.LightestBin;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.search.FitQuestion;
import io.heopack.engine.support.Saturating;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first plan of a balance. It deals the pieces to the lightest bins. Where that fails or would take too long, it packs them greedily at ever higher loads. */
final class FirstBalance extends SearchComponent {
    private static final long MOST_DEALT_BINS = 200_000;

    /** A greedy packing is first tried at the bound plus this part of it, and each further one at a margin this many times as wide. */
    private static final int FIRST_MARGIN_DIVISOR = 64;

    private static final int GROWTH = 8;

    FirstBalance(SearchContext context) {
        super(context);
    }

    void build(@Nullable Plan warmStart) {
        Plan empty = Plan.empty(instance);
        Method source = Method.LONGEST_FIRST;
        Plan plan = budget.charge(source, () -> deal(empty));
        if (!plan.isFeasible()) {
            source = Greedy.source(instance);
            plan = budget.charge(source, () -> pack(empty));
        }
        if (warmStart != null) {
            Plan warm = budget.charge(Method.WARM_START, () -> complete(warmStart));
            source = plan.isBetterThan(warm) ? source : Method.WARM_START;
            plan = plan.isBetterThan(warm) ? plan : warm;
        }
        incumbent.offer(plan, source);
    }

    private Plan complete(Plan given) {
        Plan dealt = deal(given);
        Plan packed = pack(given);
        return packed.isBetterThan(dealt) ? packed : dealt;
    }

    /** The given plan, if the job is too large or its groups would compete for the empty bins. */
    private Plan deal(Plan given) {
        long bins = IntStream.range(0, instance.typeCount())
                .mapToLong(instance::stock)
                .sum();
        if (instance.pieces() > LevellingWalk.MOST_PIECES
                || (instance.classes().hasGroups() && !instance.hasSideRules())) {
            return given;
        }
        if (instance.isPlain() && instance.typeCount() == 1 && given.patternCount() == 0) {
            return LongestFirst.deal(instance, (int) bins, budget);
        }
        if (bins > MOST_DEALT_BINS) {
            return given;
        }
        Placement placement = Loading.of(instance, given, budget);
        Loading.keepHeldPieces(placement, budget);
        LightestBin.complete(placement, incumbent.bound(), budget);
        return placement.toPlan();
    }

    private Plan pack(Plan given) {
        long largest = instance.loads().largest();
        long least = Math.max(incumbent.bound(), given.cost());
        for (long margin = given.patternCount() > 0 ? 0 : least / FIRST_MARGIN_DIVISOR;
                ;
                margin = Saturating.add(Saturating.multiply(margin, GROWTH), 1 + least / FIRST_MARGIN_DIVISOR)) {
            long load = Math.min(largest, Saturating.add(least, margin));
            Subproblem capped = FitQuestion.charged(instance, instance.loads().cap(instance.types(), load), budget);
            Plan plan = capped.lift(Greedy.complete(capped.instance(), capped.lower(given), budget));
            if (plan.isFeasible() || load == largest) {
                return plan;
            }
        }
    }
}
