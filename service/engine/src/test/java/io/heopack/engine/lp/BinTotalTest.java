package io.heopack.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solver;
import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.Scope;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A limit on the number of bins must keep every plan that is within it. */
class BinTotalTest {
    @Property(tries = 3_000, seed = "21")
    void aRegionThatHoldsAnOptimumYieldsIt(@ForAll long seed) {
        assertFoundAroundItsTotal(inSteps(new SplittableRandom(seed)), seed);
    }

    @Property(tries = 3_000, seed = "22")
    void andSoUnderEveryRule(@ForAll long seed) {
        assertFoundAroundItsTotal(MixedProblems.smallByCost(seed).build(), seed);
    }

    @Test
    void fourBinsOf7Or10Or13CostOneMoreThanAMultipleOfThree() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(7).withCost(7))
                .addBinType(BinType.ofCapacity(10).withCost(10))
                .addBinType(BinType.ofCapacity(13).withCost(13))
                .addItem(5, 7)
                .addItem(3, 1)
                .build();
        Ranges any = Scope.of(new RowClasses(problem, budget()).instance()).ranges();
        int all = any.constraints.allBins;

        assertThat(any.narrowed(all, 4, 4).roundUp(Bound.of(38)).cost()).isEqualTo(40);
        assertThat(any.narrowed(all, 4, 4).roundUp(Bound.of(40)).cost()).isEqualTo(40);
        assertThat(any.narrowed(all, 4, 5).roundUp(Bound.of(38)).cost()).isEqualTo(38);
    }

    private static void assertFoundAroundItsTotal(Problem problem, long seed) {
        Packing optimum =
                Solver.solve(problem, RandomProblems.untimed().build()).packing();
        assertThat(optimum == null ? BruteForce.INFEASIBLE : optimum.cost()).isEqualTo(BruteForce.optimum(problem));
        if (optimum == null) {
            return;
        }
        WorkBudget budget = budget();
        RowClasses classes = new RowClasses(problem, budget);
        Instance instance = classes.instance();
        SplittableRandom random = new SplittableRandom(seed);

        Incumbent incumbent = new Incumbent(instance, 0, (kind, plan, bound, by) -> {});

        SearchContext context =
                new SearchContext(incumbent, RandomProblems.untimed().build(), budget, random);
        ColumnGeneration generation = new ColumnGeneration(context);
        Node root = Node.root(Ranges.of(generation.constraints)
                .narrowed(
                        Math.max(0, generation.constraints.allBins),
                        optimum.binCount() - random.nextInt(3) / 2,
                        optimum.binCount() + random.nextInt(3) / 2));
        Branching branching = new Branching(context, generation);

        Bound bound = generation.solve(root, Bound.of(0), Long.MAX_VALUE).bound;
        branching.begin(root, bound, generation.master.saveBasis(), Long.MAX_VALUE);
        Stop.catching(incumbent, () -> branching.advance(Long.MAX_VALUE));

        assertThat(instance.units().outerCost(bound.cost())).isLessThanOrEqualTo(optimum.cost());
        assertThat(classes.packingOf(incumbent.best()).cost()).isEqualTo(optimum.cost());
    }

    private static Problem inSteps(SplittableRandom random) {
        Problem.Builder builder = Problem.builder();
        long shortest = random.nextInt(10, 30);
        long step = random.nextInt(2, 9);
        for (int type = 0; type < 4; type++) {
            builder.addBinType(BinType.ofCapacity(shortest + type * step).withCost(shortest + type * step));
        }
        random.longs(5, 2, shortest + 3 * step).forEach(size -> builder.addItem(size, random.nextInt(1, 3)));
        return builder.build();
    }

    private static WorkBudget budget() {
        return new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
    }
}
