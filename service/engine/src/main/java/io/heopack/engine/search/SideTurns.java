package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.recreate.SideHeo;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.model.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The turns of HEO and of the LP under side rules, which grow ever longer. */
final class SideTurns extends SearchComponent {
    private static final long LONGEST_TURN = 200_000_000;
    private static final double GROWTH = 1.3;

    /** With no more pairs of a class and a type, the LP gets most of the work. */
    private static final long PAIRS_FOR_A_QUICK_LP = 4_000;

    final SideHeo heo;
    private final long[] binsOfFamily;
    private final boolean hasLp;
    private final boolean lpIsQuick;
    private @Nullable BranchAndPrice tree;
    private long work;

    SideTurns(SearchContext context, SideHeo heo, long[] binsOfFamily, long firstWork) {
        super(context);
        this.heo = heo;
        this.binsOfFamily = binsOfFamily;
        work = firstWork;
        hasLp = context.options().algorithm() == Algorithm.AUTO && BranchAndPrice.canHandle(instance);
        lpIsQuick = hasLp && (long) instance.classCount() * instance.typeCount() <= PAIRS_FOR_A_QUICK_LP;
    }

    /** That of HEO in the next turn. */
    long nextWork() {
        return work;
    }

    /** A relaxation's work for each unit of these turns, even if its plans are of no use. A quick LP gives better bounds. */
    double leastShareOfARelaxation() {
        return lpIsQuick && !incumbent.isFarFromBound() ? 1.0 / 20 : 1.0 / 4;
    }

    void takeTurn() {
        budget.iterate();
        budget.spend(1_000);
        Plan suggested = incumbent.takeSuggestion();
        if (suggested != null) {
            heo.tryFrom(suggested, Method.HEO, Math.min(work / 2, 20_000L * instance.classCount()));
        }
        heo.advance(work);
        phase(Method.LP, hasLp, () -> tree().advance(workOfTheLp()));
        work = Math.min(LONGEST_TURN, (long) (GROWTH * work));
    }

    /** An LP that is small by its size can still be slow to solve, and then gets no more than HEO. */
    private long workOfTheLp() {
        return !lpIsQuick ? work / 4 : 3 * work;
    }

    private BranchAndPrice tree() {
        tree = tree != null ? tree : new BranchAndPrice(context, List.of(), binsOfFamily);
        return tree;
    }
}
