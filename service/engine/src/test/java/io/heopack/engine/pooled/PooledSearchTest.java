package io.heopack.engine.pooled;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.BruteForce;
import io.heopack.engine.Direct;
import io.heopack.engine.Improvement;
import io.heopack.engine.ItemRow;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.engine.construct.WorstFit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PooledSearchTest {
    @Property(tries = 10_000, seed = "61")
    void itsBoundsHoldAndItsPlansKeepEveryRule(@ForAll long seed) {
        Direct job = new Direct(MixedProblems.smallByCost(seed).build(), seed);
        if (job.instance.pieces() == 0 || job.instance.isPlain()) {
            return;
        }
        ClassPools pools = ClassPools.of(job.instance, seed % 2 == 0 ? 100 : 3, job.budget);
        if (pools != null) {
            PooledLp lp = new PooledLp(job.instance, pools, job.budget);
            lp.iterate(1 + Math.floorMod(seed, 300));

            assertThat(job.instance.units().outerCost(PooledBound.of(job.instance, lp, job.budget)))
                    .isLessThanOrEqualTo(BruteForce.optimum(job.problem));
            if (!job.instance.classes().hasGroups()) {
                job.check(WorstFit.pack(
                        job.instance,
                        new long[job.instance.typeCount()],
                        new TypeQuotas(job.instance, lp),
                        job.budget));
            }
        }
    }

    /** Sixty replicas need sixty bins. Fifty small ones and ten large ones are the cheapest that also hold the large pieces. */
    @Test
    void theBoundIsTheOptimumOfTheLp() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(10).withCost(3))
                .addBinType(BinType.ofCapacity(101).withCost(20))
                .addItem(ItemRow.of(1, 60).withMaxPerBin(1))
                .addItem(50, 20)
                .build();
        Direct job = new Direct(problem, 1);
        PooledLp lp = new PooledLp(job.instance, ClassPools.of(job.instance, 100, job.budget), job.budget);

        lp.iterate(1_000);

        assertThat(PooledBound.of(job.instance, lp, job.budget)).isEqualTo(50 * 3 + 10 * 20);
    }

    /** Bin by bin, the large pieces go first and leave the replicas to need further bins. */
    @Test
    void replicasAreSpreadOverTheBinsThatTheOtherPiecesNeed() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(100))
                .addItem(10, 27_000)
                .addItem(ItemRow.of(5, 3_000).withMaxPerBin(1))
                .build();

        Solution solution =
                Solver.solve(problem, RandomProblems.untimed().maxIterations(0).build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 3_000L);
    }

    /** By totals alone, one type's memory and the other type's size would seem to cover everything. The classes must be pooled. */
    @Test
    void theBoundKnowsWhichTypesSuitWhichPieces() {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(10_000).withCost(10).withLimit("memory", 1_000))
                .addBinType(BinType.ofCapacity(1_000).withCost(10).withLimit("memory", 10_000));
        IntStream.range(0, 20_000)
                .forEach(row -> builder.addItem(ItemRow.of(100 + row % 140, 1).using("memory", 100 + row / 140)));
        List<Improvement> heard = new ArrayList<>();

        Solution solution = Solver.solve(
                builder.build(), RandomProblems.untimed().maxIterations(400).build(), heard::add, JobControl.NONE);

        assertThat(solution.lowerBound()).isGreaterThan(4 * heard.get(0).lowerBound());
    }
}
