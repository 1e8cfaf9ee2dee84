package io.heopack.engine.heo.overload;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.GeneratedClusters;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import org.junit.jupiter.api.Test;

class OverloadWalkTest {

    @Test
    void servicesWithReplicasOnManyTypesEndNearTheirBound() {
        Solution solution = Solver.solve(
                GeneratedClusters.services(1, 200).build(),
                RandomProblems.untimed().maxIterations(60_000).build());

        assertThat(solution.gap()).isLessThan(0.03);
    }
}
