package io.heopack.engine.heo.overload;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.Direct;
import io.heopack.engine.GeneratedClusters;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.engine.construct.WorstFit;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.control.Stop;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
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
        Plan start = WorstFit.complete(job.instance, Plan.empty(job.instance), job.budget);
        Walk walk = OverloadWalk.maker(job.context).apply(Loading.of(job.instance, start, job.budget));

        Stop.catching(job.incumbent, () -> walk.advance(1_000_000));

        assertThat(walk.cost()).isLessThanOrEqualTo(start.isFeasible() ? start.cost() : Incumbent.INFINITE);
        assertThat(job.incumbent.cost()).isIn(walk.cost(), Incumbent.INFINITE);
    }

    @Test
    void servicesWithReplicasOnManyTypesEndNearTheirBound() {
        Solution solution = Solver.solve(
                GeneratedClusters.services(1, 200).build(),
                RandomProblems.untimed().maxIterations(60_000).build());

        assertThat(solution.gap()).isLessThan(0.03);
    }
}
