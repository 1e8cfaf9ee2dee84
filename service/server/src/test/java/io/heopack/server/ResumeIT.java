package io.heopack.server;

import static io.heopack.testkit.Harness.endless;
import static io.heopack.testkit.Harness.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Algorithm;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.schemas.MessageType;
import io.heopack.testkit.Harness;
import io.heopack.testkit.TestKafka;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ResumeIT extends WithService {
    @ParameterizedTest
    @ValueSource(strings = {"exactly-once", "at-least-once"})
    void eachOfTwoJobsWithOneIdGoesOnFromItsOwnPacking(String guarantee) throws Exception {
        Server first = start("heopack.guarantee=" + guarantee);
        sendTwins();
        await().atMost(Harness.PATIENCE)
                .until(() -> Stream.of("a", "b")
                        .allMatch(twin -> bestsOf(twin).stream()
                                        .map(PackingResult::getCost)
                                        .distinct()
                                        .count()
                                > 1));
        first.close();
        Map<String, PackingResult> before = Map.of("a", last(bestsOf("a")), "b", last(bestsOf("b")));

        start("heopack.guarantee=" + guarantee);
        kafka.awaitAttempts(4);
        kafka.client().cancel("twin").join();
        kafka.results(2);

        before.forEach((twin, published) -> {
            ImprovementEvent resumed = last(firstEventsOf(twin));
            assertThat(resumed)
                    .extracting(ImprovementEvent::getCost, ImprovementEvent::getLowerBound, ImprovementEvent::getSource)
                    .containsExactly(published.getCost(), published.getLowerBound(), "heo");
            assertThat(resumed.getElapsedMs()).isGreaterThanOrEqualTo(Math.floor(published.getSolveMs()));
            assertThat(bestsOf(twin).stream().map(PackingResult::getCost).toList())
                    .isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(bestsOf(twin)).extracting(PackingResult::getSeed).containsOnly(published.getSeed());
        });
    }

    /** Its first packing is its best, so only the resume points tell how long it has run. */
    @Test
    void timeSpentWithoutImprovingIsNotGivenBack() throws Exception {
        Server first = start();
        kafka.send(Harness.request("job", 100, LongStream.range(0, 60).map(n -> n < 20 ? 45 : 28))
                .setAlgorithm(Algorithm.HEO)
                .setTimeBudgetMs(300_000L)
                .build());
        awaitMetric(first, "heopack_workers_busy_seconds_total", 1.5);
        awaitMetric(first, "heopack_publish_seconds_count", metric(first.uri(), "heopack_publish_seconds_count") + 1);
        first.close();

        start();

        kafka.awaitAttempts(2);
        assertThat(last(kafka.events(2)).getElapsedMs()).isGreaterThanOrEqualTo(1_000);
    }

    @Test
    void anotherRecordsPackingInItsPlaceIsNotTaken() throws Exception {
        Server first = start();
        sendTwins();
        await().atMost(Harness.PATIENCE)
                .until(() -> !bestsOf("a").isEmpty() && !bestsOf("b").isEmpty());
        first.close();
        var ofA = recordsOf(kafka.topics.best(), "a").get(0);
        long end = last(kafka.read(kafka.topics.best(), 2)).offset();
        kafka.recreate(kafka.topics.best(), 1);
        var producer = kafka.producer(Map.of());
        for (long offset = 0; offset <= end; offset++) {
            producer.send(new ProducerRecord<>(ofA.topic(), 0, ofA.key(), ofA.value(), ofA.headers()))
                    .get();
        }

        start();

        kafka.awaitAttempts(4);
        assertThat(firstEventsOf("b"))
                .extracting(ImprovementEvent::getCost)
                .hasSize(2)
                .containsOnly(firstEventsOf("b").get(0).getCost());
    }

    @Test
    void withoutTheRightToReadItsPackingAJobStartsOver() throws Exception {
        Server first = start();
        kafka.send(endless("job").build());
        kafka.bests(1);
        first.close();
        kafka.keep(kafka.deny(AclOperation.READ, kafka.topics.best()));

        start();
        kafka.client().cancel("job").join();

        assertThat(kafka.results(1).get(0).getStatus()).isEqualTo(Status.FEASIBLE);
    }

    /** The service can see the best topic, but no fetch from it is answered. */
    @Test
    void aPackingThatDoesNotComeHoldsNoCoreAndDoesNotOutlastACancel() throws Exception {
        Server first = start();
        kafka.send(endless("job").build());
        kafka.bests(1);
        first.close();
        var best = kafka.admin()
                .describeTopics(List.of(kafka.topics.best()))
                .topicNameValues()
                .get(kafka.topics.best());
        kafka.keep(TestKafka.proxy().loseFetchesOf(best.get().topicId()));

        start("heopack.workers=1");
        kafka.send(Harness.easy("other"));
        assertThat(kafka.resultIds(1)).containsExactly("other");

        kafka.client().cancel("job").join();
        assertThat(kafka.resultIds(2)).containsExactly("other", "job");
    }

    private void sendTwins() throws Exception {
        kafka.send(endless("twin").setSeed(null).build(), "twin=a");
        kafka.send(endless("twin").setKerf(30_000).build(), "twin=b");
    }

    private List<ConsumerRecord<byte[], byte[]>> recordsOf(String topic, String twin) {
        return kafka.read(topic, 0).stream()
                .filter(record -> twin.equals(Harness.header(record, "twin")))
                .toList();
    }

    private List<PackingResult> bestsOf(String twin) {
        return Harness.decode(MessageType.RESULT, recordsOf(kafka.topics.best(), twin));
    }

    private List<ImprovementEvent> firstEventsOf(String twin) {
        return Harness.decode(MessageType.IMPROVEMENT, recordsOf(kafka.topics.improvements(), twin)).stream()
                .filter(event -> event.getSequence() == 0)
                .toList();
    }

    private static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
