package io.heopack.engine.coarse;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.Limits;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.SureBins;
import io.heopack.engine.construct.TightFill;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What only plain instances get, on those that are left plain when all rules are mixed, and on those without rules. */
class PlainShortcutsTest {
    @Property(tries = 8_000, seed = "1")
    void noBoundPassesTheOptimumAndEveryPackingIsValid(@ForAll long seed) {
        check(RandomProblems.small(seed).build(), seed);
        check(MixedProblems.smallByCost(seed).build(), seed);
    }

    /** Rounded down to tenths, three of these pieces would fit a bin. */
    @Test
    void theGridKeepsWhatRoundingDownWouldLose() {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Problem problem = Problem.builder()
                .addBinType(io.heopack.engine.BinType.ofCapacity(1_000))
                .addItem(399, 1_000)
                .addItem(1, 1)
                .build();

        assertThat(gridBound(new RowClasses(problem, budget).instance(), 4, budget, 1))
                .isBetween(490L, 500L);
    }

    private static void check(Problem problem, long seed) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = new RowClasses(problem, budget);
        Instance instance = classes.instance();
        long optimum =
                instance.isPlain() && instance.classCount() > 0 ? BruteForce.optimum(problem) : BruteForce.INFEASIBLE;
        if (optimum == BruteForce.INFEASIBLE) {
            return;
        }
        if (SureBins.applyTo(instance)) {
            long[] left = SureBins.of(instance, budget).unpacked(instance);
            assertThat(SureBins.of(instance, budget).binCount() + fewestBins(instance, left))
                    .isEqualTo(fewestBins(instance, instance.copyOfDemands()));
        }
        if (GridRelaxation.canHandle(instance)) {
            assertThat(instance.units().outerCost(gridBound(instance, 1 + (int) (seed & 7), budget, seed)))
                    .isLessThanOrEqualTo(optimum);
        }
        for (Plan plan :
                List.of(TightFill.pack(instance, budget), Greedy.complete(instance, Plan.empty(instance), budget))) {
            assertThat(plan.unpacked(instance)).containsOnly(0);
            assertThat(plan.overStock() > 0 || classes.packingOf(plan).cost() >= optimum)
                    .isTrue();
        }
    }

    private static long fewestBins(Instance instance, long[] pieces) {
        Problem.Builder builder = Problem.builder()
                .addBinType(io.heopack.engine.BinType.ofCapacity(Math.max(1, instance.capacity(0))))
                .maxItemsPerBin(instance.maxItems());
        IntStream.range(0, pieces.length)
                .forEach(item -> builder.addItem(instance.weight(item), instance.weight(item) == 0 ? 0 : pieces[item]));
        return BruteForce.optimum(builder.build(new Limits(
                100, 100, 4_000_000_000_000_000L, 1, Limits.DEFAULT.resources(), Limits.DEFAULT.conflictEntries())));
    }

    private static long gridBound(Instance instance, int sizes, WorkBudget budget, long seed) {
        Instance grid = GridRelaxation.of(instance, sizes, budget);
        return GridRelaxation.realBound(CoarseSearch.solve(
                        grid,
                        100,
                        new SearchContext(
                                new Incumbent(grid, 0, (kind, plan, bound, by) -> {}),
                                RandomProblems.untimed().build(),
                                budget,
                                new SplittableRandom(seed)))
                .bound());
    }
}
