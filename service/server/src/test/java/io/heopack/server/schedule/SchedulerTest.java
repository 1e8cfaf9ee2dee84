package io.heopack.server.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.schemas.Priority;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest extends WithScheduler {
    private static final int TEN_MINUTES = 600_000;

    @Test
    void aNewTaskStartsWithinAQuantumBehindLongOnes() {
        AtomicLong waited = new AtomicLong(-1);
        new Work("long 1", 10_000)
                .doing(millis -> {
                    if (millis == 5_000) {
                        long submitted = clock.get();
                        scheduler.submit(tenant, ticket -> waited.set(clock.get() - submitted), needs(1));
                    }
                })
                .submit();
        new Work("long 2", 10_000).submit();

        finish(2);

        assertThat(waited.get()).isBetween(0L, TimeUnit.MILLISECONDS.toNanos(2));
    }

    @Test
    void anIdleCoreIsLentAndComesBackForATaskThatWaits() {
        Scheduler two = new Scheduler(2, MEMORY, clock::get);
        TenantQueue only = two.addTenant(1, 2);
        Task helper = lent -> {
            await().until(lent::isWantedBack);
            finished.add("helper");
        };
        List<Boolean> granted = new CopyOnWriteArrayList<>();
        two.submit(
                only,
                ticket -> {
                    granted.addAll(List.of(ticket.borrowCore(helper), ticket.borrowCore(helper)));
                    await().until(() -> finished.size() == 2);
                },
                needs(1));
        await().until(() -> !granted.isEmpty());
        assertThat(two.usageOf(only).busyCores()).isEqualTo(2);

        two.submit(only, ticket -> finished.add("newcomer"), needs(1));

        await().until(() -> two.usageOf(only).busyCores() == 0);
        assertThat(granted).containsExactly(true, false);
        assertThat(finished).containsExactly("helper", "newcomer");
        finish(2);
    }

    @ParameterizedTest
    @CsvSource({"2, 500", "1, 1"})
    void noCoreIsLentWithoutMemoryOrPastTheTenantsLimit(int maxCores, long bytes) {
        Scheduler two = new Scheduler(2, MEMORY, clock::get);

        two.submit(
                two.addTenant(1, maxCores),
                ticket -> finished.add("lent: " + ticket.borrowCore(lent -> {})),
                needs(bytes));

        assertThat(finish(1)).containsExactly("lent: false");
    }

    @Test
    void tasksOfOneLengthGoByPriorityThenByTheTimeLeft() {
        new Work("low", 3_000).at(Priority.LOW).submit();
        new Work("longer", 9_000).submit();
        new Work("shorter", 5_000).submit();
        new Work("high", 8_000).at(Priority.HIGH).submit();

        assertThat(finish(4)).containsExactly("high", "shorter", "longer", "low");
    }

    /** With the larger working sets, the short task must evict one. */
    @ParameterizedTest
    @ValueSource(longs = {1, 30, 300, 700})
    void aShortTaskDoesNotWaitForLongOnesOfHigherPriority(long bytes) {
        Work brief = new Work("short", 3_000).using(bytes).last();
        AtomicLong submittedAt = new AtomicLong();
        IntStream.range(0, 40)
                .forEach(n -> new Work("long", TEN_MINUTES)
                        .at(Priority.HIGH)
                        .using(bytes)
                        .inStepsOf(5)
                        .doing(elapsed -> {
                            if (millisNow() >= 20_000 && submittedAt.compareAndSet(0, millisNow())) {
                                brief.submit();
                            }
                        })
                        .submit());

        finish(41);

        assertThat(finishedAtMillis.get("short") - submittedAt.get()).isBetween(3_000L, 7_000L);
    }

    @Test
    void tasksWithDeadlinesGetTheirBudgetsAheadOfShorterOnesAndOfOneThatCannot() {
        IntStream.range(0, 60)
                .forEach(n ->
                        new Work("short", 1_000).at(Priority.HIGH).inStepsOf(5).submit());
        new Work("hopeless", TEN_MINUTES).dueIn(10_000).inStepsOf(5).submit();
        new Work("second", 10_000)
                .at(Priority.LOW)
                .dueIn(30_000)
                .inStepsOf(5)
                .last()
                .submit();
        new Work("first", 10_000).at(Priority.LOW).dueIn(25_000).inStepsOf(5).submit();

        finish(63);

        assertThat(finishedAtMillis.get("first")).isLessThan(25_000);
        assertThat(finishedAtMillis.get("second")).isLessThan(30_000);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 700})
    void aTaskOfLowPriorityAdvancesBehindLongOnes(long bytes) {
        List<Work> high = Stream.generate(() -> new Work("high", TEN_MINUTES)
                        .at(Priority.HIGH)
                        .using(bytes)
                        .inStepsOf(10))
                .limit(2)
                .toList();
        high.forEach(Work::submit);
        Work low = new Work("low", TEN_MINUTES)
                .at(Priority.LOW)
                .using(bytes)
                .inStepsOf(10)
                .doing(elapsed -> over |= elapsed >= 2_000);
        low.submit();

        finish(3);

        assertThat(millisNow()).isLessThan(TEN_MINUTES / 2);
        assertThat(high).allMatch(work -> work.elapsed > low.elapsed && work.starts <= 5);
    }

    @Test
    void aLongTaskKeepsItsShareUnderAFlood() {
        new Work("long", TEN_MINUTES).doing(elapsed -> over |= elapsed >= 3_000).submit();
        IntStream.range(0, 10_000).forEach(n -> new Work("short", 5).submit());

        // At one part in nine, its first 3 s let fewer than 5,400 short tasks pass.
        assertThat(finish(10_001).indexOf("long")).isBetween(1_000, 5_400);
    }

    @Test
    void aTaskWithNoRoomGetsItsFirstSliceAndLaterStartsAgain() {
        List<Work> large = List.of(new Work("a", 900).using(600), new Work("b", 900).using(600));
        large.forEach(Work::submit);
        new Work("small", 300).submit();

        assertThat(finish(3)).containsExactly("small", "a", "b");
        assertThat(large).extracting(work -> work.starts).containsExactly(1, 2);
    }

    @Test
    void aLargeTaskWithNoRoomRunsOnToItsFirstResult() {
        new Work("resident", 10_000).using(600).submit();
        AtomicInteger starts = new AtomicInteger();
        Task slowToStart = ticket -> {
            starts.incrementAndGet();
            for (int elapsed = 0; elapsed < 1_000; elapsed++) {
                clock.addAndGet(1_000_000);
                ticket.checkpoint(Ticket.Progress.NO_RESULT);
            }
            finished.add("first result");
        };
        scheduler.submit(tenant, slowToStart, needs(600));

        assertThat(finish(2)).containsExactly("first result", "resident");
        assertThat(starts).hasValue(1);
    }

    @Test
    void anExpeditedTaskGoesFirst() {
        new Work("earlier", 5).submit();
        new Work("urgent", 5).submit().expedite();

        assertThat(finish(2)).containsExactly("urgent", "earlier");
    }

    @Test
    void aTaskThatThrowsGivesItsCoreBack() {
        scheduler.submit(
                tenant,
                ticket -> {
                    throw new OutOfMemoryError("expected by the test");
                },
                needs(1));
        new Work("next", 1).submit();

        assertThat(finish(1)).containsExactly("next");
    }

    @Test
    void aTaskThatRunsAloneHasEveryCoreToItself() {
        gate.countDown();
        Scheduler wide = new Scheduler(3, MEMORY, System::nanoTime);
        TenantQueue others = wide.addTenant(1, 3);
        CompletableFuture<Integer> busyWhileAlone = new CompletableFuture<>();
        Task spinning = ticket -> {
            while (!busyWhileAlone.isDone()) {
                ticket.checkpoint(Ticket.Progress.HAS_RESULT);
            }
        };
        TenantQueue own = wide.addTenant(1, 3);
        wide.submit(others, spinning, needs(1));
        wide.submit(others, spinning, needs(1));

        wide.submit(
                own,
                ticket -> busyWhileAlone.complete(wide.usageOf(others).busyCores()),
                new Needs(Priority.NORMAL, Duration.ZERO, null, 1, false, true));

        assertThat(busyWhileAlone.join()).isZero();
        await().until(() ->
                wide.usageOf(others).busyCores() + wide.usageOf(others).waiting() == 0);
    }
}
