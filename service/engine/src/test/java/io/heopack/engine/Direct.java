package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.rule.StuckPieces;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A problem's instance with a context, for tests that drive one method directly. Small jobs never reach most of them in a full run. */
public final class Direct {
    public final Problem problem;
    public final Instance instance;
    public final WorkBudget budget;
    public final Incumbent incumbent;
    public final SearchContext context;
    private final RowClasses classes;

    /** Every plan that the incumbent takes is checked. */
    public Direct(Problem problem, long seed) {
        this.problem = problem;
        SolveOptions options = RandomProblems.untimed().build();
        budget = new WorkBudget(options, JobControl.NONE);
        classes = RowClasses.forLeastCost(problem, StuckPieces.none(problem), null, budget);
        instance = classes.instance();
        incumbent = new Incumbent(instance, 0, (kind, plan, bound, by) -> check(plan));
        context = new SearchContext(incumbent, options, budget, new SplittableRandom(seed));
    }

    /** A mixed problem for the least cost with up to that many pieces, or null if the seed gives a balance or nothing to pack. */
    public static Direct mixed(long seed, int pieces, int quantities) {
        Direct direct = new Direct(MixedProblems.sized(seed, pieces, quantities).build(), seed);
        return direct.problem.objective() == Objective.BALANCE || direct.instance.pieces() == 0 ? null : direct;
    }

    public Plan greedy() {
        return Greedy.complete(instance, Plan.empty(instance), budget);
    }

    /** Asserts that the plan has all pieces that must be packed and, if it keeps to the stock, that it passes the final check. */
    public void check(Plan plan) {
        long[] left = plan.unpacked(instance);
        IntStream.range(0, left.length)
                .forEach(item -> assertThat(left[item])
                        .isBetween(0L, instance.classes().isOptional(item) ? instance.demand(item) : 0));
        if (plan.overStock() == 0) {
            assertThat(classes.packingOf(plan).cost())
                    .isEqualTo(instance.units().outerCost(plan.cost()));
        }
    }
}
