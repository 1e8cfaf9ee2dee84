package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.pricing.Waste;
import java.util.List;

/** Solves the LP of a region in growing portions of work, so that a slow LP gives bounds and plans on the way. */
final class RegionLp extends SearchComponent implements Subsolver {
    private static final long EXCHANGE_WORK = 200_000_000;
    private static final long FIRST_PORTION = 20_000_000;

    /** Under rules most shares are below 1, so the rounding takes all that are above a half. */
    static final double NEARLY_HALF = 0.499;

    private final ColumnGeneration generation;
    private final Master master;
    private final Node node;
    private final long boundElsewhere;
    private ColumnGeneration.Solve solve;
    private boolean exchanges;
    private long portion;
    private long portionLeft;
    private long totalWork;

    /**
     * @param boundElsewhere the lowest bound of the other regions
     * @param firstWork if this is the first solve of the master, about the most work that it will get; otherwise 0
     */
    RegionLp(
            SearchContext context,
            ColumnGeneration generation,
            Node node,
            Bound known,
            long boundElsewhere,
            long firstWork) {
        super(context);
        this.generation = generation;
        this.node = node;
        this.boundElsewhere = boundElsewhere;
        master = generation.master;
        // A limit on waste makes a lighter piece no substitute for a heavier one, and exchanges then only mislead.
        exchanges = firstWork > 0
                && instance.isPlain()
                && budget.isOn(Method.LP_EXCHANGES)
                && generation
                                .pricer
                                .enforcedWaste(node.wasteBelow(incumbent.cost()))
                                .byWeight()
                        == Waste.ANY;
        master.allowExchanges(exchanges);
        portion = firstWork > 0 ? Math.min(firstWork / 2, FIRST_PORTION) : FIRST_PORTION;
        portionLeft = exchanges ? Math.min(firstWork / 2, EXCHANGE_WORK) : portion;
        solve = generation.begin(node, generation.pricer, known, false);
    }

    Bound bound() {
        return solve.bound;
    }

    long totalWork() {
        return totalWork;
    }

    @Override
    public boolean advance(long work) {
        long before = budget.work();
        boolean goesOn = budget.charge(
                exchanges ? Method.LP_EXCHANGES : Method.LP, () -> solve.advance(Math.min(work, portionLeft)));
        portionLeft -= budget.work() - before;
        totalWork += budget.work() - before;
        incumbent.raiseBound(Math.min(bound().cost(), boundElsewhere), Method.LP);
        if (goesOn && portionLeft > 0) {
            return true;
        }
        if (!exchanges) {
            suggestRounding();
            portion *= 2;
        }
        goesOn = (goesOn || exchanges) && bound().cost() < incumbent.cost();
        exchanges = false;
        master.allowExchanges(false);
        portionLeft = portion;
        // A new solve sees the tighter limit on waste that a better incumbent gives.
        solve = goesOn ? generation.begin(node, generation.pricer, bound(), false) : solve;
        return goesOn;
    }

    /** HEO takes over what the rounded LP leaves, since those are the bins with the most waste. */
    void suggestRounding() {
        phase(Method.LP_ROUNDING, bound().cost() < incumbent.cost(), () -> {
            List<Master.Share> shares = Master.Share.bestFirst(master.solution(), bins -> bins);
            Node rounded = node.roundingDown(shares, instance.isPlain() ? master.resolution() : NEARLY_HALF, 0);
            incumbent.suggest(rounded.complete(budget), Method.LP_ROUNDING);
        });
    }
}
