package io.heopack.engine.search;

import io.heopack.engine.bound.CliqueBound;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.control.Effort;
import io.heopack.engine.control.Turns;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.lp.LpSearch;
import io.heopack.engine.lp.RoughSearch;
import io.heopack.engine.model.Incumbent;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.Source;
import java.util.SplittableRandom;

/**
 * Shares the work on an instance that is not plain between HEO, the rough LP and the exact one. With each further class
 * in a bin, pricing gets harder and the LP's bound adds less, so HEO then gets most.
 */
final class RuleSearch {
    /** Work that HEO gets alone, for each class. Most easy problems end within it. */
    private static final long HEAD_START_PER_CLASS = 20_000;

    private static final int FEW_CLASSES_IN_A_BIN = 6;
    private static final double HEO_SHARE_WITH_FEW = 1.0 / 6;
    private static final double HEO_SHARE_WITH_MANY = 2;
    private static final int FIRST_DIVES = 3;

    private final Incumbent incumbent;
    private final Instance instance;
    private final HeoSearch heo;
    private final Effort effort;
    private final SplittableRandom random;

    RuleSearch(Incumbent incumbent, HeoSearch heo, Effort effort, SplittableRandom random) {
        this.incumbent = incumbent;
        this.heo = heo;
        this.effort = effort;
        this.random = random;
        instance = incumbent.instance();
    }

    /** Returns only if the instance is too large for every LP. */
    void run() {
        incumbent.raiseBound(RuleBounds.byEachResource(instance, true, effort), Source.DUAL_FEASIBLE);
        incumbent.raiseBound(CliqueBound.of(instance, effort), Source.CLIQUE);
        boolean exact = LpSearch.canHandle(instance.classCount(), instance.typeCount());
        if (!exact && !RoughSearch.canHandle(instance)) {
            return;
        }
        heo.advance(HEAD_START_PER_CLASS * instance.classCount());
        Turns heoTurns =
                new Turns(effort, hasFewClassesInABin() ? HEO_SHARE_WITH_FEW : HEO_SHARE_WITH_MANY, heo::advance);
        if (RoughSearch.canHandle(instance)) {
            runRoughFirst(heoTurns, exact);
        } else {
            new LpSearch(incumbent, heo, heoTurns::give, effort, random.split()).run();
        }
    }

    private void runRoughFirst(Turns heoTurns, boolean exact) {
        long started = effort.work();
        RoughSearch rough = new RoughSearch(incumbent, heo.plan(), effort, random.split(), heoTurns::give);
        long rootWork = effort.work() - started;
        for (int turn = 0; turn < FIRST_DIVES || !exact; turn++) {
            rough.diveIfWorthIt();
            rough.raiseBound(rough.isWorthDiving() ? rootWork / 4 : rootWork * 4);
            heo.advance(exact ? 0 : rootWork);
        }
        LpSearch.aimAtBound(incumbent, heo, heoTurns::give, effort, random.split());
        Turns dives = new Turns(effort, 1, work -> rough.diveIfWorthIt());
        LpSearch lp = new LpSearch(
                incumbent,
                heo,
                () -> {
                    dives.give();
                    heoTurns.give();
                },
                effort,
                random.split());
        lp.seed(rough.patterns());
        lp.run();
    }

    private boolean hasFewClassesInABin() {
        Plan plan = heo.plan();
        return !instance.cargo().restrictsSharing()
                || plan.patternCount() == 0
                || plan.entryCount() < FEW_CLASSES_IN_A_BIN * plan.patternCount();
    }
}
