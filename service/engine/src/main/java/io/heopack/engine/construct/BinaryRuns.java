package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.presolve.Subproblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A small plan for many classes that are each spread over a few of very many bins. Quantities are split into powers of two. The pieces
 * for each power are packed on their own, and each of those bins is repeated that often. So a class is in about as many patterns as its
 * quantity has bits. Each power wastes at most a run of its last bin.
 */
final class BinaryRuns {
    private BinaryRuns() {}

    /** Packs what the partial plan leaves out into new bins. No class may be spread over more than {@code spread} bins. */
    static Plan complete(Instance instance, Plan partial, long spread, WorkBudget budget) {
        long[] left = partial.unpacked(instance);
        Stock stock = new Stock(instance, partial);
        PlanBuilder plan = new PlanBuilder(instance, instance.classCount());
        plan.addAll(partial);
        for (long run = Long.highestOneBit(spread); run > 0; run /= 2) {
            Plan once = packOnce(instance, left, run, stock, budget);
            for (int pattern = 0; pattern < once.patternCount(); pattern++) {
                plan.addBins(once, pattern, run * once.count(pattern));
                stock.take(once.type(pattern), run * once.count(pattern));
            }
            budget.spend(20L * once.entryCount());
        }
        return plan.build();
    }

    /** It takes no more pieces of a class than one bin may hold, so the limits drop out, and takes them from {@code left}. */
    private static Plan packOnce(Instance instance, long[] left, long run, Stock stock, WorkBudget budget) {
        int[] items = IntStream.range(0, left.length)
                .filter(item -> left[item] >= run)
                .toArray();
        long[] demands = Arrays.stream(items)
                .mapToLong(item -> Math.min(instance.classes().perBin(item), left[item] / run))
                .toArray();
        IntStream.range(0, items.length).forEach(at -> left[items[at]] -= run * demands[at]);
        Subproblem part = Subproblem.of(
                instance,
                items,
                demands,
                instance.types().withStocks(type -> Math.max(0, stock.left(type)) / run),
                budget);
        return part.lift(Greedy.complete(part.instance(), Plan.empty(part.instance()), budget));
    }
}
