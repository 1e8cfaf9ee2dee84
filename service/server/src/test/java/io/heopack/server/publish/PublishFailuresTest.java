package io.heopack.server.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.server.job.Job;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PublishFailuresTest extends WithFakeSink {
    @Test
    void aJobThatFailsEveryBatchIsFoundAndHeldWhileTheOthersGetIn() throws Exception {
        sink.timesOut = record -> new String(record.key(), UTF_8).equals("job-11");
        IntStream.range(0, 16).forEach(n -> finished("job-" + n, 1));
        tryForAnHour();

        assertThat(resultsOn(TOPICS.results())).hasSize(15).doesNotContain("job-11 OPTIMAL");
        assertThat(backlog.held()).isOne();

        sink.timesOut = record -> false;
        tryForAnHour();
        assertThat(resultsOn(TOPICS.results())).hasSize(16).endsWith("job-11 OPTIMAL");
    }

    @Test
    void aDeadLetterIsSuspectedFirst() {
        sink.timesOut = record -> record.topic().equals(TOPICS.deadLetters());
        finished("a", 1);
        Job junk = jobs.start("junk", 0);
        jobs.deadLetter(junk);
        backlog.add(junk);
        finished("b", 1);

        assertThat(List.of(tryOnce(), tryOnce(), tryOnce()))
                .containsExactly(List.of("a", "junk", "b"), List.of("junk"), List.of("a", "b"));
    }

    @Test
    void aHeavyResultIsNeverGivenUpWhileNothingElseGetsIn() throws Exception {
        sink.timesOut = record -> true;
        failsAfter = Duration.ofHours(1);
        finished("heavy", HEAVY);
        tryForAnHour();
        sink.timesOut = record -> false;
        tryForAnHour();

        assertThat(resultsOn(TOPICS.results())).containsExactly("heavy OPTIMAL");
    }

    @Test
    void itIsGivenUpWhenItRunsOutOfTheLongestTimeWhileOthersGetIn() throws Exception {
        sink.timesOut = record -> record.value().length >= HEAVY;
        failsAfter = Duration.ofHours(1);
        finished("heavy", HEAVY);
        tryForAnHour();
        finished("light", 1);
        tryForAnHour();

        assertThat(resultsOn(TOPICS.results())).containsExactly("light OPTIMAL", "heavy RESULT_TOO_LARGE");
    }

    @Test
    void aFailureBeforeAnyRecordWasSentIsLaidToNoJob() {
        finished("a", 1);
        finished("b", 1);

        assertThat(failures.assign(backlog.next(), new IllegalStateException(), Duration.ZERO))
                .isFalse();
        assertThat(tryOnce()).containsExactly("a", "b");
    }
}
