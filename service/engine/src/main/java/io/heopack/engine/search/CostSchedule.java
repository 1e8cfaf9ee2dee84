package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.Solution;
import io.heopack.engine.bound.CliqueBound;
import io.heopack.engine.bound.ItemLimitBound;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.coarse.CoarseSearch;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.SureBins;
import io.heopack.engine.construct.TightFill;
import io.heopack.engine.construct.VectorFill;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkShare;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.heo.Restarts;
import io.heopack.engine.knapsack.SubsetSumSearch;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.lp.LagrangianSearch;
import io.heopack.engine.lp.PatternListing;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pooled.PooledSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The phases that follow the first packing, in the order of docs/engine.md. A proof ends the search in any of them. */
final class CostSchedule extends SearchComponent {
    /** HEO works alone for this long for each class before an LP starts. Most easy problems end within that. */
    private static final long PLAIN_HEAD_START = 4_000;

    private static final long HEAD_START_UNDER_RULES = 20_000;

    /** With more classes the whole LP takes seconds, so a coarse one goes first. */
    private static final int CLASSES_WORTH_BANDING = 384;

    /** Sure bins are taken out if they are at least one in this many of all bins. */
    private static final int SURE_BINS_WORTH_IT = 20;

    /** Among more classes of many different sizes, a tight fill is far better than First Fit and needs the time. */
    private static final int MOST_CLASSES_FOR_FIRST_FIT = 50_000;

    private static final double GAP_WORTH_FIRST_FIT = 0.005;

    private static final long SUBSET_SUM_HEAD_START = 5_000;
    private static final double SUBSET_SUM_SHARE = 2;
    private static final double SUBSET_SUM_SHARE_WHEN_NEARLY_EXACT = 6;

    private final Plan start;
    private final CostSearch search;
    private final boolean plain;
    private final boolean fitsTheLp;

    /** The methods besides HEO that take turns with an LP. */
    private final List<WorkShare> turns = new ArrayList<>();

    private @Nullable HeoSearch heo;
    private @Nullable WorkShare heoTurns;
    private @Nullable LagrangianSearch lagrangian;

    CostSchedule(SearchContext context, Plan start) {
        super(context);
        this.start = start;
        search = new CostSearch(context);
        plain = instance.isPlain();
        fitsTheLp = BranchAndPrice.canHandle(instance);
    }

    /** {@code mayDivide} is false when the search by groups hands the whole instance back. */
    void run(boolean mayDivide) {
        phase(Method.FREE_BINS, search.hasOnlyFreeBins(), () -> search.solveFreeBins(start));
        phase(Method.GROUPS, mayDivide && GroupSearch.appliesTo(instance), () -> new GroupSearch(context, start).run());
        if (context.options().algorithm() == Algorithm.HEO) {
            boundPhase(Method.L2, !plain, () -> RuleBounds.byEachResource(instance, false, budget));
        } else if (plain) {
            runForOneSize();
        } else {
            runUnderRules();
        }
        heo().advance(Long.MAX_VALUE);
        throw noPhaseLeft();
    }

    /**
     * What a further core does. Where HEO finds the plans it runs HEO alone, and leaves the bounds to the job's own thread. Elsewhere luck
     * decides the time of dives too, so it runs the whole schedule with other random numbers.
     */
    void assist() {
        if (GroupSearch.appliesTo(instance) || search.hasOnlyFreeBins() || (fitsTheLp && !heo().usesOverloads())) {
            run(true);
        }

        phase(
                Method.TIGHT_FILL,
                Restarts.appliesTo(instance) && isVaried() && context.options().algorithm() == Algorithm.AUTO,
                () -> restarts().fillTightly(1));
        heo().advance(Long.MAX_VALUE);
        throw noPhaseLeft();
    }

    private void runForOneSize() {
        TightInstance tight = new TightInstance(context);
        boolean severalTypes = instance.typeCount() > 1;
        boolean manyClasses = instance.classCount() >= CLASSES_WORTH_BANDING;
        phase(Method.SURE_BINS, fitsTheLp && SureBins.applyTo(instance), this::takeOutSureBins);
        boundPhase(Method.DUAL_FEASIBLE, true, () -> SimpleBounds.dualFeasible(instance, budget));
        boundPhase(Method.ITEM_LIMIT, instance.itemLimitBinds(), () -> ItemLimitBound.of(instance, budget));
        phase(Method.HEO, fitsTheLp, this::giveHeoAHeadStart);
        phase(Method.TIGHT_FILL, fitsTheLp && (severalTypes || incumbent.isFarFromBound()), this::fillTightly);
        phase(Method.COMPLETION, fitsTheLp && tight.isTight(), tight::completeBins);
        phase(Method.COARSE_LP, !fitsTheLp || (manyClasses && incumbent.isFarFromBound()), this::solveCoarseLp);
        phase(Method.LP, fitsTheLp, this::branchAndPrice);
    }

    private void runUnderRules() {
        boolean fitsTheLagrangianLp = LagrangianSearch.canHandle(instance);
        boolean knapsacks = SubsetSumSearch.appliesTo(instance);
        boolean large = !knapsacks && Restarts.appliesTo(instance);
        boolean roomy = Greedy.isRoomy(instance);
        boolean severalTypes = instance.typeCount() > 1;
        boolean varied = isVaried();
        boundPhase(Method.DUAL_FEASIBLE, !varied, () -> RuleBounds.byEachResource(instance, true, budget));
        phase(Method.SUBSET_SUM, knapsacks, this::fillExactly);
        phase(
                Method.WORST_FIT,
                large && !roomy && (!varied || keepsPiecesApart()),
                () -> restarts().dealToOpenBins());
        phase(
                Method.FIRST_FIT,
                large && !roomy && mayGainByFirstFit(varied),
                () -> restarts().fitFirst());
        phase(Method.TIGHT_FILL, large && varied, () -> restarts().fillTightly(0));
        boundPhase(Method.DUAL_FEASIBLE, varied, () -> RuleBounds.byEachResource(instance, true, budget));
        phase(Method.POOLED_LP, large && severalTypes, () -> new PooledSearch(context, heo()).followTheLp());

        boundPhase(Method.CLIQUE, true, () -> CliqueBound.of(instance, budget));
        phase(Method.HEO, fitsTheLp || fitsTheLagrangianLp, this::giveHeoAHeadStart);
        phase(Method.LAGRANGIAN_LP, fitsTheLagrangianLp, this::solveLagrangianLp);
        phase(Method.PATTERN_LISTING, fitsTheLp && fitsTheLagrangianLp, this::listPatternsAtTheBound);
        phase(Method.LP, fitsTheLp, this::branchAndPrice);
    }

    /** Whether there is one type, and so many different pieces that a tight fill needs no guide. */
    private boolean isVaried() {
        return instance.typeCount() == 1 && VectorFill.appliesTo(instance);
    }

    private boolean mayGainByFirstFit(boolean varied) {
        return Solution.gap(incumbent.cost(), incumbent.bound()) > GAP_WORTH_FIRST_FIT
                && (!varied || instance.classCount() <= MOST_CLASSES_FOR_FIRST_FIT);
    }

    private boolean keepsPiecesApart() {
        return instance.classes().hasLimitsPerBin()
                || !instance.classes().conflicts().isEmpty();
    }

    /** The search goes on without them, unless they are few or that would lose a start that is better than a greedy one. */
    private void takeOutSureBins() {
        Plan sure = SureBins.of(instance, budget);
        if (sure.binCount() * SURE_BINS_WORTH_IT < start.binCount() || sure.overStock() > 0) {
            return;
        }
        Plan greedy = Greedy.complete(instance, sure, budget);
        incumbent.offer(greedy, Method.BEST_FIT);
        if (greedy.binCount() == sure.binCount()) {
            incumbent.raiseBound(sure.binCount(), Method.L2);
        } else if (greedy.cost() <= start.cost()) {
            search.solveRemainder(sure, incumbent.best() == null);
        }
    }

    private void giveHeoAHeadStart() {
        heo().advance((plain ? PLAIN_HEAD_START : HEAD_START_UNDER_RULES) * instance.classCount());
        if (heo().usesOverloads() && Restarts.appliesTo(instance)) {
            heo().advanceWhileGaining(HEAD_START_UNDER_RULES * instance.pieces());
        }
    }

    private void fillTightly() {
        Plan filled = TightFill.pack(instance, budget);
        incumbent.offer(filled, Method.TIGHT_FILL);
        heo().adopt(filled);
        giveHeoAHeadStart();
    }

    private void solveCoarseLp() {
        new CoarseSearch(context, heo()).run(fitsTheLp ? instance.classCount() / 4 : CoarseSearch.MOST_BANDS);
    }

    private void listPatternsAtTheBound() {
        PatternListing listing = new PatternListing(context);
        while (listing.advance(1_000_000)) {
            withTurns().run();
        }
    }

    private void solveLagrangianLp() {
        LagrangianSearch lp = new LagrangianSearch(context);
        lagrangian = lp;
        while (lp.advance(1_000_000) && (!fitsTheLp || lp.holdsBackLaterMethods())) {
            withTurns().run();
        }
    }

    /** HEO, and the dives of the Lagrangian LP if there is one, take turns with the exact LP. */
    private void branchAndPrice() {
        LagrangianSearch diver = lagrangian;
        if (diver != null) {
            turns.add(new WorkShare(
                    budget, () -> 1, work -> budget.run(Method.LAGRANGIAN_LP, () -> diver.advance(work))));
        }
        BranchAndPrice tree = new BranchAndPrice(context, diver == null ? List.of() : diver.patterns(), new long[0]);
        while (tree.advance(500_000)) {
            withTurns().run();
        }
    }

    /** It has a head start, and then takes turns with the LP. */
    private void fillExactly() {
        SubsetSumSearch subsetSums = new SubsetSumSearch(context);
        LongConsumer turn = work -> budget.run(Method.SUBSET_SUM, () -> subsetSums.advance(work));
        turn.accept(SUBSET_SUM_HEAD_START * instance.pieces() * instance.pieces());
        turns.add(new WorkShare(
                budget,
                () -> subsetSums.isNearlyExact() ? SUBSET_SUM_SHARE_WHEN_NEARLY_EXACT : SUBSET_SUM_SHARE,
                turn));
    }

    /** What an LP method runs between its rounds. It takes the turns as they are now, so that no method is given a turn within itself. */
    private Runnable withTurns() {
        List<WorkShare> shares =
                Stream.concat(turns.stream(), Stream.of(heoTurns())).toList();
        return () -> shares.forEach(WorkShare::give);
    }

    private Restarts restarts() {
        return new Restarts(context, heo());
    }

    private HeoSearch heo() {
        heo = heo != null ? heo : new HeoSearch(context, start);
        return heo;
    }

    private WorkShare heoTurns() {
        heoTurns = heoTurns != null ? heoTurns : heo().turns();
        return heoTurns;
    }
}
