package io.heopack.engine.heo;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.Direct;
import io.heopack.engine.ItemRow;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.SideProblems;
import io.heopack.engine.Trials;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.heo.overload.OverloadWalk;
import io.heopack.engine.heo.recreate.RecreateWalk;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Small jobs end before most walks have had a turn, so each is driven alone here. Every plan that it offers is checked. */
class WalksTest {
    enum Kind {
        EJECTION,
        KNAPSACK,
        OVERLOAD,
        RECREATE;

        Walk on(Direct job, Plan start) {
            Placement placement = Loading.of(job.instance, start, job.budget);
            return switch (this) {
                case EJECTION -> new EjectionWalk(job.context, placement);
                case KNAPSACK -> new KnapsackWalk(job.context, placement, job.instance.volumes()::ofPiece);
                case OVERLOAD -> OverloadWalk.maker(job.context).apply(placement);
                case RECREATE -> new RecreateWalk(job.context, placement);
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void itsPlansKeepEveryRuleAndSomeAreBetter(Kind kind) {
        int better = 0;
        for (int seed = 0; seed < Trials.of(2_000); seed++) {
            Problem problem =
                    (seed % 2 == 0 ? SideProblems.sized(seed, 60, 5) : MixedProblems.sized(seed, 60, 5)).build();
            Direct job = new Direct(problem, seed);
            if (problem.objective() != Objective.BALANCE
                    && job.instance.pieces() > 0
                    && RuleBounds.eachClassHasAType(job.instance, job.budget)
                    && !job.instance.side().areContradictory()
                    && Loading.pinsFit(job.instance, job.budget)) {
                Plan start = job.greedy();
                Stop.catching(job.incumbent, () -> {
                    job.incumbent.offer(start, Method.REPAIR);
                    kind.on(job, start).advance(500_000);
                });
                better += job.incumbent.start().isBetterThan(start) ? 1 : 0;
            }
        }

        assertThat(better).isPositive();
    }

    /** A piece may go only into a bin that is no larger than it can bear. Bins of 40 to 99 are each filled by three pieces that bear just that, so 30 is the optimum. */
    @Test
    void ruinAndRecreateChoosesTypesForPiecesWithNestedChoices() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder();
        for (int capacity = 40; capacity < 100; capacity += 2) {
            builder.addBinType(BinType.ofCapacity(capacity)
                    .withCost(1)
                    .withTags(IntStream.range(capacity, 100)
                            .mapToObj(bears -> "t" + bears)
                            .toArray(String[]::new)));
            int first = random.nextInt(capacity / 5, capacity / 2);
            int second = random.nextInt(capacity / 5, capacity / 2);
            for (int size : List.of(first, second, capacity - first - second)) {
                builder.addItem(ItemRow.of(size, 1).allowing("t" + capacity));
            }
        }
        Direct job = new Direct(builder.build(), 1);
        Plan start = job.greedy();

        Kind.RECREATE.on(job, start).advance(20_000_000);

        assertThat(start.cost()).isGreaterThan(32);
        assertThat(job.incumbent.cost()).isLessThanOrEqualTo(32);
    }
}
