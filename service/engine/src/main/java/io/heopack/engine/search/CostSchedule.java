package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.bound.CliqueBound;
import io.heopack.engine.bound.FamilyBounds;
import io.heopack.engine.bound.ItemLimitBound;
import io.heopack.engine.bound.PartitionLp;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SideBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.coarse.CoarseSearch;
import io.heopack.engine.construct.FurtherPlans;
import io.heopack.engine.construct.SureBins;
import io.heopack.engine.construct.TightFill;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.Scheduler;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.Heo;
import io.heopack.engine.knapsack.SubsetSumSearch;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.lp.LagrangianSearch;
import io.heopack.engine.lp.PatternListing;
import io.heopack.engine.pooled.PooledSearch;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The methods that follow the first packing in a search for the least cost, in the order of docs/engine.md. Each says what it can work on. */
public final class CostSchedule extends SearchComponent {
    /** With more classes the whole LP takes seconds, so a coarse one goes first. */
    private static final int CLASSES_WORTH_BANDING = 384;

    private final Scheduler schedule;
    private final boolean plain;
    private final boolean fitsTheLp;

    /** For each family, the fewest bins that it is known to need. */
    private final long[] binsOfFamily;

    private @Nullable Shapes shapes;
    private @Nullable PooledSearch pooled;
    private @Nullable LagrangianSearch lagrangian;

    private CostSchedule(SearchContext context) {
        super(context);
        schedule = new Scheduler(context);
        plain = instance.isPlain();
        fitsTheLp = BranchAndPrice.canHandle(instance);
        binsOfFamily = FamilyBounds.bins(instance);
    }

    /** It goes on from the incumbent's start. */
    public static Subsolver of(SearchContext context) {
        CostSchedule methods = new CostSchedule(context);
        methods.addAll();
        return methods.schedule;
    }

    /** Where HEO finds the plans, a further core runs it alone. Elsewhere luck decides the time of dives too, so it runs all with other random numbers. */
    private void addAll() {
        addReductions();
        Heo heo = new Heo(context, schedule, fitsTheLp);
        boolean isHeoAlone =
                context.options().algorithm() == Algorithm.HEO || (budget.isHelper() && heo.findsThePlans());
        if (isHeoAlone) {
            schedule.bound(
                    Method.L2,
                    () -> !plain && !instance.hasSideRules(),
                    () -> RuleBounds.byEachResource(instance, false, budget));
            heo.addWalks(() -> instance.volumes()::ofPiece);
            return;
        }
        addQuickBounds();
        addQuickPlans();
        schedule.inTurns(Method.POOLED_LP, () -> true, () -> pooled);
        heo.addWalks(() -> pooled == null ? instance.volumes()::ofPiece : pooled.volumes());
        addMethodsForOneSize();
        addLps();
    }

    /** Each of these restates the instance, and searches that in its place. */
    private void addReductions() {
        schedule.inTurns(
                Method.FREE_BINS,
                this::costsNothing,
                () -> new FitQuestion(context, instance.types(), Incumbent.INFINITE));
        schedule.inTurns(Method.GROUPS, () -> GroupSearch.appliesTo(instance), () -> new GroupSearch(context));
        schedule.inTurns(
                Method.SURE_BINS,
                () -> plain
                        && fitsTheLp
                        && context.options().algorithm() == Algorithm.AUTO
                        && SureBins.applyTo(instance),
                () -> Remainder.ofSureBins(context));
    }

    private void addQuickBounds() {
        schedule.bound(Method.DUAL_FEASIBLE, () -> plain, () -> SimpleBounds.dualFeasible(instance, budget));
        schedule.bound(
                Method.L1,
                () -> FurtherPlans.applyTo(instance) && instance.typeCount() > 1,
                () -> RuleBounds.byCostLevels(instance, budget));
        schedule.bound(
                Method.ITEM_LIMIT, () -> plain && instance.itemLimitBinds(), () -> ItemLimitBound.of(instance, budget));
        schedule.bound(
                Method.DUAL_FEASIBLE,
                () -> hasBinRulesOnly() && !FurtherPlans.areVaried(instance),
                () -> RuleBounds.byEachResource(instance, true, budget));
    }

    private void addQuickPlans() {
        FurtherPlans plans = new FurtherPlans(context);
        schedule.inTurns(
                Method.SUBSET_SUM, () -> SubsetSumSearch.appliesTo(instance), () -> new SubsetSumSearch(context));
        schedule.once(Method.CONSOLIDATION, plans::mayGainByConsolidating, plans::consolidate);
        schedule.once(
                Method.POOLED_LP,
                () -> hasBinRulesOnly() && PooledSearch.appliesTo(instance),
                () -> pooled = PooledSearch.start(context));
        schedule.once(Method.WORST_FIT, plans::mayGainByWorstFit, plans::fitWorst);
        schedule.once(Method.FIRST_FIT, plans::mayGainByFirstFit, plans::fitFirst);
        schedule.once(
                Method.TIGHT_FILL, () -> hasBinRulesOnly() && FurtherPlans.areVaried(instance), plans::fillInPasses);
        schedule.bound(
                Method.DUAL_FEASIBLE,
                () -> hasBinRulesOnly() && FurtherPlans.areVaried(instance),
                () -> RuleBounds.byEachResource(instance, true, budget));

        schedule.bound(Method.CLIQUE, this::hasBinRulesOnly, () -> CliqueBound.of(instance, budget));
        schedule.once(
                Method.FAMILIES,
                () -> instance.families().count() > 0 && FamiliesAlone.appliesTo(instance, shapes()),
                () -> new FamiliesAlone(context, shapes()).run(binsOfFamily));

        schedule.inTurns(
                Method.RELAXATION,
                () -> !plain && Relaxation.appliesTo(instance, this::shapes),
                () -> new Relaxation(context, shapes(), SideBounds.ofSetups(instance, binsOfFamily)));
    }

    private void addMethodsForOneSize() {
        TightInstance tight = new TightInstance(context);
        schedule.once(
                Method.TIGHT_FILL,
                () -> plain && fitsTheLp && (instance.typeCount() > 1 || incumbent.isFarFromBound()),
                () -> incumbent.suggest(TightFill.pack(instance, budget), Method.TIGHT_FILL));
        schedule.inTurns(Method.COMPLETION, () -> plain && fitsTheLp && tight.isTight(), tight::completeBins);
        schedule.inTurns(
                Method.COARSE_LP,
                () -> plain
                        && (!fitsTheLp
                                || (instance.classCount() >= CLASSES_WORTH_BANDING && incumbent.isFarFromBound())),
                () -> new CoarseSearch(context, fitsTheLp ? instance.classCount() / 4 : CoarseSearch.MOST_BANDS));
    }

    private void addLps() {
        schedule.bound(Method.PARTITION_LP, () -> PartitionLp.appliesTo(instance), () -> PartitionLp.bound(context));

        schedule.inTurns(
                Method.LAGRANGIAN_LP,
                () -> !plain && LagrangianSearch.canHandle(incumbent),
                () -> lagrangian = new LagrangianSearch(context));
        schedule.inTurns(
                Method.PATTERN_LISTING, () -> fitsTheLp && lagrangian != null, () -> new PatternListing(context));
        schedule.inTurns(
                Method.LP,
                () -> fitsTheLp,
                () -> new BranchAndPrice(
                        context, lagrangian == null ? List.of() : lagrangian.patterns(), binsOfFamily));
    }

    /** Under side rules, the methods that ask this work on the relaxation. */
    private boolean hasBinRulesOnly() {
        return !plain && !instance.hasSideRules();
    }

    /** Whether the only question is whether the stock is enough. */
    private boolean costsNothing() {
        return instance.dearestCost() == 0
                && !instance.classes().hasOptional()
                && instance.holdings().totalCost() == 0
                && IntStream.range(0, instance.families().count())
                        .allMatch(family -> instance.families().setupCost(family) == 0);
    }

    private Shapes shapes() {
        shapes = shapes != null ? shapes : new Shapes(instance);
        return shapes;
    }
}
