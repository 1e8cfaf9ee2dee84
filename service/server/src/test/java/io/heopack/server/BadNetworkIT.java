package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.StopReason;
import io.heopack.client.ClientException;
import io.heopack.client.JobBoard;
import io.heopack.server.job.Job;
import io.heopack.testkit.Harness;
import io.heopack.testkit.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The network or the broker fails in ways that leave the service unsure of what has happened. */
@Tag("slow")
class BadNetworkIT extends WithService {
    private static final String SOON_IN_DOUBT = "kafka.producer.max.block.ms=1000";
    private static final String SHORT_TRANSACTIONS = "kafka.producer.transaction.timeout.ms=3000";

    private static TestBroker broker;

    private final TopicPartition first = new TopicPartition(kafka.topics.requests(), 0);

    BadNetworkIT() {
        super(broker);
    }

    @BeforeAll
    static void startBroker() {
        broker = new TestBroker(Map.of(
                "group.min.session.timeout.ms", "1000",
                "group.consumer.min.session.timeout.ms", "1000",
                "group.consumer.session.timeout.ms", "3000",
                "group.consumer.min.heartbeat.interval.ms", "200",
                "group.consumer.heartbeat.interval.ms", "200"));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @AfterEach
    void heal() {
        broker.proxy().heal();
    }

    @Test
    void aCommitInDoubtBehindAnotherOpenOneIsNotRepeated() throws Exception {
        Server server = start(SOON_IN_DOUBT, SHORT_TRANSACTIONS);
        var other = kafka.producer(Map.of("transactional.id", "other"));
        other.initTransactions();
        broker.proxy().loseReplies(ApiKeys.END_TXN, ApiKeys.INIT_PRODUCER_ID);
        kafka.send(
                "job",
                Harness.encode(Harness.request("job", 10, LongStream.of(-1)).build()));
        kafka.results(1);
        other.beginTransaction();
        other.sendOffsetsToTransaction(Map.of(first, new OffsetAndMetadata(0)), outsider());
        awaitMetric(server, "heopack_publish_retries_total", 1);

        broker.proxy().heal();
        await().atMost(Harness.PATIENCE)
                .until(() -> String.valueOf(server.trouble()).contains("Another transaction")
                        || Harness.metric(server.operatorUri(), "heopack_jobs_total") > 0);
        other.abortTransaction();

        assertAnsweredOnce(server, List.of("job"));
    }

    /** Kafka's own limit on a delivery is two minutes, for which the publisher would wait in its flush. */
    @Test
    void aWriteThatIsNeverTakenIsGivenUpWithItsTransaction() throws Exception {
        Server server = start(SOON_IN_DOUBT, SHORT_TRANSACTIONS);
        broker.proxy().loseRequests(ApiKeys.PRODUCE);
        kafka.send(Harness.easy("job"));
        awaitMetric(server, "heopack_publish_retries_total", 1);

        broker.proxy().heal();

        assertAnsweredOnce(server, List.of("job"));
    }

    /** Any replica answers for its producers, and the client goes on asking one that is no longer the leader. */
    @Test
    void aResultThatAReplicaWronglyCallsUncommittedIsNotWrittenAgain() throws Exception {
        Server server = start(SOON_IN_DOUBT, SHORT_TRANSACTIONS);
        broker.proxy().loseReplies(ApiKeys.END_TXN);
        CompletableFuture<Void> hasLagged = broker.proxy().lagOnce();
        kafka.send(
                "job",
                Harness.encode(Harness.request("job", 10, LongStream.of(-1)).build()));
        kafka.results(1);
        await().atMost(Harness.PATIENCE).until(hasLagged::isDone);

        broker.proxy().heal();

        assertAnsweredOnce(server, List.of("job"));
    }

    /**
     * The first batch of a long job holds events alone, and fails either before or after the broker has committed it.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eventsInDoubtLeaveNoGapAndNoRepeat(boolean committed) throws Exception {
        Server server = start(SOON_IN_DOUBT, SHORT_TRANSACTIONS);
        kafka.send(endless("job").build());
        kafka.events(1);
        if (committed) {
            broker.proxy().loseReplies(ApiKeys.END_TXN);
        } else {
            broker.proxy().loseRequests(ApiKeys.END_TXN);
        }
        kafka.send(endless("job").build());
        awaitMetric(server, "heopack_publish_retries_total", 2);

        broker.proxy().heal();
        kafka.client().cancel("job").join();

        assertAnsweredOnce(server, List.of("job", "job"));
        assertThat(kafka.events(4).stream()
                        .collect(Collectors.groupingBy(ImprovementEvent::getAttempt))
                        .values())
                .hasSize(2)
                .allSatisfy(events -> assertThat(events)
                        .extracting(ImprovementEvent::getSequence)
                        .isEqualTo(LongStream.range(0, events.size()).boxed().toList()));
    }

    @Test
    void losingThePartitionAgainAndAgainIsNoCrashLoop() throws Exception {
        Server server =
                Harness.GROUP_PROTOCOL.equals("classic") ? start("kafka.consumer.session.timeout.ms=2000") : start();
        kafka.send(endless("job").build());
        for (int pause = 1; pause <= Job.MOST_TRIES; pause++) {
            kafka.awaitAttempts(pause);
            broker.proxy().stall();
            await().atMost(Harness.PATIENCE)
                    .until(() -> kafka.admin()
                            .describeConsumerGroups(List.of(kafka.topics.prefix()))
                            .all()
                            .get()
                            .get(kafka.topics.prefix())
                            .members()
                            .isEmpty());
            broker.proxy().heal();
        }
        kafka.awaitAttempts(Job.MOST_TRIES + 1);

        kafka.client().cancel("job").join();

        assertAnsweredOnce(server, List.of("job"));
        assertThat(kafka.results(1).get(0).getStopReason()).isEqualTo(StopReason.CANCELLED);
    }

    /** Left to the broker, it would stay open for ten minutes. */
    @Test
    void theNextOwnerAbortsTheTransactionThatTheLastLeftOpen() throws Exception {
        Server last = start("kafka.producer.transaction.timeout.ms=600000");
        broker.proxy().loseRequests(ApiKeys.END_TXN);
        kafka.send(easy("job"));
        var stable = new ListConsumerGroupOffsetsOptions().requireStable(true);
        await().atMost(Harness.PATIENCE)
                .until(() -> !kafka.admin()
                        .listConsumerGroupOffsets(kafka.topics.prefix(), stable)
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .containsKey(first));
        last.close();
        broker.proxy().heal();

        assertAnsweredOnce(start(), List.of("job"));
    }

    /** An unclean election leaves the same: a leader with a later epoch and a shorter log. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void recordsThatReplaceTruncatedOnesAreAnswered(boolean serviceIsUp, @TempDir Path shorter) throws Exception {
        Server server = start("heopack.topics.request-partitions=1");
        List<String> ids = new ArrayList<>(kafka.sendEasy("kept", 10));
        Path segment = broker.folderOf(first).resolve("00000000000000000000.log");
        Files.copy(segment, shorter.resolve("log"));
        ids.addAll(kafka.sendEasy("truncated", 10));
        kafka.results(20);
        if (!serviceIsUp) {
            server.close();
        }

        broker.stop();
        broker.proxy().stall();
        Files.copy(shorter.resolve("log"), segment, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
        Files.delete(broker.folderOf(first).resolve("00000000000000000000.index"));
        broker.restart();
        ids.addAll(kafka.sendEasy("new", 15));
        broker.proxy().heal();

        assertAnsweredOnce(serviceIsUp ? server : start(), ids);
        assertThat(kafka.read(kafka.topics.deadLetters(), 1))
                .extracting(letter -> Harness.header(letter, "heopack-cause-message"))
                .singleElement()
                .asString()
                .contains("has gone back to offset 10");
    }

    /** The board follows the ends of the topics, but no fetch of what lies before them is answered. */
    @Test
    void aSearchThatRunsOutOfTimeDoesNotCallTheJobUnknown() throws Exception {
        Server server = start();
        kafka.sendEasy("job", 1);
        kafka.results(1);
        server.close();
        Map<String, Object> login = new HashMap<>();
        kafka.settings().forEach((name, value) -> {
            if (name.matches("kafka\\.(bootstrap|security|sasl).*")) {
                login.put(name.substring("kafka.".length()), value);
            }
        });
        JobBoard board = kafka.keep(kafka.clientBuilder().kafkaProperties(login).board(Duration.ofSeconds(2)));
        await().atMost(Harness.PATIENCE)
                .ignoreExceptions()
                .until(() -> board.find("job-0").isPresent());

        broker.proxy().loseRequests(ApiKeys.FETCH);

        assertThatThrownBy(() -> board.find("older")).isInstanceOf(ClientException.class);
    }

    /** A consumer that has never joined the group may still commit in a transaction. */
    private ConsumerGroupMetadata outsider() {
        Map<String, Object> config = Map.of("bootstrap.servers", kafka.address, "group.id", kafka.topics.prefix());
        return kafka.keep(new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()))
                .groupMetadata();
    }
}
