package io.heopack.server;

import static io.heopack.testkit.Harness.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.testkit.Harness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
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
    void requestsThatKafkaDeletesGetADeadLetterAndTheirSubmissionsFail() throws Exception {
        Server before = start(ONE_PARTITION);
        kafka.send(endless("cut-off").build());
        kafka.sendEasy("answered", 1);
        kafka.results(1);
        before.close();
        Submission waiting = kafka.client().submit(Harness.easy("deleted"));
        waiting.accepted().join();
        kafka.sendEasy("deleted", 2);
        deleteBefore(5);

        Server server = start();
        kafka.send(endless("later").setTimeBudgetMs(1_500L).build());

        awaitMetric(server, "heopack_dead_letters_total{cause=\"DELETED\"}", 1);
        assertAnsweredOnce(server, List.of("answered-0", "later"));
        assertThat(gaps()).containsExactly("DELETED 0 4");
        assertThatThrownBy(() -> waiting.result().join()).hasMessageContaining("deleted the offsets 0 to 4");
    }

    @Test
    void theDeletedMarkerOfAnAnsweredTransactionIsNoGap() throws Exception {
        Server before = start(ONE_PARTITION);
        var upstream = kafka.producer(Map.of("transactional.id", "upstream-" + kafka.topics.prefix()));
        upstream.initTransactions();
        upstream.beginTransaction();
        upstream.send(new ProducerRecord<>(kafka.topics.requests(), Harness.encode(Harness.easy("job"))))
                .get();
        upstream.commitTransaction();
        kafka.results(1);
        before.close();
        deleteBefore(2);

        Server server = start();
        kafka.send(Harness.easy("later"));

        assertAnsweredOnce(server, List.of("job", "later"));
        assertThat(gaps()).isEmpty();
    }

    @Test
    void aRequestThatWaitsShowsHowMuchOfItsRetentionItHasUsed() throws Exception {
        start(ONE_PARTITION).close();
        kafka.configure(kafka.topics.requests(), "message.timestamp.type", "CreateTime");
        kafka.configure(
                kafka.topics.requests(),
                "retention.ms",
                Long.toString(Duration.ofHours(10).toMillis()));
        long published = System.currentTimeMillis() - Duration.ofHours(4).toMillis();
        kafka.producer(Map.of())
                .send(new ProducerRecord<>(
                        first.topic(),
                        0,
                        published,
                        null,
                        Harness.encode(endless("old").build())))
                .get();

        Server server = start();

        awaitMetric(server, "heopack_retention_used", 0.4);
        assertThat(Harness.metric(server.uri(), "heopack_retention_used")).isLessThan(0.5);
    }

    private void deleteBefore(long offset) throws Exception {
        kafka.admin()
                .deleteRecords(Map.of(first, RecordsToDelete.beforeOffset(offset)))
                .all()
                .get();
    }

    private List<String> gaps() {
        return kafka.read(kafka.topics.deadLetters(), 0).stream()
                .map(letter -> Stream.of("heopack-cause", "heopack-source-offset", "heopack-source-last-offset")
                        .map(name -> Harness.header(letter, name))
                        .collect(Collectors.joining(" ")))
                .toList();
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
