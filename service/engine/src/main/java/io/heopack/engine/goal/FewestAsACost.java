package io.heopack.engine.goal;

import io.heopack.engine.Improvement;
import io.heopack.engine.Preference;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.search.CostSearch;
import io.heopack.engine.support.Saturating;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches for the fewest moves, and then bins, as a cost: each is charged more than all that come after it together. */
final class FewestAsACost extends SearchComponent implements Subsolver {
    private static final long FIRST_PATIENCE_PER_CLASS = 400_000;

    private final Incumbent own;
    private final CostSearch search;
    private final long firstPatience;
    private long totalWork;
    private long gainedAt;

    private FewestAsACost(SearchContext context, Goal goal, Subproblem counted) {
        super(context);

        own = new Incumbent(counted.instance(), 0, (kind, plan, bound, by) -> {
            if (kind != Improvement.Kind.BETTER_BOUND) {
                incumbent.offer(goal.lift(counted.lift(plan)), Method.SECOND_GOAL);
            }
        });
        search = new CostSearch(context.on(own), counted.lower(goal.lower(incumbent.start())));
        firstPatience = FIRST_PATIENCE_PER_CLASS * (instance.classCount() + 10);
    }

    /** Null if those costs would overflow. */
    static @Nullable FewestAsACost of(SearchContext context, Goal goal) {
        Instance instance = goal.instance;
        boolean countsBins = goal.preference == Preference.FEW_BINS;
        long perMove = countsBins ? instance.pieces() + 1 : 1;
        long factor = Saturating.multiply(perMove, instance.holdings().totalMoves() + 1);
        long dearestBin = IntStream.range(0, instance.families().count())
                .mapToLong(instance.families()::setupCost)
                .reduce(instance.dearestCost() + 1, Saturating::add);
        long most = Saturating.add(
                Saturating.multiply(dearestBin, instance.pieces()),
                Plan.empty(instance).cost() + 1);
        if (Saturating.multiply(most, factor) > Long.MAX_VALUE / 4) {
            return null;
        }
        BinTypes types = instance.types().withCosts(type -> goal.costOf(type) * factor + (countsBins ? 1 : 0));
        return new FewestAsACost(
                context,
                goal,
                Subproblem.restated(
                        instance,
                        instance.classes().withPenaltiesTimes(factor),
                        types,
                        instance.side().countingMoves(factor, perMove),
                        context.budget()));
    }

    boolean isProven() {
        return own.isClosed();
    }

    @Override
    public boolean advance(long work) {
        long before = budget.work();
        long cost = own.cost();
        boolean goesOn = search.advance(work);
        totalWork += budget.work() - before;
        gainedAt = own.cost() < cost ? totalWork : gainedAt;
        return goesOn && totalWork - gainedAt < firstPatience + 2 * gainedAt;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return true;
    }
}
