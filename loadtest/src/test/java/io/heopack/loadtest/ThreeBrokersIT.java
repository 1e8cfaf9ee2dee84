package io.heopack.loadtest;

import static io.heopack.testkit.Harness.easy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.loadtest.rig.Cluster;
import io.heopack.schemas.Topics;
import io.heopack.server.Server;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.testkit.Harness;
import io.heopack.testkit.KafkaProxy;
import io.heopack.testkit.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ApiKeys;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three brokers with Kafka's stock settings. */
@Timeout(400)
@Tag("slow")
class ThreeBrokersIT {
    private static final int LONE_REPLICA = 2;
    private static Cluster cluster;

    @BeforeAll
    static void startBrokers(@TempDir Path data) throws IOException {
        cluster = new Cluster(3, data, Files.createTempDirectory(Path.of("target"), "brokers"));
    }

    @AfterAll
    static void stopBrokers() throws IOException {
        cluster.close();
    }

    @Test
    void topicsGetThreeReplicasOfWhichTwoMustHaveARecord() throws Exception {
        try (Harness kafka = new Harness(cluster.address(), new Topics("new"))) {
            Harness.awaitReady(start(kafka)::trouble);

            for (TopicDescription topic : kafka.admin()
                    .describeTopics(kafka.topics.all())
                    .allTopicNames()
                    .get()
                    .values()) {
                assertThat(topic.partitions())
                        .allMatch(partition -> partition.replicas().size() == 3);
                assertThat(kafka.configurationOf(topic.name(), "min.insync.replicas"))
                        .isEqualTo("2");
            }
        }
    }

    @Test
    void topicsWithTooFewAreServedOnlyWhereThatIsAccepted() throws Exception {
        try (Harness kafka = withOneReplicaOfTheResults("thin")) {
            Server refusing = start(kafka);
            kafka.send(easy("job"));

            await().atMost(Harness.PATIENCE)
                    .untilAsserted(() -> assertThat(refusing.trouble())
                            .contains("[thin.results]", "kafka-reassign-partitions.sh", "heopack.topics.replicas=1"));
            assertThat(kafka.results(0)).isEmpty();
            refusing.close();

            start(kafka, "heopack.topics.replicas=1");
            assertThat(kafka.resultIds(1)).containsExactly("job");
        }
    }

    /** Two transactions end while their results have no leader, one by a commit and one by an abort. Kafka tells neither partition. */
    @Test
    void aResultWhoseMarkerIsMissingIsSeenExactlyOnce() throws Exception {
        try (Harness committed = withOneReplicaOfTheResults("committed");
                Harness aborted = withOneReplicaOfTheResults("aborted")) {
            List<Harness> both = List.of(committed, aborted);
            List<Server> servers = both.stream()
                    .map(kafka ->
                            start(kafka, "heopack.topics.replicas=1", "kafka.producer.transaction.timeout.ms=300000"))
                    .toList();
            servers.forEach(server -> Harness.awaitReady(server::trouble));
            cluster.proxies().forEach(proxy -> proxy.loseRequests(ApiKeys.END_TXN));
            for (Harness kafka : both) {
                kafka.send(Harness.request("job", 1, LongStream.of(2)).build());
                TopicPartition results = new TopicPartition(kafka.topics.results(), 0);
                Waiting.until(
                        "the uncommitted result",
                        () -> AdminQueries.await(kafka.admin()
                                                .listOffsets(Map.of(results, OffsetSpec.latest()))
                                                .partitionResult(results))
                                        .offset()
                                > 0);
            }

            cluster.nodes().get(LONE_REPLICA).process().terminate();
            aborted.admin()
                    .fenceProducers(aborted.admin().listTransactions().all().get().stream()
                            .map(TransactionListing::transactionalId)
                            .filter(id -> id.startsWith("aborted"))
                            .toList())
                    .all()
                    .get();
            cluster.proxies().forEach(KafkaProxy::heal);
            committed.bests(1);
            cluster.nodes().get(LONE_REPLICA).restart();
            cluster.awaitHealth();

            both.forEach(kafka -> kafka.results(1));
            for (Harness kafka : both) {
                kafka.send(easy("later"));
                await().atMost(Harness.PATIENCE).until(() -> kafka.resultIds(1).contains("later"));
                assertThat(kafka.resultIds(2)).as(kafka.topics.prefix()).containsExactly("job", "later");
            }
        }
    }

    private static Harness withOneReplicaOfTheResults(String prefix) throws Exception {
        Harness kafka = new Harness(cluster.address(), new Topics(prefix));
        kafka.admin()
                .createTopics(kafka.topics.all().stream()
                        .map(name -> new NewTopic(
                                name,
                                Map.of(
                                        0,
                                        name.equals(kafka.topics.results())
                                                ? List.of(LONE_REPLICA)
                                                : List.of(0, 1, 2))))
                        .toList())
                .all()
                .get();
        return kafka;
    }

    private static Server start(Harness kafka, String... settings) {
        Map<String, Object> all = kafka.settings(settings);
        all.put("kafka.bootstrap.servers", cluster.serviceAddress());
        return kafka.keep(Server.start(all));
    }
}
