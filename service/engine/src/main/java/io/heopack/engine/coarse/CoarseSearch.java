package io.heopack.engine.coarse;

import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;

/** Solves the LP on bands of sizes, for a plan, and on a {@link GridRelaxation} for a bound, with twice as many bands in each round. Plain instances only: a band knows nothing but sizes. */
public final class CoarseSearch extends SearchComponent implements Subsolver {
    /** The LP's working set is sized for this many bands. */
    public static final int MOST_BANDS = 768;

    private static final int FEWEST_BANDS = 96;

    /** Each pass follows this share of the LP's bins and solves again for the rest, which corrects for drift. */
    private static final double[] SHARES = {0.8, 0.8, 0.8, 1};

    private static final double PROMISE_WHEN_FAR = 8;

    /** Finer bands seldom win the last few bins, which are lost in filling the patterns with real pieces. */
    private static final double PROMISE_WHEN_NEAR = 0.25;

    private static final double GAP_WORTH_CLOSING = 5e-5;
    private static final long LP_WORK_PER_BAND_SQUARED = 3_000;

    private final int mostBands;
    private int bands = FEWEST_BANDS;

    public CoarseSearch(SearchContext context, int mostBands) {
        super(context);
        this.mostBands = mostBands;
    }

    /** A turn is one round, however long that takes. */
    @Override
    public boolean advance(long work) {
        if (!hasARoundLeft()) {
            return false;
        }
        incumbent.suggest(pack(bands), Method.COARSE_LP);
        if (GridRelaxation.canHandle(instance) && BranchAndPrice.canHandle(bands + 2, instance.typeCount())) {
            long bound = solve(GridRelaxation.of(instance, bands, budget), bands, context)
                    .bound();
            incumbent.raiseBound(GridRelaxation.realBound(bound), Method.COARSE_LP);
        }
        bands *= 2;
        return hasARoundLeft();
    }

    @Override
    public double promise() {
        return incumbent.isFarFromBound() ? PROMISE_WHEN_FAR : PROMISE_WHEN_NEAR;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return true;
    }

    private boolean hasARoundLeft() {
        return bands <= mostBands && BranchAndPrice.canHandle(bands, instance.typeCount());
    }

    private Plan pack(int bandCount) {
        GuidedFill fill = new GuidedFill(instance, budget, random);
        for (double share : SHARES) {
            Bands bands = fill.remainder(bandCount);
            Plan guide =
                    solve(bands.atMeanWeights(fill.stock()), bandCount, context).best();
            if (guide != null) {
                fill.follow(guide, bands, share);
            }
        }
        return fill.complete();
    }

    /** The root LP of a small problem, and its rounding. */
    static Incumbent solve(Instance small, int bands, SearchContext context) {
        Incumbent inner = new Incumbent(small, GAP_WORTH_CLOSING, (kind, plan, bound, by) -> {});
        context.budget()
                .runAuxiliary(() -> Stop.catching(inner, () -> {
                    inner.raiseBound(SimpleBounds.bySizeAndCount(small), Method.L1);
                    BranchAndPrice.solveRoot(context.on(inner), LP_WORK_PER_BAND_SQUARED * bands * bands);
                }));
        return inner;
    }
}
