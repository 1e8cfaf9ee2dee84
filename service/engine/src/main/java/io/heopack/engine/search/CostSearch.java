package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.bound.ReachableCosts;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.coarse.CoarseSearch;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.SureBins;
import io.heopack.engine.construct.TightFill;
import io.heopack.engine.control.Effort;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.lp.LpSearch;
import io.heopack.engine.model.Incumbent;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.Source;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The search for an instance's least cost: decides which method runs when. */
public final class CostSearch implements Search {
    /** More groups are not solved one by one. */
    public static final int MOST_GROUPS = 20_000;

    /** Work that HEO gets alone, for each item class, before the LP starts. Most easy problems end within it. */
    private static final long HEO_HEAD_START_PER_CLASS = 4_000;

    /** With more classes the whole LP takes seconds, so a coarse one goes first. */
    private static final int CLASSES_WORTH_BANDING = 384;

    /** They are taken out if they are one in this many. */
    private static final int SURE_BINS_WORTH_IT = 20;

    private final Incumbent incumbent;
    private final Instance instance;
    private final SolveOptions options;
    private final Effort effort;
    private final SplittableRandom random;

    public CostSearch(Incumbent incumbent, SolveOptions options, Effort effort, SplittableRandom random) {
        this.incumbent = incumbent;
        this.options = options;
        this.effort = effort;
        this.random = random;
        instance = incumbent.instance();
    }

    @Override
    public Plan construct(@Nullable Plan warmStart) {
        if (instance.isPlain()) {
            incumbent.raiseBound(SimpleBounds.bySizeAndCount(instance), Source.L1);
            incumbent.raiseBound(SimpleBounds.martelloToth(instance), Source.L2);
        } else {
            incumbent.raiseBound(RuleBounds.byTotals(instance, effort), Source.L1);
            incumbent.raiseBound(RuleBounds.byKeepingApart(instance, effort), Source.CLIQUE);
        }
        Plan plan = Greedy.complete(instance, Plan.empty(instance), effort);
        Source source = Greedy.source(instance);
        if (warmStart != null) {
            Plan warm = Greedy.complete(instance, warmStart, effort);
            if (!plan.isBetterThan(warm)) {
                plan = warm;
                source = Source.WARM_START;
            }
        }
        incumbent.offer(plan, source);
        return plan;
    }

    @Override
    public void improve(Plan start) {
        if (FitSearch.appliesTo(instance)) {
            FitSearch.run(incumbent, start, options, effort, random);
        } else if (GroupSearch.appliesTo(instance)) {
            new GroupSearch(incumbent, start, options, effort, random).run();
        } else {
            improveAsOne(start);
        }
    }

    void improveAsOne(Plan start) {
        if (options.algorithm() == Algorithm.AUTO) {
            searchWithoutSureBins(start);
        }
        HeoSearch heo = new HeoSearch(incumbent, start, options, effort, random.split());
        if (options.algorithm() == Algorithm.AUTO && instance.isPlain()) {
            cooperateOnOneSize(heo);
        } else if (options.algorithm() == Algorithm.AUTO) {
            new RuleSearch(incumbent, heo, effort, random).run();
        } else if (!instance.isPlain()) {
            incumbent.raiseBound(RuleBounds.byEachResource(instance, false, effort), Source.L2);
        }
        heo.advance(Long.MAX_VALUE);
    }

    /** Returns only if that would gain little, or lose a start that is better than a greedy one. */
    private void searchWithoutSureBins(Plan start) {
        if (instance.cost(0) != 1 || !LpSearch.canHandle(instance.classCount(), 1) || !SureBins.applyTo(instance)) {
            return;
        }
        Plan sure = SureBins.of(instance, effort);
        if (sure.binCount() * SURE_BINS_WORTH_IT < start.binCount() || sure.overStock() > 0) {
            return;
        }
        Plan greedy = Greedy.complete(instance, sure, effort);
        incumbent.offer(greedy, Source.BEST_FIT);
        if (greedy.binCount() == sure.binCount()) {
            incumbent.raiseBound(sure.binCount(), Source.L2);
        } else if (greedy.cost() <= start.cost()) {
            new Remainder(incumbent, sure, effort).settle(incumbent.best() == null, options, effort, random);
        }
    }

    private void cooperateOnOneSize(HeoSearch heo) {
        incumbent.raiseBound(SimpleBounds.dualFeasible(instance, effort), Source.DUAL_FEASIBLE);
        if (instance.typeCount() > 1) {
            incumbent.allowOnly(ReachableCosts.upTo(incumbent.cost(), instance, effort));
        }
        if (!LpSearch.canHandle(instance.classCount(), instance.typeCount())) {
            new CoarseSearch(incumbent, heo, effort, random.split()).run(CoarseSearch.MOST_BANDS);
            return;
        }
        tryQuickPackings(heo);
        TightSearch tight = new TightSearch(incumbent, options, effort, random);
        tight.run();
        if (instance.classCount() >= CLASSES_WORTH_BANDING && incumbent.isFarFromBound()) {
            new CoarseSearch(incumbent, heo, effort, random.split()).run(instance.classCount() / 4);
        }
        LpSearch lp = new LpSearch(incumbent, heo, effort, random.split());
        lp.seed(tight.seeds());
        lp.run();
    }

    private void tryQuickPackings(HeoSearch heo) {
        long headStart = HEO_HEAD_START_PER_CLASS * instance.classCount();
        heo.advance(headStart);
        if (instance.typeCount() > 1 || incumbent.isFarFromBound()) {
            Plan filled = TightFill.pack(instance, effort);
            incumbent.offer(filled, Source.TIGHT_FILL);
            heo.adopt(filled);
            heo.advance(headStart);
        }
    }
}
