package io.heopack.server.offsets;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.server.cluster.LogId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommitFormatTest {
    private static final LogId LOG = new LogId(5, 6);
    private static final CommitState STATE = new CommitState(
            1_300,
            7,
            true,
            List.of(88L, 99L),
            new TreeMap<>(Map.of(
                    1_000L,
                    new CommitState.Unfinished(2, new ResumePoint(2_500, 0, 123_456)),
                    1_017L,
                    new CommitState.Unfinished(1, ResumePoint.NONE))));
    private static final String FORMAT_TWO = "heopack1:goGFhuiPiImC2IHjgYDEp4HAyZ4ArAICiQE";

    @Test
    void formatOneKeepsOpening() {
        assertThat(CommitFormat.read(new OffsetAndMetadata(1_000, "heopack1:AawCAokB"), LOG))
                .isEqualTo(new CommitState(
                        1_300,
                        -1,
                        true,
                        List.of(),
                        new TreeMap<>(Map.of(
                                1_000L,
                                new CommitState.Unfinished(2, ResumePoint.NONE),
                                1_017L,
                                new CommitState.Unfinished(1, ResumePoint.NONE)))));
    }

    @Test
    void formatTwoKeepsOpening() {
        assertThat(CommitFormat.read(new OffsetAndMetadata(1_000, FORMAT_TWO), LOG))
                .isEqualTo(STATE);
        assertThat(CommitFormat.write(STATE, LOG, 9, 1_000)).isEqualTo(new OffsetAndMetadata(1_000, FORMAT_TWO));
    }

    @ParameterizedTest
    @CsvSource({
        "a translated offset,990,5,6,990",
        "a mirror at the same offset,1000,4,3,1000",
        "a mirror in the same cluster,990,5,3,990",
        "a deleted topic,1000,5,3,0"
    })
    void metadataOfAnotherOffsetOrLogSkipsNothing(String what, long offset, long cluster, long topic, long start) {
        assertThat(CommitFormat.read(new OffsetAndMetadata(offset, FORMAT_TWO), new LogId(cluster, topic)))
                .as(what)
                .isEqualTo(CommitState.startingAt(start));
    }

    @Test
    void aBrokerThatGivesNoTopicIdIsTrusted() {
        assertThat(CommitFormat.read(new OffsetAndMetadata(1_000, FORMAT_TWO), new LogId(5, 0)))
                .isEqualTo(STATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "another tool's", "heopack1:", "heopack1:!!", "heopack1:goGF", "heopack1:gwAA"})
    void foreignOrDamagedMetadataRedoesEverythingFromTheOffset(String metadata) {
        assertThat(CommitFormat.read(new OffsetAndMetadata(7, metadata), LOG)).isEqualTo(CommitState.startingAt(7));
    }
}
