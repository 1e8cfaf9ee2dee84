package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.server.job.Job;
import io.heopack.testkit.Harness;
import java.util.Base64;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The test leaves the commit that a row of crashes would have left, for one job at offset 0. */
class CrashesIT extends WithService {
    private final TopicPartition first = new TopicPartition(kafka.topics.requests(), 0);

    @Test
    @Tag("slow")
    void aSuspectThatRunsOnLetsOthersInAndIsForgiven() throws Exception {
        start().close();
        kafka.send(endless("suspect").build());
        commitTries(3);
        start();
        kafka.bests(1);

        kafka.send(easy("other"));

        assertThat(kafka.resultIds(1)).containsExactly("other");
        await().atMost(Harness.PATIENCE).until(() -> committedTries() == 1);
    }

    @Test
    void aJobThatNeverHadAPackingFailsAfterItsLastTry() throws Exception {
        start().close();
        kafka.send(endless("poison").build());
        commitTries(Job.MOST_TRIES);

        Server server = start();

        assertThat(kafka.results(1).get(0).getError().getCode()).isEqualTo("CRASH_LOOP");
        assertThat(Harness.header(kafka.read(kafka.topics.results(), 1).get(0), "heopack-crash-loop"))
                .isEqualTo("true");
        awaitMetric(server, "heopack_crash_loops_total", 1);
    }

    /** In format 1: held, one record reached, and that one unfinished. */
    private void commitTries(int tries) {
        var commit = new OffsetAndMetadata(
                0, "heopack1:" + Base64.getUrlEncoder().encodeToString(new byte[] {1, 1, (byte) tries}));
        await().atMost(Harness.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> kafka.admin()
                        .alterConsumerGroupOffsets(kafka.topics.prefix(), Map.of(first, commit))
                        .all()
                        .get());
    }

    /** The last byte of the metadata has the tries of the last unfinished record. */
    private int committedTries() throws Exception {
        String metadata = kafka.admin()
                .listConsumerGroupOffsets(kafka.topics.prefix())
                .partitionsToOffsetAndMetadata()
                .get()
                .get(first)
                .metadata();
        byte[] bytes = Base64.getUrlDecoder().decode(metadata.substring("heopack1:".length()));
        return bytes[bytes.length - 1];
    }
}
