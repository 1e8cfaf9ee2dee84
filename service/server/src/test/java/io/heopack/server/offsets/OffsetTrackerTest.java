package io.heopack.server.offsets;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.server.cluster.LogId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetTrackerTest {
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);
    private static final LogId LOG = new LogId((1L << 36) - 1, (1L << 36) - 1);

    private final Committer committer = new Committer((1L << 36) - 1);

    /** The limit falls halfway through some rounds. Each commit is then one that the broker could have stored last. */
    @Test
    @Tag("slow")
    void theNextOwnerWantsExactlyTheUnfinishedRecords() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 12; round++) {
            Committer own = new Committer(round);
            OffsetTracker tracker = new OffsetTracker(PARTITION, LOG, CommitState.startingAt(0), 0, own);
            NavigableMap<Long, OffsetTracker.Entry> unfinished = new TreeMap<>();
            List<Long> log = new ArrayList<>();
            for (long offset = 0; log.size() < 300; offset += 1 + random.nextLong(1L << random.nextInt(30))) {
                unfinished.put(offset, tracker.enter(offset, 0, 1));
                log.add(offset);
            }
            if (round % 2 == 1) {
                own.refused(List.of(new OffsetAndMetadata(0, "x".repeat(513))));
            }
            while (!unfinished.isEmpty()) {
                List<Long> ready = unfinished.keySet().stream()
                        .filter(offset -> tracker.canFinish(unfinished.get(offset)))
                        .toList();
                OffsetTracker.Entry finishing = unfinished.remove(ready.get(random.nextInt(ready.size())));
                OffsetAndMetadata commit = tracker.commitWith(Set.of(finishing), Map.of());
                tracker.markFinished(finishing);

                OffsetTracker next = heir(CommitFormat.read(commit, LOG), Long.MAX_VALUE);
                assertThat(log.stream()
                                .filter(offset -> next.firstWantedFrom(offset) == offset)
                                .toList())
                        .isEqualTo(List.copyOf(unfinished.keySet()));
                assertThat(commit.metadata().length()).isLessThanOrEqualTo(round % 2 == 1 ? 512 : 4_096);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 16, 1_000_000, 1L << 40})
    @Tag("slow")
    void aFullLedgerStaysWithinTheBrokersLimitAsJobsFinishOrGetBookmarks(long gap) {
        long start = 1L << 60;
        OffsetTracker tracker = heir(
                new CommitState(
                        start,
                        Integer.MAX_VALUE - 1,
                        true,
                        Collections.nCopies(9, committer.process()),
                        new TreeMap<>()),
                start);
        List<OffsetTracker.Entry> entries = new ArrayList<>();
        for (long offset = start; tracker.hasRoomFor(offset); offset += gap) {
            entries.add(tracker.enter(offset, 1, 6));
        }
        assertThat(commitOf(tracker).metadata().length()).isBetween(3_900, 4_096);

        for (int at = 1; at < entries.size(); at += 2) {
            tracker.markFinished(entries.get(at));
            tracker.resumePoint(entries.get(at - 1), new ResumePoint(600_000, 3, 1L << 40));
            assertThat(commitOf(tracker).metadata().length()).isLessThanOrEqualTo(4_096);
        }
    }

    @Test
    void aCrashCountsAsATryAndAReleaseDoesNot() {
        OffsetTracker tracker = heir(CommitState.startingAt(0), 0);
        tracker.enter(5, 0, 2);
        OffsetTracker afterCrash = heir(stateOf(tracker), 7);
        tracker.beginRelease();
        OffsetTracker afterRelease = heir(stateOf(tracker), 7);

        assertThat(LongStream.of(5, 6, 7).map(afterCrash::triesSoFar)).containsExactly(2L, 1L, 0L);
        assertThat(LongStream.of(5, 6, 7).map(afterRelease::triesSoFar)).containsExactly(1L, 0L, 0L);
    }

    /**
     * Each of six processes loses the partition in turn. If they were only paused, all but the last are back by then.
     */
    @ParameterizedTest
    @CsvSource({"true,2", "false,6"})
    void theTriesOfOwnersThatComeBackAreTakenBack(boolean comeBack, int lastTry) {
        CommitState state = CommitState.startingAt(0);
        for (long process = 1; process <= 6; process++) {
            Set<Long> alive =
                    LongStream.range(1, comeBack ? process - 1 : 1).boxed().collect(Collectors.toSet());
            OffsetTracker tracker =
                    new OffsetTracker(PARTITION, LOG, state.withoutTriesOf(alive), 1, new Committer(process));
            tracker.enter(0, 0, tracker.triesSoFar(0) + 1);
            state = stateOf(tracker);
        }

        assertThat(state.unfinished().get(0L).tries()).isEqualTo(lastTry);
    }

    @Test
    void aJobFromBeforeARewindDoesNotFinishTheRecordThatTookItsOffset() {
        OffsetTracker tracker = heir(CommitState.startingAt(0), 0);
        OffsetTracker.Entry old = tracker.enter(3, 0, 1);
        tracker.rewind(2, LOG);
        tracker.enter(3, 1, 1);

        OffsetAndMetadata commit = tracker.commitWith(Set.of(old), Map.of());
        tracker.markFinished(old);

        assertThat(List.of(commit, commitOf(tracker)))
                .extracting(OffsetAndMetadata::offset)
                .containsOnly(3L);
    }

    @Test
    void aRecordOfALaterEpochIsNotTakenForAFinishedOne() {
        OffsetTracker tracker = heir(new CommitState(10, 3, false, List.of(), unfinished(2)), 20);

        tracker.reach(5, 3);
        assertThat(tracker.firstWantedFrom(5)).isEqualTo(10);
        tracker.reach(6, 4);
        assertThat(tracker.firstWantedFrom(6)).isEqualTo(6);
    }

    @Test
    void anUnfinishedRecordThatWasDeletedHoldsTheOffsetUntilItsDeadLetterIsOut() {
        OffsetTracker tracker = heir(new CommitState(10, -1, true, List.of(), unfinished(2, 3, 8)), 10);

        assertThat(tracker.reach(5, 0)).isEqualTo(2);
        OffsetTracker.Entry gap = tracker.enterGap(2, 5);

        assertThat(tracker.reach(5, 0)).isEqualTo(5);
        assertThat(commitOf(tracker).offset()).isEqualTo(2);
        assertThat(tracker.commitWith(Set.of(gap), Map.of()).offset()).isEqualTo(8);
    }

    /** Each owner dies once the job has had that much more time. */
    @ParameterizedTest
    @CsvSource({"1000,5", "3000,9", "60000,9"})
    void progressForgivesTriesButAJobThatKillsEveryOwnerRunsOutOfThem(long millisOfEachTry, int deaths) {
        CommitState state = CommitState.startingAt(0);
        int died = 0;
        for (OffsetTracker tracker = heir(state, 0); tracker.triesSoFar(0) < 5; tracker = heir(stateOf(tracker), 1)) {
            tracker.resumePoint(
                    tracker.enter(0, 0, tracker.triesSoFar(0) + 1), new ResumePoint(++died * millisOfEachTry, 0, 0));
        }

        assertThat(died).isEqualTo(deaths);
    }

    @Test
    void aCommitBeyondTheLogSkipsNothing() {
        assertThat(heir(CommitState.startingAt(500), 3).firstWantedFrom(0)).isZero();
    }

    private OffsetTracker heir(CommitState state, long logEnd) {
        return new OffsetTracker(PARTITION, LOG, state, logEnd, committer);
    }

    private static OffsetAndMetadata commitOf(OffsetTracker tracker) {
        return tracker.commitWith(Set.of(), Map.of());
    }

    private static CommitState stateOf(OffsetTracker tracker) {
        return CommitFormat.read(commitOf(tracker), LOG);
    }

    private static NavigableMap<Long, CommitState.Unfinished> unfinished(long... offsets) {
        NavigableMap<Long, CommitState.Unfinished> unfinished = new TreeMap<>();
        LongStream.of(offsets)
                .forEach(offset -> unfinished.put(offset, new CommitState.Unfinished(1, ResumePoint.NONE)));
        return unfinished;
    }
}
