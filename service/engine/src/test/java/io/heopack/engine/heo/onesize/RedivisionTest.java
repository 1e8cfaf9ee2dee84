package io.heopack.engine.heo.onesize;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.RowClasses;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RedivisionTest {
    private final WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);

    /** 60 + 35 and 50 + 20 in bins of 100 become 60 + 20 in an 80 and 50 + 35 in an 85. */
    @Test
    void bothBinsMayChangeTheirType() {
        Problem.Builder problem = Problem.builder()
                .addBinType(new BinType(100, 100L, null))
                .addBinType(new BinType(85, 85L, 1L))
                .addBinType(new BinType(80, 80L, 1L));
        for (long size : new long[] {60, 50, 35, 20}) {
            problem.addItem(size, 1);
        }
        Instance instance = new RowClasses(problem.build(), budget).instance();
        PlanBuilder plan = new PlanBuilder(instance, 2);
        for (int bin = 0; bin < 2; bin++) {
            plan.add(bin, 1);
            plan.add(bin + 2, 1);
            plan.close(instance.typeByCost(2), 1);
        }
        OneSizeBins bins = new OneSizeBins(instance);
        bins.loadAll(plan.build());

        new Redivision(bins, budget, new SplittableRandom(1)).redivideAround(0);

        assertThat(instance.units().outerCost(bins.binsCost())).isEqualTo(165);
    }

    @Property(tries = 2_000, seed = "3")
    void keepsEveryPieceTheLimitsAndTheStockAtNoMoreCost(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = new RowClasses(withManyTypes(random), budget).instance();
        Plan start = Greedy.complete(instance, Plan.empty(instance), budget);
        Assume.that(start.overStock() == 0);
        OneSizeBins bins = new OneSizeBins(instance);
        bins.loadAll(start);
        Redivision redivision = new Redivision(bins, budget, random);

        for (int attempt = 0; attempt < 10; attempt++) {
            long before = bins.binsCost();
            redivision.redivideAround(random.nextInt(bins.count()));

            Plan plan = bins.toPlan();
            assertThat(plan.cost()).isEqualTo(bins.binsCost()).isLessThanOrEqualTo(before);
            assertThat(plan.overStock()).isZero();
            assertThat(plan.unpacked(instance)).containsOnly(0);
            for (int index = 0; index < bins.count(); index++) {
                assertThat(bins.get(index).room()).isNotNegative();
                assertThat(bins.get(index).size).isBetween(1, instance.maxItems());
            }
        }
    }

    private static Problem withManyTypes(SplittableRandom random) {
        long scale = random.nextBoolean() ? 1 : 1_000_000_007;
        Problem.Builder builder = Problem.builder()
                .maxItemsPerBin(random.nextInt(2, 12))
                .addBinType(new BinType(100 * scale, 120L, null));
        random.longs(random.nextInt(1, 12), 10, 100)
                .forEach(length -> builder.addBinType(
                        new BinType(length * scale, length + random.nextInt(-10, 10), random.nextLong(1, 3))));
        random.longs(random.nextInt(1, 20), 1, random.nextInt(5, 70) * scale)
                .forEach(size -> builder.addItem(size, random.nextInt(1, 4)));
        return builder.build();
    }
}
