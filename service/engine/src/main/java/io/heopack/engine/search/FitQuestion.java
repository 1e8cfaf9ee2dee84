package io.heopack.engine.search;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import java.util.stream.IntStream;

/** Asks whether the pieces fit into the stock of some types at all. It offers the first plan that it finds to the incumbent. */
public final class FitQuestion extends SearchComponent implements Subsolver {
    /** What the largest type is charged. */
    private static final double LARGEST_CHARGE = 1_000;

    private final Subproblem charged;
    private final Incumbent question;
    private final CostSearch search;
    private final long boundIfRefuted;

    /** The bins of the best plan that those types hold are a warm start. */
    public FitQuestion(SearchContext context, BinTypes types, long boundIfRefuted) {
        super(context);
        this.boundIfRefuted = boundIfRefuted;
        Plan start = incumbent.start();
        charged = charged(instance, types, budget);
        Instance own = charged.instance();
        long wholeStock = IntStream.range(0, own.typeCount())
                .mapToLong(type -> own.stock(type) * own.cost(type))
                .sum();
        question = Incumbent.askingFor(
                wholeStock, own, (kind, plan, bound, by) -> incumbent.offer(charged.lift(plan), by));
        // A placement keeps what it can of a bin that is too full.
        Plan warm = charged.lower(
                start,
                IntStream.range(0, start.patternCount())
                        .filter(pattern -> Greedy.needsAPlacement(own) || fits(start, pattern, types))
                        .toArray());
        search = new CostSearch(context.on(question), warm.patternCount() == 0 ? null : warm);
        budget.spend(1_000 + 30L * instance.classCount() + 300L * instance.typeCount());
    }

    /** The instance in those types, with their {@link #charges} as its only costs. */
    public static Subproblem charged(Instance instance, BinTypes types, WorkBudget budget) {
        return Subproblem.restated(
                instance,
                instance.classes(),
                charges(types),
                instance.holdings().totalCost() == 0
                        ? instance.side()
                        : instance.side().countingMoves(0, 0),
                budget);
    }

    /** The types, each at a cost that follows its size, since every method steers by cost. */
    public static BinTypes charges(BinTypes types) {
        double largest = Math.max(1, types.largestLimit(0));
        return types.withCosts(type -> Math.max(1, Math.round(LARGEST_CHARGE * types.limit(0, type) / largest)));
    }

    private boolean fits(Plan plan, int pattern, BinTypes types) {
        return IntStream.range(0, instance.classes().resources())
                .allMatch(
                        resource -> plan.use(pattern, resource, instance) <= types.limit(resource, plan.type(pattern)));
    }

    @Override
    public boolean advance(long work) {
        boolean goesOn = search.advance(work);
        if (question.isClosed() && question.best() == null) {
            incumbent.raiseBound(boundIfRefuted, Method.LP);
        }
        return goesOn;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return true;
    }
}
