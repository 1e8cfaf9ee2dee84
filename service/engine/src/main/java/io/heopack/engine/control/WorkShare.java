package io.heopack.engine.control;

import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/** Lets a second method take turns with the one that is running, in proportion to their work. */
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

    /**
     * Runs the helper if its share has added up to a turn. If it works longer than its share, its next turn comes
     * later.
     */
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
