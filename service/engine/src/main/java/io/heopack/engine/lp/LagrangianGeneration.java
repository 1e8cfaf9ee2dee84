package io.heopack.engine.lp;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.pricing.SwapPricer;
import java.util.List;

/** Column generation on the {@link LagrangianMaster}, with the quick pricing of a {@link SwapPricer}. */
final class LagrangianGeneration extends SearchComponent {
    private static final int SWEEPS_A_ROUND = 24;
    private static final int COLUMNS_PER_CLASS = 8;
    /** Patterns with a reduced cost slightly above 0 are kept too, since they give a dive its choices. */
    private static final double NEARLY = 0.998;

    final LagrangianMaster master;
    private final SwapPricer pricer;

    LagrangianGeneration(SearchContext context, SideConstraints constraints) {
        super(context);
        master = new LagrangianMaster(constraints, incumbent.start(), budget);
        pricer = new SwapPricer(instance, budget, random);
    }

    /** The master must be at the node. */
    void round(Node node) {
        master.sweep(SWEEPS_A_ROUND / 2);
        Duals duals = master.duals();
        pricer.setPrices(duals.byClass(), node.demand);
        List<Master.Share> shares = master.solution();
        int live = 0;
        for (int item = 0; item < node.demand.length; item++) {
            if (node.demand[item] > 0) {
                live++;
                // A seed of one piece gives the best bin around that piece.
                boolean alone = shares.isEmpty() || master.isShort(item) || random.nextInt(4) == 0;
                price(
                        alone
                                ? Pattern.leavingOut(instance, item)
                                : shares.get(random.nextInt(shares.size())).pattern(),
                        node,
                        duals);
            }
        }
        master.sweep(SWEEPS_A_ROUND / 2);
        master.shrinkTo(COLUMNS_PER_CLASS * live);
    }

    private void price(Pattern seed, Node node, Duals duals) {
        int type = seed.isOmission() || random.nextInt(4) == 0 ? random.nextInt(instance.typeCount()) : seed.type();
        Pattern pattern = node.ranges.mayUse(type)
                ? pricer.near(seed, type, NEARLY * (instance.cost(type) - duals.byConstraint()[type]))
                : null;
        if (pattern != null) {
            master.add(pattern, 0);
        }
    }
}
