package io.heopack.server.offsets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);

    @Test
    void formatOneKeepsOpening() {
        CommitState state = new CommitState(1_300, true, new TreeMap<>(Map.of(1_000L, 2, 1_017L, 1)));
        OffsetAndMetadata frozen = new OffsetAndMetadata(1_000, "heopack1:AawCAokB");

        assertThat(CommitState.of(frozen)).isEqualTo(state);
        assertThat(state.toCommit()).isEqualTo(frozen);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "another tool's", "heopack1:", "heopack1:!!"})
    void foreignOrDamagedMetadataRedoesEverythingFromTheOffset(String metadata) {
        assertThat(CommitState.of(new OffsetAndMetadata(7, metadata))).isEqualTo(CommitState.startingAt(7));
    }

    @Test
    void theNextOwnerWantsExactlyTheUnfinishedRecords() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            Ledger ledger = fresh();
            List<Long> log = new ArrayList<>();
            List<Long> unfinished = new ArrayList<>();
            for (long offset = 0; log.size() < 300; offset += 1 + random.nextLong(1L << random.nextInt(30))) {
                ledger.enter(offset, 1);
                log.add(offset);
                unfinished.add(offset);
                if (random.nextInt(10) > 0) {
                    ledger.strikeOut(unfinished.remove(random.nextInt(unfinished.size())));
                }
            }

            OffsetAndMetadata commit = ledger.commitWith(List.of());
            Ledger next = new Ledger(PARTITION, CommitState.of(commit), Long.MAX_VALUE);

            assertThat(log.stream().filter(offset -> next.firstWantedFrom(offset) == offset))
                    .containsExactlyElementsOf(unfinished);
            assertThat(commit.offset()).isEqualTo(unfinished.get(0));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 16, 1_000_000, 1L << 40})
    void aFullLedgerStaysWithinTheBrokersLimitAsJobsFinish(long gap) {
        Ledger ledger = fresh();
        long offset = 0;
        for (; ledger.hasRoomFor(offset); offset += gap) {
            ledger.enter(offset, 6);
        }

        assertThat(ledger.commitWith(List.of()).metadata().length()).isBetween(3_900, 4_096);
        for (long finished = gap; finished < offset; finished += 2 * gap) {
            ledger.strikeOut(finished);
            assertThat(ledger.commitWith(List.of()).metadata().length()).isLessThanOrEqualTo(4_096);
        }
    }

    @Test
    void aCrashCountsAsATryAndAReleaseDoesNot() {
        Ledger ledger = fresh();
        ledger.enter(5, 2);
        Ledger afterCrash = new Ledger(PARTITION, CommitState.of(ledger.commitWith(List.of())), 7);
        ledger.beginRelease();
        Ledger afterRelease = new Ledger(PARTITION, CommitState.of(ledger.commitWith(List.of())), 7);

        assertThat(LongStream.of(5, 6, 7).map(afterCrash::triesSoFar)).containsExactly(2L, 1L, 0L);
        assertThat(LongStream.of(5, 6, 7).map(afterRelease::triesSoFar)).containsExactly(1L, 0L, 0L);
    }

    @Test
    void anUnfinishedRecordThatWasDeletedStopsHoldingTheOffset() {
        Ledger ledger = new Ledger(PARTITION, new CommitState(10, true, new TreeMap<>(Map.of(2L, 1, 8L, 1))), 10);

        ledger.reach(5);

        assertThat(ledger.commitWith(List.of()).offset()).isEqualTo(8);
    }

    @Test
    void aCommitBeyondTheLogSkipsNothing() {
        assertThat(new Ledger(PARTITION, CommitState.startingAt(500), 3).firstWantedFrom(0))
                .isZero();
    }

    private static Ledger fresh() {
        return new Ledger(PARTITION, CommitState.startingAt(0), 0);
    }
}
