package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.bound.FamilyBounds;
import io.heopack.engine.bound.PartitionLp;
import io.heopack.engine.bound.SideBounds;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.recreate.SideHeo;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Consolidation;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The search for the least cost under side rules, in the order of docs/engine.md.  */
public final class SideCostSearch extends SearchComponent implements Search {
    private static final long HEAD_START_PER_CLASS = 10_000;
    private static final long LONGEST_HEAD_START = 50_000_000;

    /** Among fewer bins, HEO empties them nearly as fast, and with fewer moves. */
    private static final int BINS_WORTH_CONSOLIDATING = 50;

    private static final long WORK_PER_ENTRY_OF_AN_OFFER = 200;

    private final long[] binsOfFamily;

    public SideCostSearch(SearchContext context) {
        super(context);

        binsOfFamily = FamilyBounds.bins(instance);
    }

    /** The plan that it returns may lack pieces. */
    @Override
    public Plan construct(@Nullable Plan warmStart) {
        boundPhase(
                Method.L1,
                true,
                () -> instance.side().areContradictory() || !eachClassHasAType() || !Loading.pinsFit(instance, budget)
                        ? Incumbent.INFINITE
                        : SideBounds.byTotals(instance, binsOfFamily, budget));
        Method source = Method.REPAIR;
        Plan plan = budget.charge(source, () -> Greedy.complete(instance, Plan.empty(instance), budget));
        if (warmStart != null) {
            Plan warm = budget.charge(Method.WARM_START, () -> Greedy.completeGiven(instance, warmStart, budget));
            if (!plan.isBetterThan(warm)
                    && !(plan.cost() == warm.cost() && plan.isFeasible() && plan.moves() < warm.moves())) {
                plan = warm;
                source = Method.WARM_START;
            }
        }
        incumbent.offer(plan, source);
        return plan;
    }

    @Override
    public void improve(Plan start) {
        boolean usesAll = context.options().algorithm() == Algorithm.AUTO;
        phase(Method.CONSOLIDATION, usesAll && isWorthConsolidating(start), () -> consolidate(start));
        SideHeo heo = new SideHeo(context, Objects.requireNonNullElse(incumbent.best(), start));
        Shapes shapes = new Shapes(instance);
        phase(
                Method.FIRST_FIT,
                instance.families().count() > 1 || instance.classes().hasOptional(),
                () -> incumbent.offer(Greedy.firstFit(instance, Plan.empty(instance), budget), Method.FIRST_FIT));
        phase(
                Method.FAMILIES,
                usesAll && FamiliesAlone.appliesTo(instance, shapes),
                () -> packFamiliesAlone(shapes, heo));
        boundPhase(Method.PARTITION_LP, usesAll && PartitionLp.appliesTo(instance), () -> PartitionLp.bound(context));
        takeTurns(usesAll, shapes, heo);
    }

    private void takeTurns(boolean usesAll, Shapes shapes, SideHeo heo) {
        long headStart = Math.min(LONGEST_HEAD_START, HEAD_START_PER_CLASS * (instance.classCount() + 10));
        SideTurns turns = new SideTurns(context, heo, binsOfFamily, headStart);
        if (!movesCostLittle()) {
            turns.takeTurn();
        }
        phase(
                Method.RELAXATION,
                usesAll && WithoutSideRules.appliesTo(instance, shapes),
                () -> new WithoutSideRules(context, shapes, turns, SideBounds.forcedCosts(instance, binsOfFamily))
                        .run());
        while (true) {
            turns.takeTurn();
        }
    }

    /** The relaxation ignores moves, so it goes first only if they cost little beside the gap. */
    private boolean movesCostLittle() {
        return instance.holdings().totalCost() <= (incumbent.cost() - incumbent.bound()) / 4;
    }

    /** A further core runs HEO alone, and leaves the bounds to the job's own thread. */
    @Override
    public void assist(Plan start) {
        SideHeo heo = new SideHeo(context, start);
        while (budget.isOn(Method.HEO)) {
            heo.advance(LONGEST_HEAD_START);
        }
        throw noPhaseLeft();
    }

    /** Neighbouring classes often fit the same type, so the last one that did is tried first. */
    private boolean eachClassHasAType() {
        int type = 0;
        for (int item = 0; item < instance.classCount() && type >= 0; item++) {
            int each = item;
            budget.spend(10);
            if (!instance.classes().isOptional(item) && !takes(type, item)) {
                type = instance.rules().anyTypeFor(item, other -> takes(other, each), budget);
            }
        }
        return type >= 0;
    }

    private boolean takes(int type, int item) {

        return instance.stock(type) > 0
                && instance.rules().accepts(type, item)
                && instance.sizeAlone(item) <= instance.types().limit(0, type);
    }

    private boolean isWorthConsolidating(Plan start) {
        return start.patternCount() >= BINS_WORTH_CONSOLIDATING && Consolidation.mayGain(instance);
    }

    /** The pass over a very large plan may outlast the budget, so its plan is offered on the way too. */
    private void consolidate(Plan start) {
        Placement placement = Loading.of(instance, start, budget);
        if (placement.isFeasible()) {
            Consolidation consolidation = new Consolidation(placement, budget);
            for (boolean goesOn = true; goesOn; ) {
                goesOn = consolidation.advance(WORK_PER_ENTRY_OF_AN_OFFER * placement.entries());
                incumbent.offer(placement.toPlan(), Method.CONSOLIDATION);
            }
        }
    }

    private void packFamiliesAlone(Shapes shapes, SideHeo heo) {
        FamiliesAlone alone = new FamiliesAlone(context, shapes);
        Plan fullBins = alone.raise(binsOfFamily);
        incumbent.raiseBound(SideBounds.byTotals(instance, binsOfFamily, budget), Method.FAMILIES);
        if (instance.holdings().entryCount() == 0) {
            long work = Math.min(LONGEST_HEAD_START, HEAD_START_PER_CLASS * instance.classCount());
            heo.tryFrom(fullBins, Method.FAMILIES, work);
            Plan mixed = incumbent.best() == null ? alone.mixRemainders(fullBins) : null;
            if (mixed != null) {
                heo.tryFrom(mixed, Method.FAMILIES, work);
            }
        }
    }
}
