package io.heopack.engine;

import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.construct.BestFit;
import io.heopack.engine.control.Effort;
import io.heopack.engine.control.Stop;
import io.heopack.engine.heo.HeoSearch;
import io.heopack.engine.lp.LpSearch;
import io.heopack.engine.model.Incumbent;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.RowClasses;
import io.heopack.engine.model.Source;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One call of the solver: decides which method runs when. */
final class Run {
    /** Work that HEO gets alone, for each item class, before the LP starts. Most easy problems end within it. */
    private static final long HEO_HEAD_START_PER_CLASS = 4_000;

    private final Problem problem;
    private final SolveOptions options;
    private final Effort effort;
    private final Instance instance;
    private final Incumbent incumbent;
    private final SplittableRandom random;

    Run(Problem problem, SolveOptions options, Consumer<Improvement> listener, JobControl control) {
        this.problem = problem;
        this.options = options;
        effort = new Effort(options, control);
        RowClasses classes = new RowClasses(problem, effort);
        instance = classes.instance();
        incumbent = new Incumbent(classes, effort, options.targetGap(), listener);
        random = new SplittableRandom(options.seed());
    }

    Solution solve() {
        try {
            Plan start = construct();
            effort.allowStopping();
            search(start);
        } catch (Stop stop) {
            return finish(stop.reason());
        }
        throw new IllegalStateException("The search returned, though only a stop condition ends it.");
    }

    /** Builds the first plan, which exceeds the stock if no greedy plan fits it. */
    private Plan construct() {
        incumbent.raiseBound(SimpleBounds.bySizeAndCount(instance), Source.L1);
        incumbent.raiseBound(SimpleBounds.martelloToth(instance), Source.L2);
        Plan plan = BestFit.complete(instance, Plan.empty(instance), effort);
        Source source = Source.BEST_FIT;
        if (!problem.initialSolution().isEmpty()) {
            Plan warm = BestFit.complete(instance, incumbent.classes().planOf(problem.initialSolution()), effort);
            if (!plan.isBetterThan(warm)) {
                plan = warm;
                source = Source.WARM_START;
            }
        }
        incumbent.offer(plan, source);
        return plan;
    }

    private void search(Plan start) {
        HeoSearch heo = new HeoSearch(incumbent, start, options, effort, random.split());
        if (options.algorithm() == Algorithm.AUTO) {
            incumbent.raiseBound(SimpleBounds.dualFeasible(instance, effort), Source.DUAL_FEASIBLE);
            if (LpSearch.canHandle(instance)) {
                heo.advance(HEO_HEAD_START_PER_CLASS * instance.classCount());
                new LpSearch(incumbent, heo, effort, random.split()).run();
            }
        }
        heo.advance(Long.MAX_VALUE);
    }

    private Solution finish(StopReason reason) {
        Packing packing = incumbent.packing();
        boolean proven = reason == StopReason.PROVEN;
        Solution.Status status;
        String shortage = "";
        if (packing != null) {
            status = proven ? Solution.Status.OPTIMAL : Solution.Status.FEASIBLE;
        } else {
            status = proven ? Solution.Status.INFEASIBLE : Solution.Status.NO_SOLUTION;
            shortage = Shortage.describe(problem, proven);
        }
        long bound = status == Solution.Status.INFEASIBLE ? 0 : incumbent.bound() * instance.costUnit();
        return new Solution(
                status, reason, packing, bound, effort.iterations(), effort.elapsed(), incumbent.source(), shortage);
    }
}
