package io.heopack.engine.control;

import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/** Gives a helper its share of the work that another method does. */
public final class WorkShare {
    private static final long SHORTEST_TURN = 50_000;

    private final WorkBudget budget;
    private final DoubleSupplier share;
    private final LongConsumer helper;
    private long paidUntil;

    /** The helper gets {@code share} of work for each unit that others do from now on. The share may change. */
    public WorkShare(WorkBudget budget, DoubleSupplier share, LongConsumer helper) {
        this.budget = budget;
        this.share = share;
        this.helper = helper;
        paidUntil = budget.work();
    }

    /** Runs the helper if it is owed enough. If it overshoots, it waits the longer for its next turn. */
    public void give() {
        long before = budget.work();
        double rate = share.getAsDouble();
        long owed = (long) ((before - paidUntil) * rate);
        if (owed > SHORTEST_TURN) {
            helper.accept(owed);
            paidUntil = budget.work() + (long) ((budget.work() - before - owed) / rate);
        }
    }
}
