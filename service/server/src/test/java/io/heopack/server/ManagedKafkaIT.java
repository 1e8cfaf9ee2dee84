package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.testkit.Harness;
import io.heopack.testkit.RegistryStandIn;
import io.heopack.testkit.ServerlessPolicy;
import io.heopack.testkit.TestBroker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A broker with the limits of managed services: a topic policy, quotas, and little room for a commit's metadata. */
@Tag("slow")
class ManagedKafkaIT extends WithService {
    private static TestBroker broker;

    ManagedKafkaIT() {
        super(broker);
    }

    @BeforeAll
    static void startBroker() {
        broker = new TestBroker(Map.of(
                "offset.metadata.max.bytes",
                "1024",
                "quota.window.num",
                "2",
                "transaction.max.timeout.ms",
                "5000",
                "create.topic.policy.class.name",
                ServerlessPolicy.class.getName()));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @Test
    void topicsAreCreatedWithinThePolicyAndTheirLimitsAreKept() throws Exception {
        start();
        PackingRequest wide = Harness.request("wide", 1_000, LongStream.range(600, 609))
                .setMaxItemsPerBin(2)
                .build();
        wide.setItems(Stream.concat(wide.getItems().stream(), Stream.of(new Item(1L, 9L, "x".repeat(1 << 20))))
                .toList());

        kafka.send(wide);
        kafka.send(easy("small"));

        assertThat(kafka.configurationOf(kafka.topics.best(), "max.message.bytes"))
                .isEqualTo("8388608");
        assertThat(kafka.configurationOf(kafka.topics.best(), "cleanup.policy")).isEqualTo("compact,delete");
        assertThat(kafka.configurationOf(kafka.topics.requests(), "message.timestamp.type"))
                .isEqualTo("LogAppendTime");
        assertThat(kafka.results(2))
                .extracting(result -> result.getRequestId() + " "
                        + (result.getError() == null
                                ? result.getStatus()
                                : result.getError().getCode()))
                .containsExactlyInAnyOrder("wide RESULT_TOO_LARGE", "small OPTIMAL");
    }

    /** Its two copies would need 4 s. It gets 0.2 and 1.2, and the broker does not allow 7.2. */
    @Test
    void aResultThatNoTransactionHasTimeForIsSettledWhileOthersFlow() throws Exception {
        Server server = start(
                kafka.quota(70_000), "kafka.producer.transaction.timeout.ms=200", "kafka.producer.max.block.ms=1000");
        PackingRequest heavy = easy("heavy");
        heavy.setItems(List.of(new Item(1L, 1L, "x".repeat(140_000))));
        List<String> ids = new ArrayList<>(List.of("heavy"));

        kafka.send(heavy);
        await().atMost(Harness.PATIENCE).until(() -> {
            ids.addAll(kafka.sendEasy("job-" + ids.size(), 1));
            return metric(server.uri(), "heopack_jobs_total{status=\"FAILED\"") > 0;
        });

        assertAnsweredOnce(server, ids);
        assertThat(kafka.results(1))
                .filteredOn(result -> result.getError() != null)
                .singleElement()
                .asString()
                .contains("heavy", "RESULT_TOO_LARGE", "quota");
    }

    /** The registry holds all jobs until they are in flight together, which is more than a commit can list. */
    @ParameterizedTest
    @ValueSource(strings = {"exactly-once", "at-least-once"})
    void aShortLimitOnMetadataIsLearnt(String guarantee) throws Exception {
        RegistryStandIn registry = kafka.keep(new RegistryStandIn());
        registry.away = true;
        Server server = start("heopack.guarantee=" + guarantee, "heopack.registry.url=" + registry.url());
        List<String> ids = kafka.sendEasy("job", 1_500);
        awaitMetric(server, "heopack_in_flight_jobs", 1_500);

        registry.away = false;

        assertThat(kafka.read(kafka.topics.results(), 1_500))
                .extracting(record -> new String(record.key(), UTF_8))
                .containsExactlyInAnyOrderElementsOf(ids);
        await().atMost(Harness.PATIENCE)
                .until(() -> kafka.admin()
                                .listConsumerGroupOffsets(kafka.topics.prefix())
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .get(new TopicPartition(kafka.topics.requests(), 0))
                                .offset()
                        == 1_500);
    }
}
