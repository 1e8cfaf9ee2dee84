package io.heopack.engine.construct;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.RowClasses;
import org.junit.jupiter.api.Test;

class ItemLimitGreedyTest {
    /** 80 + 10 + 10 and 20 + 20 + 20. Best Fit would put a 20 beside each 80, and be left with too many pieces. */
    @Test
    void longPiecesTakeShortOnesAlongWhenSlotsAreScarce() {
        assertThat(binsOf(triples().addItem(80, 100).addItem(20, 300).addItem(10, 200)))
                .isEqualTo(200);
    }

    /** 78 + 20 and 44 + 44 + 10. Two 10s beside each 78 would leave no piece that fits beside two 44s. */
    @Test
    void scarceShortPiecesAreSavedForMiddlingOnes() {
        assertThat(binsOf(triples()
                        .addItem(78, 100)
                        .addItem(44, 400)
                        .addItem(20, 100)
                        .addItem(10, 200)))
                .isEqualTo(300);
    }

    /** The pieces beside the 95s are those of the test above, so the passes must still be told apart. */
    @Test
    void aPartialPlanKeepsItsBinsAndGetsTheBestPassBesideThem() {
        Plan plan = besideFifty95s(Problem.builder().addBinType(BinType.ofCapacity(100)));

        assertThat(plan.binCount()).isEqualTo(350);
    }

    /** The 95s take 50 of the 340 cheap bins, and only the best pass fits the other pieces into the 300 bins left. */
    @Test
    void dearBinsMakeUpForThoseThatAPartialPlanTook() {
        Plan plan = besideFifty95s(Problem.builder()
                .addBinType(BinType.ofCapacity(100).withCost(1).withStock(340))
                .addBinType(BinType.ofCapacity(101).withCost(5).withStock(10)));

        assertThat(plan.overStock()).isZero();
        assertThat(plan.cost()).isEqualTo(340 + 10 * 5);
    }

    private static Plan besideFifty95s(Problem.Builder bins) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Problem problem = bins.maxItemsPerBin(3)
                .addItem(95, 50)
                .addItem(78, 100)
                .addItem(44, 400)
                .addItem(20, 100)
                .addItem(10, 200)
                .build();
        Instance instance = new RowClasses(problem, budget).instance();
        PlanBuilder partial = new PlanBuilder(instance, 1);
        partial.add(0, 1);
        partial.close(instance.typeByCost(0), 50);

        Plan plan = ItemLimitGreedy.complete(instance, partial.build(), budget);

        assertThat(plan.unpacked(instance)).containsOnly(0);
        return plan;
    }

    private static Problem.Builder triples() {
        return Problem.builder().addBinType(BinType.ofCapacity(100)).maxItemsPerBin(3);
    }

    private static long binsOf(Problem.Builder problem) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Instance instance = new RowClasses(problem.build(), budget).instance();
        return ItemLimitGreedy.complete(instance, Plan.empty(instance), budget).binCount();
    }
}
