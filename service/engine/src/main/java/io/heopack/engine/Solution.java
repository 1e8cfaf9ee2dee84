package io.heopack.engine;

import io.heopack.engine.check.QuotedName;
import java.time.Duration;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The end of a search.
 *
 * @param packing null for {@link Status#INFEASIBLE} and {@link Status#NO_SOLUTION}
 * @param lowerBound no packing costs less; 0 for {@link Status#INFEASIBLE}
 * @param elapsed solver time
 * @param source the method that found the packing; empty without one
 * @param shortage what the stock lacks; empty when there is a packing, or a cancel came before the first was built
 */
public record Solution(
        Status status,
        StopReason stopReason,
        @Nullable Packing packing,
        long lowerBound,
        long iterations,
        Duration elapsed,
        String source,
        String shortage) {

    /** What is known about the packing. */
    public enum Status {
        /** Its cost equals the lower bound. */
        OPTIMAL,
        FEASIBLE,
        /** Proven: the stock cannot hold the items. */
        INFEASIBLE,
        /** None found, none ruled out. */
        NO_SOLUTION,
        /** For a best effort that found no other plan. The packing leaves pieces out, or leaves them where they break a rule. It has no bound. */
        PARTIAL
    }

    /** The packing's cost; 0 without one. */
    public long cost() {
        return packing == null ? 0 : packing.cost();
    }

    /** The shortage, with a last sentence that gives the id of the first item that it names, if that has one. */
    public String shortageNamingItem(IntFunction<String> idOfRow) {
        return QuotedName.withIdOfItem(shortage, shortage, idOfRow);
    }

    public double gap() {
        return gap(cost(), lowerBound);
    }

    /** The share of the cost that is not proven necessary; 0 for a cost of 0. */
    public static double gap(long cost, long lowerBound) {
        return cost == 0 ? 0 : (double) (cost - lowerBound) / cost;
    }
}
