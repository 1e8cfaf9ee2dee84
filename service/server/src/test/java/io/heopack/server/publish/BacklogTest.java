package io.heopack.server.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.server.job.Job;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogTest extends WithFakeSink {
    @Test
    void lightJobsShareABatchAndAHeavyOneGoesAloneBetweenThem() {
        finished("heavy-1", HEAVY);
        finished("a", 1);
        finished("heavy-2", HEAVY);
        finished("b", 1);

        assertThat(tryOnce()).containsExactly("a", "b");
        finished("c", 1);
        assertThat(List.of(tryOnce(), tryOnce(), tryOnce()))
                .containsExactly(List.of("heavy-1"), List.of("c"), List.of("heavy-2"));
        assertThat(backlog.isEmpty()).isTrue();
    }

    @Test
    void aBatchEndsAtFourMegabytes() {
        IntStream.range(0, 50).forEach(n -> finished("job-" + n, 100_000));

        assertThat(tryOnce()).hasSize(21);
    }

    @Test
    void progressThatWaitsIsMergedIntoTheResult() throws Exception {
        Job job = jobs.start("job", 0);
        jobs.improve(job, 1);
        backlog.add(job);
        jobs.finish(job, 1);
        backlog.add(job);
        tryOnce();
        backlog.add(job);

        assertThat(tryOnce()).isEmpty();
        assertThat(resultsOn(TOPICS.best())).containsExactly("job OPTIMAL");
    }

    @Test
    void aHeldJobWaitsTwiceAsLongAfterEachFailure() {
        sink.timesOut = record -> true;
        finished("job", HEAVY);
        assertThat(tryOnce()).as("the try that sets it apart").isEmpty();

        for (int wait : new int[] {100, 200, 400}) {
            assertThat(tryOnce()).containsExactly("job");
            pass(Duration.ofMillis(wait - 1));
            assertThat(tryOnce()).isEmpty();
            pass(Duration.ofMillis(1));
        }
        assertThat(backlog.held()).isOne();
    }

    @Test
    void nothingOfARevokedPartitionIsWritten() {
        finished("job", 1);
        backlog.add(new Batch.Commit(jobs.tracker, () -> {}));
        jobs.tracker.revoke();

        assertThat(backlog.next().isEmpty()).isTrue();
        assertThat(backlog.isEmpty()).isTrue();
    }
}
