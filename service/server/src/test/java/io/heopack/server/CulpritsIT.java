package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static io.heopack.testkit.Harness.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.testkit.Harness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One job's records cannot be written. The rest must flow, and whatever stays stuck must show. */
@Tag("slow")
class CulpritsIT extends WithService {
    @ParameterizedTest
    @ValueSource(strings = {"exactly-once", "at-least-once"})
    void aDeadLetterForACompactedTopicIsGivenAKey(String guarantee) throws Exception {
        start("heopack.guarantee=" + guarantee);
        kafka.configure(kafka.topics.deadLetters(), "cleanup.policy", "compact");

        kafka.send(null, new byte[] {3});
        List<String> ids = kafka.sendEasy("job", 5);

        assertThat(kafka.resultIds(5)).containsAll(ids);
        assertThat(kafka.read(kafka.topics.deadLetters(), 1)).singleElement().satisfies(letter -> {
            assertThat(letter.key()).asString(UTF_8).isEqualTo(kafka.topics.requests() + "-0@0");
            assertThat(letter.value()).containsExactly(3);
        });
    }

    @Test
    void aDeadLetterThatMayNotBeWrittenIsHeldAndShows() throws Exception {
        Server server = start("heopack.stall-timeout=1s");
        List<String> ids;
        try (AutoCloseable refusal = kafka.deny(AclOperation.WRITE, kafka.topics.deadLetters())) {
            kafka.send("junk", new byte[] {3});
            ids = kafka.sendEasy("job", 200);

            assertThat(kafka.resultIds(200)).containsAll(ids);
            awaitTrouble(server, "no job has been settled", "of 1 wait to be published", "refused access");
            awaitMetric(server, "heopack_held_jobs", 1);
            awaitMetric(server, "heopack_stalled", 1);
            assertThat(metric(server.uri(), "heopack_consumer_lag")).isZero();
        }

        assertThat(kafka.read(kafka.topics.deadLetters(), 1)).hasSize(1);
        Harness.awaitReady(server::trouble);
        assertAnsweredOnce(server, ids);
    }

    @Test
    void aResultThatAQuotaSlowsDownGetsALongerTransaction() throws Exception {
        Server server = start(kafka.quota(1 << 20));
        PackingRequest heavy = easy("heavy");
        heavy.setItems(List.of(new Item(1L, 1L, "x".repeat(13_000_000))));

        kafka.send(heavy);
        awaitMetric(server, "heopack_publish_retries_total", 1);
        List<String> ids = new ArrayList<>(kafka.sendEasy("job", 5));

        ids.add("heavy");
        kafka.results(6);
        assertAnsweredOnce(server, ids);
        assertThat(kafka.results(6)).extracting(PackingResult::getStatus).containsOnly(Status.OPTIMAL);
    }

    /** The producer fails all that it holds with the first refusal, so its neighbours look too large as well. */
    @Test
    void theNeighboursOfAResultThatIsTooLargeKeepTheirs() throws Exception {
        start("heopack.topics.request-partitions=1").close();
        List<String> ids = new ArrayList<>(kafka.sendEasy("before", 100));
        kafka.send(endless("large").setTimeBudgetMs(0L).build());
        ids.addAll(kafka.sendEasy("after", 100));

        start("kafka.producer.max.request.size=8000", "kafka.producer.batch.size=4000");

        assertThat(kafka.results(201))
                .filteredOn(result -> result.getStatus() == Status.OPTIMAL)
                .extracting(PackingResult::getRequestId)
                .containsExactlyInAnyOrderElementsOf(ids);
    }

    @Test
    void requestsBehindAnOpenTransactionShowAsAStall() throws Exception {
        Server server = start("heopack.stall-timeout=1s");
        var upstream = kafka.producer(Map.of("transactional.id", "upstream-" + kafka.topics.prefix()));
        upstream.initTransactions();
        upstream.beginTransaction();
        upstream.send(new ProducerRecord<>(kafka.topics.requests(), Harness.encode(easy("job"))))
                .get();

        awaitTrouble(server, "no job has been settled", "a transaction that a producer has left open");
        upstream.commitTransaction();

        assertAnsweredOnce(server, List.of("job"));
    }
}
