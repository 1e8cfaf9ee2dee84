package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharedStockTest {
    private static final int GROUPS = 10;

    /**
     * A cheap bin is full only with a 6 and a 3. Each group has the pieces to fill ten of them, so one that takes more wastes room, and
     * leaves another group short.
     */
    @Test
    void groupsThatWantTheSameCheapBinsEachGetTheirShare() {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(9).withCost(1).withStock(10L * GROUPS))
                .addBinType(BinType.ofCapacity(12).withCost(20));
        for (int group = 0; group < GROUPS; group++) {
            builder.addItem(ItemRow.of(6, 40).inGroup("g" + group))
                    .addItem(ItemRow.of(3, 10).inGroup("g" + group));
        }
        List<Improvement> heard = new ArrayList<>();

        Explanation run =
                Solver.explain(builder.build(), RandomProblems.untimed().build(), heard::add, JobControl.NONE);

        assertThat(run.solution().packing().cost()).isEqualTo(GROUPS * (10 + 15 * 20));
        assertThat(run.solution().status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(run.methods())
                .filteredOn(method -> method.costSaved() > 0)
                .extracting(Explanation.Method::name)
                .containsExactly("shared-stock");
        assertThat(heard).extracting(Improvement::source).contains("groups").doesNotContain("shared-stock");
    }
}
