package io.heopack.engine.balance;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.support.IntLists;
import java.util.stream.IntStream;

/** Deals a plain instance's pieces one by one, the heaviest first, each into the lightest bin that has a slot left. */
final class LongestFirst {
    private final long[] loads;
    /** A heap of the bins that have a slot left, the lightest on top. */
    private final int[] heap;

    private int open;

    private LongestFirst(int bins) {
        loads = new long[bins];
        heap = IntStream.range(0, bins).toArray();
        open = bins;
    }

    /** There is one type, and its bins must have enough slots. Their capacity is ignored. */
    static Plan deal(Instance instance, int bins, WorkBudget budget) {
        LongestFirst dealer = new LongestFirst(bins);
        int[] itemOf = new int[(int) instance.pieces()];
        int[] binOf = new int[itemOf.length];
        int[] held = new int[bins];
        for (int item = 0, piece = 0; item < instance.classCount(); item++) {
            for (long copy = 0; copy < instance.demand(item); copy++, piece++) {
                int bin = dealer.heap[0];
                itemOf[piece] = item;
                binOf[piece] = bin;
                dealer.loads[bin] += instance.weight(item);
                dealer.sink(++held[bin] < instance.maxItems() ? bin : dealer.heap[--dealer.open]);
                budget.spend(40);
            }
        }
        IntLists pieces = IntLists.positionsBy(binOf, bins);
        PlanBuilder plan = new PlanBuilder(instance, bins);
        for (int bin = 0; bin < bins; bin++) {
            for (int at = pieces.start(bin); at < pieces.end(bin); at++) {
                plan.add(itemOf[pieces.value(at)], 1);
            }
            plan.close(0, 1);
            budget.spend(20L * pieces.length(bin));
        }
        return plan.build();
    }

    /** Puts the bin on top of the heap, and lets it sink to its place. */
    private void sink(int bin) {
        int at = 0;
        for (int child = 1; child < open; child = 2 * at + 1) {
            int lighter = child + 1 < open && loads[heap[child + 1]] < loads[heap[child]] ? child + 1 : child;
            if (loads[heap[lighter]] >= loads[bin]) {
                break;
            }
            heap[at] = heap[lighter];
            at = lighter;
        }
        heap[at] = bin;
    }
}
