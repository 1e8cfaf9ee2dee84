package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RelaxAndRepairTest {
    /** Without these, only the relaxation's own plans can improve on the first packing. */
    private static final Set<Method> OTHERS = EnumSet.of(
            Method.HEO, Method.CONSOLIDATION, Method.FIRST_FIT, Method.LP_ROUNDING, Method.DIVING, Method.BRANCHING);

    /** These sizes fill 300 bins exactly, and First Fit needs 350. */
    @Test
    void theBinsOfTheRelaxationAreSpreadOverTheZones() {
        Problem.Builder builder = Problem.builder();
        List.of("a", "b", "c")
                .forEach(zone ->
                        builder.addBinType(BinType.ofCapacity(10).withCost(1).inZone(zone)));
        builder.addItem(ItemRow.of(4, 300).withMaxPerZone(100))
                .addItem(ItemRow.of(3, 600).withMaxPerZone(200));
        List<String> sources = new ArrayList<>();

        Solution solution = new SolverRun(
                        builder.build(),
                        RandomProblems.untimed().maxIterations(100_000).build(),
                        Headway.NONE,
                        found -> sources.add(found.source()),
                        JobControl.NONE,
                        OTHERS)
                .solve()
                .solution();

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 300L);
        assertThat(sources).startsWith("repair", "relaxation");
    }
}
