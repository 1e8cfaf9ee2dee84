package io.heopack.engine.construct;

import io.heopack.engine.Solution;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.placement.Consolidation;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Builds further plans for a large job under rules, each in one go, and offers them. */
public final class FurtherPlans extends SearchComponent {
    /** With fewer pieces, the exact methods need no help. */
    private static final int FEWEST_PIECES = 100;

    /** Worst Fit takes a step for each class in each type. */
    private static final long MOST_PAIRS = 20_000_000;

    private static final int MOST_PASSES = 4;

    /** The first tight fill may work this long for each entry of a bin, and each further one two to the power of this as long. */
    private static final long FILL_WORK_PER_ENTRY = 2_400;

    private static final int FILL_DOUBLINGS = 2;

    /** Among more classes of many different sizes, a tight fill is far better than First Fit and needs the time. */
    private static final int MOST_CLASSES_FOR_FIRST_FIT = 50_000;

    private static final double GAP_WORTH_FIRST_FIT = 0.005;

    /** Among fewer bins, HEO empties them nearly as fast, and with fewer moves. */
    private static final int BINS_WORTH_CONSOLIDATING = 50;

    private static final long WORK_PER_ENTRY_OF_AN_OFFER = 200;

    public FurtherPlans(SearchContext context) {
        super(context);
    }

    public static boolean applyTo(Instance instance) {
        return !instance.isPlain()
                && !Greedy.needsAPlacement(instance)
                && instance.pieces() >= FEWEST_PIECES
                && (long) instance.classCount() * instance.typeCount() <= MOST_PAIRS;
    }

    /** Whether there is one type, and so many different pieces that a tight fill needs no guide. */
    public static boolean areVaried(Instance instance) {
        return instance.typeCount() == 1 && VectorFill.appliesTo(instance);
    }

    public boolean mayGainByWorstFit() {
        boolean keepsPiecesApart = instance.classes().hasLimitsPerBin()
                || !instance.classes().conflicts().isEmpty();
        return applyTo(instance) && !Greedy.isRoomy(instance) && (keepsPiecesApart || !areVaried(instance));
    }

    /** Opens as many bins as the totals say. With one type it then opens more, while that leaves fewer to be added. */
    public void fitWorst() {
        Plan plan = WorstFit.complete(instance, Plan.empty(instance), budget);
        incumbent.offer(plan, Method.WORST_FIT);
        if (instance.typeCount() > 1
                || instance.classes().hasGroups()
                || instance.classes().hasOptional()) {
            return;
        }
        long opened = incumbent.bound() / Math.max(1, instance.cost(0));
        for (int pass = 1;
                pass < MOST_PASSES && plan.equals(incumbent.start()) && opened + 1 < plan.binCount();
                pass++) {
            opened += (plan.binCount() - opened) / 2;
            plan = WorstFit.pack(instance, new long[] {opened}, (item, type) -> 0, budget);
            incumbent.offer(plan, Method.WORST_FIT);
        }
    }

    /** In a placement, the first packing was by First Fit too, but family by family and with the optional pieces by their worth. */
    public boolean mayGainByFirstFit() {
        if (Greedy.needsAPlacement(instance)) {
            return instance.families().count() > 1 || instance.classes().hasOptional();
        }
        return applyTo(instance)
                && !Greedy.isRoomy(instance)
                && Solution.gap(incumbent.cost(), incumbent.bound()) > GAP_WORTH_FIRST_FIT
                && (instance.classCount() <= MOST_CLASSES_FOR_FIRST_FIT || !areVaried(instance));
    }

    public void fitFirst() {
        incumbent.offer(Greedy.firstFit(instance, Plan.empty(instance), budget), Method.FIRST_FIT);
    }

    public boolean mayGainByConsolidating() {
        return incumbent.start().isFeasible()
                && incumbent.start().patternCount() >= BINS_WORTH_CONSOLIDATING
                && Consolidation.mayGain(instance);
    }

    /** The pass over a very large plan may outlast the budget, so its plan is offered on the way too. */
    public void consolidate() {
        Placement placement = Loading.of(instance, incumbent.start(), budget);
        Consolidation consolidation = new Consolidation(placement, budget);
        for (boolean goesOn = true; goesOn; ) {
            goesOn = consolidation.advance(WORK_PER_ENTRY_OF_AN_OFFER * placement.entries());
            incumbent.offer(placement.toPlan(), Method.CONSOLIDATION);
        }
    }

    /** For one type. While a pass of {@link VectorFill} is the best plan, the next one gets more work. */
    public void fillInPasses() {
        boolean gains = true;
        for (int pass = 0; gains && pass < MOST_PASSES; pass++) {
            gains = fillTightly((item, type) -> instance.demand(item), pass);
        }
    }

    /** Fills each type from its quota of the pieces. A later pass has more work. Returns whether that gave the best plan. */
    public boolean fillTightly(WorstFit.Quotas quotas, int pass) {
        Map<Integer, long[]> piecesByType = new TreeMap<>();
        for (int item = 0; item < instance.classCount(); item++) {
            for (int type = 0; type < instance.typeCount(); type++) {
                if (quotas.of(item, type) > 0) {
                    piecesByType.computeIfAbsent(type, unused -> new long[instance.classCount()])[item] =
                            quotas.of(item, type);
                }
            }
            budget.spend(20L * instance.typeCount());
        }
        Plan known = incumbent.start();
        long workPerBin = (FILL_WORK_PER_ENTRY * known.entryCount() / Math.max(1, known.patternCount()))
                << (FILL_DOUBLINGS * pass);
        PlanBuilder plan = new PlanBuilder(instance, known.patternCount());
        piecesByType.forEach((type, pieces) -> VectorFill.pack(context, type, pieces, workPerBin, plan));
        Plan filled = plan.build();
        boolean isComplete = Arrays.stream(filled.unpacked(instance)).allMatch(left -> left == 0);
        Plan whole = isComplete
                ? Greedy.inCheaperTypes(instance, filled, budget)
                : Greedy.complete(instance, filled, budget);
        incumbent.offer(whole, Method.TIGHT_FILL);
        return whole.equals(incumbent.start());
    }
}
