package io.heopack.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Small jobs never reach the Lagrangian LP in a full run, so it is driven directly. */
class LagrangianSearchTest {
    @Property(tries = 2_000, seed = "15")
    void itsBoundsHoldAndItsDivesKeepEveryRule(@ForAll long seed) {
        Problem problem = MixedProblems.smallByCost(seed).build();
        long optimum = BruteForce.optimum(problem);
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = new RowClasses(problem, budget);
        Instance instance = classes.instance();
        Incumbent incumbent = new Incumbent(
                instance,
                0,
                (kind, plan, bound, by) ->
                        assertThat(classes.packingOf(plan).cost()).isGreaterThanOrEqualTo(optimum));

        incumbent.runUntilClosed(budget, 20_000_000, () -> {
            incumbent.offer(Greedy.complete(instance, Plan.empty(instance), budget), Method.BEST_FIT);
            if (instance.pieces() > 0) {
                new LagrangianSearch(new SearchContext(
                                incumbent, RandomProblems.untimed().build(), budget, new SplittableRandom(seed)))
                        .advance(1_000_000);
            }
        });

        assertThat(instance.units().outerCost(incumbent.bound())).isLessThanOrEqualTo(optimum);
    }

    @Test
    void aDiveFindsTripletsThatGreedyMethodsMiss() {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Instance instance = new RowClasses(RandomProblems.triplets(1, 40, 1_000), budget).instance();
        Incumbent incumbent = new Incumbent(instance, 0, (kind, plan, bound, by) -> {});
        Plan start = Greedy.complete(instance, Plan.empty(instance), budget);

        incumbent.runUntilClosed(budget, Long.MAX_VALUE, () -> {
            incumbent.offer(start, Method.BEST_FIT);
            new LagrangianSearch(new SearchContext(
                            incumbent, RandomProblems.untimed().build(), budget, new SplittableRandom(1)))
                    .advance(1_000_000_000);
        });

        assertThat(start.cost()).isGreaterThan(42);
        assertThat(List.of(incumbent.bound(), incumbent.cost())).containsOnly(40L);
    }
}
