package io.heopack.engine.side.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.side.Families;
import io.heopack.engine.search.Search;
import io.heopack.engine.side.heo.SideHeo;
import io.heopack.engine.side.lp.PartitionLp;
import io.heopack.engine.side.placement.CheaperBins;
import io.heopack.engine.side.placement.Consolidation;
import io.heopack.engine.side.placement.FirstFit;
import io.heopack.engine.side.placement.Loading;
import io.heopack.engine.side.placement.Placement;
import io.heopack.engine.side.placement.Volumes;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search for the least cost under side rules, in the order of docs/engine.md.  */
public final class SideCostSearch extends SearchComponent implements Search {
    private static final long HEAD_START_PER_CLASS = 10_000;
    private static final long LONGEST_HEAD_START = 50_000_000;

    /** Among fewer bins, HEO empties them nearly as fast, and with fewer moves. */
    private static final int BINS_WORTH_CONSOLIDATING = 50;

    private static final long WORK_PER_ENTRY_OF_AN_OFFER = 200;

    private final Volumes volumes;
    private final long[] binsOfFamily;

    public SideCostSearch(SearchContext context) {
        super(context);
        volumes = new Volumes(instance);
        binsOfFamily = FamilyBounds.bins(instance);
    }

    /** The plan that it returns may lack pieces. */
    @Override
    public Plan construct(@Nullable Plan warmStart) {
        boundPhase(
                Method.L1,
                true,
                () -> instance.side().areContradictory() || !eachClassHasAType()
                        ? Incumbent.INFINITE
                        : SideBounds.byTotals(instance, binsOfFamily, budget));
        Placement placement = budget.charge(Method.REPAIR, () -> repair(null, true));
        Method source = Method.REPAIR;
        if (warmStart != null) {
            // Completing a whole plan can only add optional pieces, which may cost more than they save.
            Placement warm =
                    budget.charge(Method.WARM_START, () -> better(withBins(warmStart), repair(warmStart, true)));
            placement = better(warm, placement);
            source = placement.equals(warm) ? Method.WARM_START : source;
        }
        Plan plan = offer(placement, source);
        if (IntStream.range(0, instance.classCount()).allMatch(instance.classes()::isOptional)) {
            // To pack nothing may be cheapest, and an empty warm start cannot say so.
            offer(withBins(null), Method.REPAIR);
        }
        return plan;
    }

    @Override
    public void improve(Plan start) {
        boolean usesAll = context.options().algorithm() == Algorithm.AUTO;
        phase(Method.CONSOLIDATION, usesAll && isWorthConsolidating(start), () -> consolidate(start));
        SideHeo heo = new SideHeo(context, volumes, Objects.requireNonNullElse(incumbent.best(), start));
        Shapes shapes = new Shapes(instance);
        phase(
                Method.FIRST_FIT,
                instance.side().families().count() > 1 || instance.classes().hasOptional(),
                () -> offer(repair(null, false), Method.FIRST_FIT));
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
        return instance.side().holdings().totalCost() <= (incumbent.cost() - incumbent.bound()) / 4;
    }

    /** A further core runs HEO alone, and leaves the bounds to the job's own thread. */
    @Override
    public void assist(Plan start) {
        SideHeo heo = new SideHeo(context, volumes, start);
        while (budget.isOn(Method.HEO)) {
            heo.advance(LONGEST_HEAD_START);
        }
        throw noPhaseLeft();
    }

    /** The pins, then the given bins, then what is held, and then First Fit for the rest, in the cheapest types that will do. */
    Placement repair(@Nullable Plan given, boolean byFamily) {
        Placement placement = load(given);
        FirstFit.complete(placement, byFamily, budget);
        CheaperBins.apply(placement, budget);
        return placement;
    }

    Placement load(@Nullable Plan given) {
        Placement placement = withBins(given);
        new Loading(placement, budget).addHeldPieces();
        return placement;
    }

    private Placement withBins(@Nullable Plan given) {
        Placement placement = new Placement(instance, volumes);
        Loading loading = new Loading(placement, budget);
        if (!loading.addPins()) {
            incumbent.raiseBound(Incumbent.INFINITE, Method.L1);
        }
        if (given != null) {
            loading.addBins(given);
        }
        return placement;
    }

    /** The first of two that are equally good. Of two that are no plans, the one that lacks fewer classes. */
    private static Placement better(Placement first, Placement second) {
        Comparator<Placement> order = Comparator.<Placement, Boolean>comparing(each -> !each.isFeasible())
                .thenComparingInt(each -> each.missing().size())
                .thenComparingLong(Placement::cost)
                .thenComparingLong(Placement::moves);
        return order.compare(first, second) <= 0 ? first : second;
    }

    Plan offer(Placement placement, Method source) {
        Plan plan = placement.toPlan();
        if (placement.isFeasible()) {
            incumbent.offer(plan, source);
        }
        return plan;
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
        Families families = instance.side().families();
        return instance.stock(type) > 0
                && instance.rules().accepts(type, item)
                && instance.weight(item) + families.setupSize(families.of(item)) <= instance.capacity(type);
    }

    private boolean isWorthConsolidating(Plan start) {
        return start.patternCount() >= BINS_WORTH_CONSOLIDATING && Consolidation.mayGain(instance);
    }

    /** The pass over a very large plan may outlast the budget, so its plan is offered on the way too. */
    private void consolidate(Plan start) {
        Placement placement = withBins(start);
        if (placement.isFeasible()) {
            Consolidation consolidation = new Consolidation(placement, budget);
            for (boolean goesOn = true; goesOn; ) {
                goesOn = consolidation.advance(WORK_PER_ENTRY_OF_AN_OFFER * placement.entries());
                offer(placement, Method.CONSOLIDATION);
            }
        }
    }

    private void packFamiliesAlone(Shapes shapes, SideHeo heo) {
        FamiliesAlone alone = new FamiliesAlone(context, shapes);
        Plan fullBins = alone.raise(binsOfFamily, volumes);
        incumbent.raiseBound(SideBounds.byTotals(instance, binsOfFamily, budget), Method.FAMILIES);
        if (instance.side().holdings().entryCount() == 0) {
            long work = Math.min(LONGEST_HEAD_START, HEAD_START_PER_CLASS * instance.classCount());
            heo.tryFrom(fullBins, Method.FAMILIES, work);
            Plan mixed = incumbent.best() == null ? alone.mixRemainders(fullBins) : null;
            if (mixed != null) {
                heo.tryFrom(mixed, Method.FAMILIES, work);
            }
        }
    }
}
