package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class HelpersTest {
    private static final Problem HARD = RandomProblems.endless(1);

    /** The job's own thread waits at its checkpoint while the helper runs, so whatever it then reports is the helper's. */
    @Test
    void aHelpersPackingAndProofReachTheCallerOnTheCallersThread() {
        Thread caller = Thread.currentThread();
        AtomicInteger lent = new AtomicInteger();
        JobControl control = lendingWith(
                helper -> {
                    lent.incrementAndGet();
                    CompletableFuture.runAsync(() -> helper.accept(JobControl.NONE))
                            .join();
                    return true;
                },
                lent);
        Problem problem = RandomProblems.triplets(1, 500, 3_000);

        Solution solution = Solver.solve(
                problem,
                RandomProblems.untimed().threads(2).build(),
                each -> assertThat(Thread.currentThread()).isSameAs(caller),
                control);

        assertThat(lent).hasValue(1);
        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(PackingCheck.costOf(problem, solution.packing().patterns())).isEqualTo(500);
    }

    @Test
    void aHelperEndsWhenItsCoreIsWantedBackAndAnotherIsOfferedLater() {
        AtomicInteger ended = new AtomicInteger();
        JobControl control = new JobControl() {
            @Override
            public boolean isCancelled() {
                return ended.get() >= 3;
            }

            @Override
            public boolean borrowCore(Consumer<JobControl> helper) {
                CompletableFuture.runAsync(() -> helper.accept(() -> true))
                        .thenRun(ended::incrementAndGet)
                        .join();
                return true;
            }
        };

        assertThat(Solver.solve(HARD, RandomProblems.untimed().threads(2).build(), each -> {}, control)
                        .stopReason())
                .isEqualTo(StopReason.CANCELLED);
    }

    @Test
    void helpersEndWithTheirJob() {
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        JobControl control = new JobControl() {
            @Override
            public boolean isCancelled() {
                return !helpers.isEmpty();
            }

            @Override
            public boolean borrowCore(Consumer<JobControl> helper) {
                return helpers.add(CompletableFuture.runAsync(() -> helper.accept(JobControl.NONE)));
            }
        };

        Solver.solve(HARD, RandomProblems.untimed().threads(4).build(), each -> {}, control);

        assertThat(helpers).hasSize(3).allSatisfy(helper -> assertThat(helper).succeedsWithin(Duration.ofMinutes(1)));
    }

    @Test
    void aRunOfSoManyIterationsBorrowsNoCore() {
        SolveOptions.Builder options = RandomProblems.untimed().maxIterations(10_000);
        JobControl refusing = lendingWith(
                helper -> {
                    throw new AssertionError("A core was asked for");
                },
                new AtomicInteger());

        Solution alone = Solver.solve(HARD, options.build(), each -> {}, refusing);

        assertThat(Solver.solve(HARD, options.threads(4).build(), each -> {}, refusing)
                        .packing())
                .isEqualTo(alone.packing());
    }

    /** Lends once. */
    private static JobControl lendingWith(Predicate<Consumer<JobControl>> lender, AtomicInteger lent) {
        return new JobControl() {
            @Override
            public boolean isCancelled() {
                return false;
            }

            @Override
            public boolean borrowCore(Consumer<JobControl> helper) {
                return lent.get() == 0 && lender.test(helper);
            }
        };
    }
}
