package io.heopack.engine.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.Direct;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.SideProblems;
import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.pricing.Ranges;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BranchingTest {
    private enum Way {
        AT_ONCE,
        FROM_A_LIST,
        IN_INSTALMENTS
    }

    /** In a full run HEO finds these optima first, and would hide a branch that loses plans. */
    @Property(tries = 10_000, seed = "5")
    void branchingAloneFindsAndProvesTheOptimum(@ForAll long seed) {
        assertExact(RandomProblems.small(seed).build(), seed, Way.AT_ONCE);
    }

    @Property(tries = 10_000, seed = "7")
    void andSoUnderEveryRule(@ForAll long seed) {
        assertExact(MixedProblems.smallByCost(seed).build(), seed, Way.AT_ONCE);
    }

    @Property(tries = 5_000, seed = "8")
    void andFromAListOfAllPatterns(@ForAll long seed) {
        assertExact(MixedProblems.smallByCost(seed).build(), seed, Way.FROM_A_LIST);
    }

    @Property(tries = 10_000, seed = "9")
    void andWhenItKeepsRunningOutOfWork(@ForAll long seed) {
        Problem.Builder problem = seed % 2 == 0 ? RandomProblems.small(seed) : MixedProblems.smallByCost(seed);
        assertExact(problem.build(), seed, Way.IN_INSTALMENTS);
    }

    @Property(tries = 6_000, seed = "10")
    void andUnderSideRulesInEachWay(@ForAll long seed, @ForAll Way way) {
        Problem problem = SideProblems.small(seed).build();
        Direct job = new Direct(problem, seed);
        if (!job.instance.isBalance()
                && !job.instance.side().areContradictory()
                && Loading.pinsFit(job.instance, job.budget)) {
            assertExact(problem, seed, way);
        }
    }

    private static void assertExact(Problem problem, long seed, Way way) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = new RowClasses(problem, budget);
        Instance instance = classes.instance();
        Incumbent incumbent = new Incumbent(instance, 0, (kind, plan, bound, by) -> {});
        SplittableRandom random = new SplittableRandom(seed);

        SearchContext context =
                new SearchContext(incumbent, RandomProblems.untimed().build(), budget, random);
        ColumnGeneration generation = new ColumnGeneration(context);
        Master master = generation.master;
        Branching branching = new Branching(context, generation);

        try {
            Node root = Node.root(Ranges.of(generation.constraints));
            long work = way == Way.IN_INSTALMENTS ? 1_000 : Long.MAX_VALUE;
            do {
                if (way == Way.FROM_A_LIST) {
                    assertThat(branching.beginIfFewPatterns(root, 10_000_000, work))
                            .isTrue();
                } else {
                    branching.begin(root, Bound.of(0), master.saveBasis(), work);
                }
                while (branching.advance(5_000)) {
                    budget.spend(1);
                }
                assertThat(branching.isExhausted() || way == Way.IN_INSTALMENTS).isTrue();
                work += work / 8;
            } while (!branching.isExhausted());
        } catch (Stop atCostZero) {
            assertThat(incumbent.cost()).isZero();
        }

        Packing packing = incumbent.best() == null ? null : classes.packingOf(incumbent.best());
        assertThat(packing == null ? BruteForce.INFEASIBLE : packing.cost()).isEqualTo(BruteForce.optimum(problem));
    }
}
