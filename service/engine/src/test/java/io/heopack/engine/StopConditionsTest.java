package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StopConditionsTest {
    private static final Problem ENDLESS = RandomProblems.endless(1);

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void eachConditionEndsAnUnprovableJobWithItsReason(Algorithm algorithm) {
        Supplier<SolveOptions.Builder> options = () -> RandomProblems.untimed().algorithm(algorithm);

        assertThat(reason(options.get().timeBudget(Duration.ofMillis(30)))).isEqualTo(StopReason.TIME_BUDGET);
        assertThat(reason(options.get().deadline(Instant.now().plusMillis(30)))).isEqualTo(StopReason.DEADLINE);
        assertThat(reason(options.get().unimproved(Duration.ofMillis(5)))).isEqualTo(StopReason.UNIMPROVED);
        assertThat(reason(options.get().targetGap(0.5))).isEqualTo(StopReason.TARGET_GAP);
        assertThat(reason(options.get().maxIterations(20))).isEqualTo(StopReason.ITERATIONS);
    }

    @Test
    void noTimeAtAllGivesTheFirstPacking() {
        for (SolveOptions.Builder options : List.of(
                SolveOptions.builder().timeBudget(Duration.ZERO),
                SolveOptions.builder().deadline(Instant.ofEpochMilli(Long.MIN_VALUE)),
                SolveOptions.builder().deadline(Instant.MIN),
                SolveOptions.builder().maxIterations(0))) {
            Solution solution = Solver.solve(ENDLESS, options.build());

            assertThat(solution.status()).isEqualTo(Solution.Status.FEASIBLE);
            assertThat(solution.source()).isEqualTo("best-fit");
            assertThat(solution.iterations()).isZero();
        }
    }

    @Test
    void aDistantDeadlineDoesNotOverflow() {
        assertThat(reason(RandomProblems.untimed().deadline(Instant.MAX).maxIterations(5)))
                .isEqualTo(StopReason.ITERATIONS);
    }

    @Test
    @Tag("slow")
    void aCancelIsObeyedAtTheNextCheckpointInEveryPhase() {
        Problem problem = RandomProblems.triplets(3, 60, 10_000);
        Canceller never = new Canceller(Integer.MAX_VALUE);
        SolveOptions options = RandomProblems.untimed().maxIterations(30_000).build();
        Solver.solve(problem, options, improvement -> {}, never);
        assertThat(never.checkpoints).isGreaterThan(100);

        for (int at = 1; at < never.checkpoints; at += never.checkpoints / 25) {
            Canceller canceller = new Canceller(at);
            Solution solution = Solver.solve(problem, options, improvement -> {}, canceller);

            assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
            assertThat(solution.packing()).isNotNull();
            assertThat(canceller.checkpoints).isEqualTo(at);
        }
    }

    /** Local search on two bins has no third to trade with, and trading is where most work is counted. */
    @Test
    void binsOfVeryManyPiecesStillReachTheCheckpoint() {
        Problem.Builder builder =
                Problem.builder().addBinType(BinType.ofCapacity(1_000_000).withCost(10));
        new SplittableRandom(1).longs(1_500, 500, 1_500).forEach(size -> builder.addItem(size, 1));
        Canceller never = new Canceller(Integer.MAX_VALUE);
        Problem problem = builder.addBinType(
                        BinType.ofCapacity(400_000).withCost(7).withStock(1))
                .build();

        Solution solution = Solver.solve(
                problem,
                RandomProblems.untimed()
                        .algorithm(Algorithm.HEO)
                        .maxIterations(50)
                        .build(),
                each -> {},
                never);

        assertThat(solution.iterations()).isEqualTo(50);
        // Local search runs at least once in five moves.
        assertThat(never.checkpoints).isGreaterThanOrEqualTo(10);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aSeedAndAnIterationLimitReproduceThePacking(Algorithm algorithm) {
        Problem problem = RandomProblems.triplets(4, 80, 1_000);
        LongFunction<Solution> run = seed -> Solver.solve(
                problem,
                RandomProblems.untimed()
                        .algorithm(algorithm)
                        .seed(seed)
                        .maxIterations(3_000)
                        .build());

        assertThat(run.apply(7).packing()).isEqualTo(run.apply(7).packing());
        assertThat(run.apply(7).packing()).isNotEqualTo(run.apply(8).packing());
        assertThat(run.apply(7).iterations()).isLessThanOrEqualTo(3_000);
    }

    @Test
    void improvementsStartWithTheFirstPackingAndOnlyNarrowTheGap() {
        List<Improvement> seen = new ArrayList<>();

        Solution solution = Solver.solve(
                RandomProblems.triplets(5, 40, 1_000), RandomProblems.untimed().build(), seen::add, JobControl.NONE);

        assertThat(solution.cost()).isEqualTo(40);
        assertThat(seen).hasSizeGreaterThan(1);
        assertThat(seen.get(0).kind()).isEqualTo(Improvement.Kind.FIRST_SOLUTION);
        assertThat(seen.stream().map(each -> each.cost() - each.lowerBound()).toList())
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(0L);
    }

    private static StopReason reason(SolveOptions.Builder options) {
        Solution solution = Solver.solve(ENDLESS, options.build());
        assertThat(solution.status()).isEqualTo(Solution.Status.FEASIBLE);
        return solution.stopReason();
    }

    private static final class Canceller implements JobControl {
        private final int cancelAt;
        int checkpoints;

        Canceller(int cancelAt) {
            this.cancelAt = cancelAt;
        }

        @Override
        public boolean isCancelled() {
            return checkpoints >= cancelAt;
        }

        @Override
        public long checkpoint() {
            checkpoints++;
            return 0;
        }
    }
}
