package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A bound that is too high ends as a false proof, and the engine cannot notice, since a bound never counts for more than the best plan. Only a better
 * plan from elsewhere shows it. So each bound is held to the planted plan, and to those of all other runs on the job.
 */
class PlantedBoundsTest {
    /** A checkpoint comes after about a twentieth of a millisecond of work. */
    private static final int CHECKPOINTS = 600;

    private static final int CHECKPOINTS_WITH_A_HELPER = 8_000;

    /** Without these, plans stay poor, so that a bound is seldom hidden behind one that meets it. */
    private static final Set<Method> PLAN_FINDERS = EnumSet.of(
            Method.HEO,
            Method.PAIRING,
            Method.WORST_FIT,
            Method.FIRST_FIT,
            Method.TIGHT_FILL,
            Method.LP_ROUNDING,
            Method.DIVING,
            Method.LAGRANGIAN_DIVING,
            Method.CONSOLIDATION,
            Method.BIN_EXCHANGE);

    private record Run(Set<Method> switchedOff, Solution solution) {
        long cost() {
            return solution.packing() == null ? Long.MAX_VALUE : solution.cost();
        }

        long bound() {
            return solution.status() == Solution.Status.INFEASIBLE ? Long.MAX_VALUE : solution.lowerBound();
        }
    }

    static LongStream seeds() {
        return LongStream.range(0, Trials.of(120));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noBoundIsAboveAKnownPlan(long seed) {
        PlantedJobs.Job job = PlantedJobs.of(seed);
        SplittableRandom random = new SplittableRandom(seed);
        Set<Method> anyHalf = Stream.of(Method.values())
                .filter(method -> method.isOptional() && random.nextBoolean())
                .collect(Collectors.toSet());

        assertBoundsHold(
                job,
                Stream.of(Set.<Method>of(), PLAN_FINDERS, anyHalf)
                        .map(off -> solve(job, off, 1, CHECKPOINTS))
                        .toList());
    }

    @Test
    @Tag("slow")
    void noneIsWithASecondThreadEither() {
        List<PlantedJobs.Job> hard = LongStream.iterate(-1, seed -> seed - 1)
                .mapToObj(PlantedJobs::of)
                .filter(job -> solve(job, Set.of(), 1, CHECKPOINTS).solution().stopReason() == StopReason.CANCELLED)
                .limit(Trials.of(12))
                .toList();

        hard.forEach(job -> assertBoundsHold(job, List.of(solve(job, Set.of(), 2, CHECKPOINTS_WITH_A_HELPER))));
    }

    private static void assertBoundsHold(PlantedJobs.Job job, List<Run> runs) {
        long known = Math.min(
                job.plantedCost(), runs.stream().mapToLong(Run::cost).min().orElseThrow());
        runs.forEach(run ->
                assertThat(run.bound()).as("without %s", run.switchedOff()).isLessThanOrEqualTo(known));
    }

    /** The run is cancelled after that much work, so it goes as far on every machine. */
    private static Run solve(PlantedJobs.Job job, Set<Method> switchedOff, int threads, int checkpoints) {
        JobControl control = new JobControl() {
            private int passed;

            @Override
            public boolean isCancelled() {
                return passed > checkpoints;
            }

            @Override
            public long checkpoint() {
                passed++;
                return 0;
            }
        };
        SolveOptions options = RandomProblems.untimed().threads(threads).build();
        return new Run(
                switchedOff,
                new SolverRun(job.problem(), options, Headway.NONE, found -> {}, control, switchedOff)
                        .solve()
                        .solution());
    }
}
