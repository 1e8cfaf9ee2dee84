package io.heopack.engine.heo.overload;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.Direct;
import io.heopack.engine.GeneratedClusters;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.engine.construct.WorstFit;
import io.heopack.engine.model.Plan;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OverloadWalkTest {
    @Property(tries = 3_000, seed = "65")
    void itsPlansKeepEveryRuleAndNeverGetWorse(@ForAll long seed) {
        Direct job = Direct.mixed(seed, 60, 5);
        if (job == null) {
            return;
        }
        Plan best = WorstFit.complete(job.instance, Plan.empty(job.instance), job.budget);
        OverloadWalk walk = new OverloadWalk(job.context);
        walk.load(best);

        for (long until = job.budget.work() + 1_000_000; job.budget.work() < until; ) {
            Plan next = walk.improve(best);
            assertThat(best.isBetterThan(next)).isFalse();
            job.check(next);
            best = next;
        }
    }

    @Test
    void servicesWithReplicasOnManyTypesEndNearTheirBound() {
        Solution solution = Solver.solve(
                GeneratedClusters.services(1, 200).build(),
                RandomProblems.untimed().maxIterations(60_000).build());

        assertThat(solution.gap()).isLessThan(0.03);
    }
}
