package io.heopack.engine.pooled;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.VectorFill;
import io.heopack.engine.construct.WorstFit;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkShare;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.SearchComponent;
import io.heopack.engine.model.SearchContext;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Builds plans for large jobs under rules. The totals or the {@link PooledLp} say which bins to open, and what to put into each type. */
public final class PooledSearch extends SearchComponent {
    /** With fewer pieces, the exact methods need no help. */
    private static final int FEWEST_PIECES = 100;

    /** The LP has some coefficients for each pool in each type, and its bound takes a step for each class in each type. */
    private static final int MOST_COEFFICIENTS = 200_000;

    private static final long MOST_PAIRS = 20_000_000;
    private static final int MOST_PASSES = 4;
    private static final int STEPS_FOR_A_GUIDE = 400;
    private static final int STEPS_A_ROUND = 200;
    private static final int LEAST_IDLE_ROUNDS = 10;
    private static final int MOST_ROUNDS = 100;
    private static final double SOLVED = 1e-7;
    private static final double HEO_SHARE = 4;

    /** The first tight fill may work this long for each entry of a bin, and each further one two to the power of this as long. */
    private static final long FILL_WORK_PER_ENTRY = 2_400;

    private static final int FILL_DOUBLINGS = 2;

    private final HeoSearch heo;

    public PooledSearch(SearchContext context, HeoSearch heo) {
        super(context);
        this.heo = heo;
    }

    public static boolean appliesTo(Instance instance) {
        return instance.pieces() >= FEWEST_PIECES && (long) instance.classCount() * instance.typeCount() <= MOST_PAIRS;
    }

    /** Opens as many bins as the totals say. With one type it then opens more, while that leaves fewer to be added. */
    public void dealToOpenBins() {
        Plan plan = WorstFit.complete(instance, Plan.empty(instance), budget);
        offer(plan, Method.WORST_FIT);
        if (instance.typeCount() > 1
                || instance.classes().hasGroups()
                || instance.classes().hasOptional()) {
            return;
        }
        long opened = incumbent.bound() / Math.max(1, instance.cost(0));
        for (int pass = 1; pass < MOST_PASSES && plan.equals(heo.plan()) && opened + 1 < plan.binCount(); pass++) {
            opened += (plan.binCount() - opened) / 2;
            plan = WorstFit.pack(instance, new long[] {opened}, (item, type) -> 0, budget);
            offer(plan, Method.WORST_FIT);
        }
    }

    public void fitFirst() {
        offer(Greedy.firstFit(instance, Plan.empty(instance), budget), Method.FIRST_FIT);
    }

    /** For one type. While a pass of {@link VectorFill} beats HEO, the next one gets more work. */
    public void fillTightly(int firstPass) {
        for (int pass = firstPass; pass < MOST_PASSES; pass++) {
            long started = budget.work();
            Plan plan = fillTightly((item, type) -> instance.demand(item), pass);
            offer(plan, Method.TIGHT_FILL);
            if (!plan.equals(heo.plan())) {
                return;
            }
            heo.advance((budget.work() - started) / 2);
        }
    }

    /** For several types. A rough solution of the LP gives a plan, and HEO works on that while the LP is solved for its bound. */
    public void followTheLp() {
        int most =
                MOST_COEFFICIENTS / instance.typeCount() / (instance.classes().resources() + 4);
        ClassPools pools = ClassPools.of(instance, instance.classCount() <= most ? most : most / 2, budget);
        if (pools == null) {
            return;
        }
        PooledLp lp = new PooledLp(instance, pools, budget);
        lp.iterate(instance.classes().hasGroups() ? STEPS_A_ROUND : STEPS_FOR_A_GUIDE);
        incumbent.raiseBound(PooledBound.of(instance, lp, budget), Method.POOLED_LP);
        phase(Method.WORST_FIT, !instance.classes().hasGroups(), () -> offerToHeo(deal(lp)));
        phase(
                Method.TIGHT_FILL,
                VectorFill.appliesTo(instance),
                () -> offer(fillTightly(new TypeQuotas(instance, lp), 0), Method.TIGHT_FILL));
        WorkShare heoTurns = new WorkShare(budget, () -> HEO_SHARE, heo::advance);
        for (int round = 0, lastGain = 0;
                round < 2 * lastGain + LEAST_IDLE_ROUNDS && round < MOST_ROUNDS && lp.residual() > SOLVED;
                round++) {
            lp.iterate(STEPS_A_ROUND);
            long bound = PooledBound.of(instance, lp, budget);
            lastGain = bound > incumbent.bound() ? round : lastGain;
            incumbent.raiseBound(bound, Method.POOLED_LP);
            heoTurns.give();
        }
    }

    private void offerToHeo(Plan dealt) {
        offer(dealt, Method.WORST_FIT);
        budget.run(Method.HEO, () -> heo.tryFrom(dealt));
    }

    private Plan deal(PooledLp lp) {
        long[] counts = IntStream.range(0, instance.typeCount())
                .mapToLong(type -> Math.min(instance.stock(type), Math.round(lp.bins(type))))
                .toArray();
        return WorstFit.pack(instance, counts, new TypeQuotas(instance, lp), budget);
    }

    private Plan fillTightly(WorstFit.Quotas quotas, int pass) {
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
        Plan known = heo.plan();
        long workPerBin = (FILL_WORK_PER_ENTRY * known.entryCount() / Math.max(1, known.patternCount()))
                << (FILL_DOUBLINGS * pass);
        PlanBuilder plan = new PlanBuilder(instance, known.patternCount());
        piecesByType.forEach((type, pieces) -> VectorFill.pack(context, type, pieces, workPerBin, plan));
        Plan filled = plan.build();
        boolean isComplete = Arrays.stream(filled.unpacked(instance)).allMatch(left -> left == 0);
        return isComplete ? Greedy.inCheaperTypes(instance, filled, budget) : Greedy.complete(instance, filled, budget);
    }

    private void offer(Plan plan, Method by) {
        incumbent.offer(plan, by);
        heo.adopt(plan);
    }
}
