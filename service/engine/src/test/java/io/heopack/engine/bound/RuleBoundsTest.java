package io.heopack.engine.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.BruteForce;
import io.heopack.engine.Direct;
import io.heopack.engine.ItemRow;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RuleBoundsTest {
    /** Three large pieces need two bins at 10. All pieces need four bins, and the other two cost at least 4 each. */
    @Test
    void eachLevelOfCostNeedsWholeBins() {
        Direct job = new Direct(
                Problem.builder()
                        .addBinType(BinType.ofCapacity(10).withCost(4).withTags("short"))
                        .addBinType(BinType.ofCapacity(10).withCost(10).withTags("short", "long"))
                        .addItem(ItemRow.of(4, 3).allowing("long"))
                        .addItem(ItemRow.of(1, 19).allowing("short"))
                        .build(),
                1);

        assertThat(job.instance.units().outerCost(RuleBounds.byCostLevels(job.instance, job.budget)))
                .isEqualTo(28);
    }

    @Property(tries = 4_000, seed = "3")
    void noQuickBoundIsAboveTheOptimum(@ForAll long seed) {
        Direct job = new Direct(MixedProblems.smallByCost(seed).build(), seed);
        long bound = LongStream.of(
                        RuleBounds.byCostLevels(job.instance, job.budget),
                        RuleBounds.byTotals(job.instance, job.budget),
                        RuleBounds.byKeepingApart(job.instance, job.budget))
                .max()
                .orElseThrow();

        assertThat(job.instance.units().outerCost(bound)).isLessThanOrEqualTo(BruteForce.optimum(job.problem));
    }
}
