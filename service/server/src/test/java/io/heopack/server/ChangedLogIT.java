package io.heopack.server;

import static io.heopack.testkit.Harness.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.client.PackingClient;
import io.heopack.testkit.Harness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The requests' log changes under the service, or its commits are not what they seem. */
@Tag("slow")
class ChangedLogIT extends WithService {
    private static final String ONE_PARTITION = "heopack.topics.request-partitions=1";

    private final TopicPartition first = new TopicPartition(kafka.topics.requests(), 0);

    /** With 60, the new log is past the old position before the service looks. */
    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aTopicThatIsCreatedAgainIsReadFromItsStart(int later) throws Exception {
        Server server = start(ONE_PARTITION);
        // The new protocol may revoke a deleted topic's partitions, and a running job then goes with its record.
        List<String> running = Harness.GROUP_PROTOCOL.equals("classic") ? List.of("running") : List.of();
        for (String id : running) {
            kafka.send(endless(id).build());
        }
        List<String> ids = new ArrayList<>(kafka.sendEasy("old", 40));
        kafka.results(40);

        try (AutoCloseable blind = kafka.deny(AclOperation.READ, kafka.topics.requests())) {
            kafka.recreate(kafka.topics.requests(), 1);
            ids.addAll(kafka.sendEasy("new", later));
        }
        kafka.results(ids.size());
        kafka.client().cancel("running").join();

        ids.addAll(running);
        assertAnsweredOnce(server, ids);
    }

    @Test
    void aCommitThatOutlivesItsTopicSkipsNothing() throws Exception {
        Server server = start(ONE_PARTITION);
        List<String> ids = new ArrayList<>(kafka.sendEasy("old", 10));
        assertAnsweredOnce(server, ids);
        OffsetAndMetadata stale = committed();
        kafka.recreate(kafka.topics.requests(), 1);
        ids.addAll(kafka.sendEasy("new", 20));

        commit(stale);

        assertAnsweredOnce(start(), ids);
    }

    /**
     * A mirror translates the offset and copies the metadata. Read from 6, this would pass over the four new records.
     */
    @Test
    void metadataBesideAnotherOffsetSkipsNothing() throws Exception {
        Server server = start(ONE_PARTITION);
        kafka.send(endless("running").build());
        List<String> ids = new ArrayList<>(kafka.sendEasy("old", 5));
        kafka.results(5);
        server.close();
        ids.addAll(kafka.sendEasy("new", 7));

        commit(new OffsetAndMetadata(6, committed().metadata()));

        assertAnsweredOnce(start(), ids);
    }

    @Test
    void aControlTopicThatIsCreatedAgainStillCancels() throws Exception {
        start();
        PackingClient client = kafka.client();
        kafka.send(endless("first").build());
        client.cancel("first").join();
        kafka.results(1);
        kafka.send(endless("second").build());

        try (AutoCloseable blind = kafka.deny(AclOperation.READ, kafka.topics.control())) {
            kafka.recreate(kafka.topics.control(), 1);
            kafka.client().cancel("second").join();
        }

        assertThat(kafka.resultIds(2)).containsExactly("first", "second");
    }

    @Test
    void recordsThatRetentionHasTakenAreNoLag() throws Exception {
        start(ONE_PARTITION).close();
        kafka.sendEasy("deleted", 5);
        kafka.admin()
                .deleteRecords(Map.of(first, RecordsToDelete.beforeOffset(5)))
                .all()
                .get();

        Server server = start();
        kafka.send(endless("later").setTimeBudgetMs(1_500L).build());

        assertAnsweredOnce(server, List.of("later"));
    }

    @Test
    void anErrorInAPollSkipsNoRecord() {
        Server server = start(ONE_PARTITION, "kafka.consumer.interceptor.classes=" + FailingPolls.class.getName());

        assertAnsweredOnce(server, kafka.sendEasy("job", 50));
        assertThat(FailingPolls.LEFT).hasValueLessThan(2);
    }

    /** Strikes after the consumer has moved past the records. */
    public static final class FailingPolls implements ConsumerInterceptor<byte[], byte[]> {
        static final AtomicInteger LEFT = new AtomicInteger(2);

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            if (!records.isEmpty() && LEFT.getAndDecrement() > 0) {
                throw new InternalError("A fault for the test");
            }
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    private OffsetAndMetadata committed() throws Exception {
        return kafka.admin()
                .listConsumerGroupOffsets(kafka.topics.prefix())
                .partitionsToOffsetAndMetadata()
                .get()
                .get(first);
    }

    private void commit(OffsetAndMetadata commit) {
        await().atMost(Harness.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> kafka.admin()
                        .alterConsumerGroupOffsets(kafka.topics.prefix(), Map.of(first, commit))
                        .all()
                        .get());
    }
}
