package io.heopack.engine.search;

import io.heopack.engine.Algorithm;
import io.heopack.engine.bound.CliqueBound;
import io.heopack.engine.bound.ReachableCosts;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.coarse.CoarseSearch;
import io.heopack.engine.completion.BinCompletion;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.TightFill;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Phase;
import io.heopack.engine.control.WorkShare;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.lp.LagrangianSearch;
import io.heopack.engine.lp.LpSearch;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.SearchComponent;
import io.heopack.engine.model.SearchContext;
import io.heopack.engine.presolve.SureBins;
import io.heopack.engine.pricing.Pattern;
import java.util.ArrayList;
import java.util.List;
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

    private final Plan start;
    private final CostSearch search;
    private final boolean plain;
    private final boolean fitsTheLp;
    private final List<Pattern> seeds = new ArrayList<>();
    private @Nullable HeoSearch heo;
    private @Nullable WorkShare heoTurns;
    private @Nullable LagrangianSearch lagrangian;

    CostSchedule(SearchContext context, Plan start) {
        super(context);
        this.start = start;
        search = new CostSearch(context);
        plain = instance.isPlain();
        fitsTheLp = LpSearch.canHandle(instance.classCount(), instance.typeCount());
    }

    /** {@code mayDivide} is false when the search by groups hands the whole instance back. */
    void run(boolean mayDivide) {
        List<Phase> phases = new ArrayList<>();
        phases.add(new Phase(Method.FREE_BINS, search::hasOnlyFreeBins, () -> search.solveFreeBins(start)));
        phases.add(new Phase(
                Method.GROUPS,
                () -> mayDivide && GroupSearch.appliesTo(instance),
                () -> new GroupSearch(context, start).run()));
        if (context.options().algorithm() == Algorithm.HEO) {
            phases.add(new Phase(
                    Method.L2,
                    () -> !plain,
                    () -> incumbent.raiseBound(RuleBounds.byEachResource(instance, false, budget), Method.L2)));
        } else {
            phases.addAll(plain ? forOneSize() : underRules());
        }
        phases.add(Phase.always(Method.HEO, () -> heo().advance(Long.MAX_VALUE)));
        Phase.runAll(phases, budget);
    }

    private List<Phase> forOneSize() {
        TightInstance tight = new TightInstance(context);
        return List.of(
                new Phase(Method.SURE_BINS, () -> fitsTheLp && SureBins.applyTo(instance), this::takeOutSureBins),
                Phase.always(
                        Method.DUAL_FEASIBLE,
                        () -> incumbent.raiseBound(SimpleBounds.dualFeasible(instance, budget), Method.DUAL_FEASIBLE)),
                new Phase(
                        Method.REACHABLE_COSTS,
                        () -> instance.typeCount() > 1,
                        () -> incumbent.allowOnly(ReachableCosts.upTo(incumbent.cost(), instance, budget))),
                new Phase(Method.HEO, () -> fitsTheLp, this::giveHeoAHeadStart),
                new Phase(
                        Method.TIGHT_FILL,
                        () -> fitsTheLp && (instance.typeCount() > 1 || incumbent.isFarFromBound()),
                        this::fillTightly),
                new Phase(
                        Method.COMPLETION,
                        () -> fitsTheLp && tight.isTight() && BinCompletion.canHandle(instance),
                        tight::completeBins),
                new Phase(
                        Method.COARSE_LP,
                        () -> !fitsTheLp
                                || (instance.classCount() >= CLASSES_WORTH_BANDING && incumbent.isFarFromBound()),
                        () -> new CoarseSearch(context, heo())
                                .run(fitsTheLp ? instance.classCount() / 4 : CoarseSearch.MOST_BANDS)),
                new Phase(
                        Method.SHORT_PATTERNS,
                        () -> fitsTheLp && tight.isTight(),
                        () -> seeds.addAll(tight.shortPatterns())),
                new Phase(Method.LP, () -> fitsTheLp, this::branchAndPrice));
    }

    private List<Phase> underRules() {
        boolean fitsTheLagrangianLp = LagrangianSearch.canHandle(instance);
        return List.of(
                Phase.always(
                        Method.DUAL_FEASIBLE,
                        () -> incumbent.raiseBound(
                                RuleBounds.byEachResource(instance, true, budget), Method.DUAL_FEASIBLE)),
                Phase.always(
                        Method.CLIQUE, () -> incumbent.raiseBound(CliqueBound.of(instance, budget), Method.CLIQUE)),
                new Phase(Method.HEO, () -> fitsTheLp || fitsTheLagrangianLp, this::giveHeoAHeadStart),
                new Phase(Method.LAGRANGIAN_LP, () -> fitsTheLagrangianLp, this::solveLagrangianLp),
                new Phase(
                        Method.PATTERN_LISTING,
                        () -> fitsTheLp && fitsTheLagrangianLp,
                        () -> LpSearch.aimAtBound(context, heo(), heoTurns()::give)),
                new Phase(Method.LP, () -> fitsTheLp, this::branchAndPrice));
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
    }

    private void fillTightly() {
        Plan filled = TightFill.pack(instance, budget);
        incumbent.offer(filled, Method.TIGHT_FILL);
        heo().adopt(filled);
        giveHeoAHeadStart();
    }

    private void solveLagrangianLp() {
        lagrangian = new LagrangianSearch(context, heo().plan(), heoTurns()::give);
        lagrangian.run(heo(), !fitsTheLp);
    }

    /** HEO, and the dives of the Lagrangian LP if there is one, take turns with the exact LP. */
    private void branchAndPrice() {
        Runnable others = heoTurns()::give;
        LagrangianSearch diver = lagrangian;
        if (diver != null) {
            seeds.addAll(diver.patterns());
            WorkShare dives = new WorkShare(budget, () -> 1, work -> diver.diveIfWorthIt());
            others = () -> {
                dives.give();
                heoTurns().give();
            };
        }
        new LpSearch(context, heo(), others).run(seeds);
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
