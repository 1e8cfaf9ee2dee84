package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static io.heopack.testkit.Harness.header;
import static io.heopack.testkit.Harness.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.BinType;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.Item;
import io.heopack.avro.Oversize;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.client.PackingClient;
import io.heopack.schemas.HeaderNames;
import io.heopack.testkit.Harness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingIT extends WithService {
    @ParameterizedTest
    @ValueSource(strings = {"heopack.guarantee=exactly-once", "heopack.guarantee=at-least-once"})
    void aJobGivesOrderedEventsBestRecordsAndOneResult(String setting) throws Exception {
        start(setting);
        kafka.send(endless("job").build(), "traceparent=t", "Content-Type=avro/binary");
        kafka.bests(1);
        kafka.client().cancel("job").join();

        PackingResult result = kafka.results(1).get(0);
        List<PackingResult> bests = kafka.bests(2);
        List<ImprovementEvent> events = kafka.events(2);

        assertThat(result.getStopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(bests.get(0).getStatus()).isEqualTo(Status.RUNNING);
        assertThat(bests).last().isEqualTo(result);
        assertThat(events)
                .extracting(ImprovementEvent::getSequence)
                .isEqualTo(LongStream.range(0, events.size()).boxed().toList());
        assertThat(events)
                .extracting(ImprovementEvent::getKind)
                .startsWith(ImprovementKind.FIRST_SOLUTION)
                .endsWith(ImprovementKind.FINISHED);
        assertThat(events.get(events.size() - 1).getCost()).isEqualTo(result.getCost());
        for (String topic : List.of(kafka.topics.results(), kafka.topics.best(), kafka.topics.improvements())) {
            assertThat(kafka.read(topic, 1)).allSatisfy(record -> {
                assertThat(record.key()).asString(UTF_8).isEqualTo("job");
                assertThat(header(record, "traceparent")).isEqualTo("t");
                assertThat(header(record, "Content-Type")).isNull();
            });
        }
    }

    @Test
    void everyFeatureOfARequestReachesTheEngine() {
        start();
        PackingClient client = kafka.client();
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("cuts")
                .setBinTypes(List.of(
                        BinType.newBuilder()
                                .setCapacity(1_000)
                                .setCost(10L)
                                .setId("bar")
                                .build(),
                        BinType.newBuilder()
                                .setCapacity(500)
                                .setCost(1L)
                                .setStock(1L)
                                .setId("offcut")
                                .build()))
                .setItems(List.of(new Item(497L, 3L, "a"), new Item(1L, 2L, "b"), new Item(2_000L, 1L, "huge")))
                .setKerf(6)
                .setMaxItemsPerBin(2)
                .setOversize(Oversize.LEAVE_OUT)
                .build();

        PackingResult result = client.submit(request).result().join();
        request.setInitialSolution(result.getPatterns());
        request.setTimeBudgetMs(0L);

        assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
        assertThat(result.getCost()).isEqualTo(21);
        assertThat(result.getUnpacked()).containsExactly(new PackedItem(2, "huge", 1L));
        assertThat(client.submit(request)
                        .improvements()
                        .findFirst()
                        .orElseThrow()
                        .getSource())
                .isEqualTo("warm-start");
    }

    @Test
    void badRecordsAreAnsweredAndBlockNothing() throws Exception {
        start("heopack.limits.item-rows=10", "heopack.limits.message-bytes=1000");
        byte[] good = Harness.encode(easy("whole"));
        kafka.send("tombstone", null);
        kafka.send("empty", new byte[0]);
        kafka.send("cut", Arrays.copyOf(good, good.length - 9), "mine=kept");
        kafka.send("json", "{\"requestId\":\"x\"".getBytes(UTF_8));
        kafka.send(request("negative", 10, LongStream.of(1, -2)).build());
        kafka.send(request("rows", 10, LongStream.range(0, 11)).build());
        kafka.send(
                null,
                Harness.encode(request("bytes", 10, LongStream.range(0, 500)).build()));
        kafka.send(request("budget", 10, LongStream.of(1))
                .setTimeBudgetMs(600_001L)
                .build());
        kafka.send(null, Arrays.copyOfRange(good, 10, good.length));

        var letters = kafka.read(kafka.topics.deadLetters(), 4);
        Map<String, String> outcomes = kafka.results(5).stream()
                .collect(Collectors.toMap(
                        PackingResult::getRequestId, result -> result.getStatus() + " " + result.getError()));

        assertThat(letters)
                .extracting(letter -> header(letter, HeaderNames.CAUSE))
                .containsExactly("EMPTY", "EMPTY", "MALFORMED", "MALFORMED");
        assertThat(letters.get(0).value()).isNull();
        assertThat(letters.get(2).value()).isEqualTo(Arrays.copyOf(good, good.length - 9));
        assertThat(header(letters.get(2), "mine")).isEqualTo("kept");
        assertThat(header(letters.get(2), HeaderNames.SOURCE_OFFSET)).isEqualTo("2");
        assertThat(header(letters.get(3), HeaderNames.CAUSE_MESSAGE)).contains("JSON");
        assertThat(outcomes.get("negative")).contains("REJECTED", "items[1].size is -2; give 0 or more");
        assertThat(outcomes.get("rows")).contains("REJECTED", "LIMIT_EXCEEDED", "the limit is 10");
        assertThat(outcomes.get("bytes")).contains("REJECTED", "the limit is 1000");
        assertThat(outcomes.get("budget")).contains("REJECTED", "timeBudgetMs is 600001");
        assertThat(outcomes.get("whole")).startsWith("OPTIMAL");
    }

    @Test
    void abortedRequestsAreNotSolvedAndEqualIdsAreSeparateJobs() throws Exception {
        start();
        var producer = kafka.producer(Map.of("transactional.id", kafka.topics.prefix()));
        producer.initTransactions();
        for (String id : List.of("aborted", "twice", "twice")) {
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(kafka.topics.requests(), 0, null, Harness.encode(easy(id))))
                    .get();
            if (id.equals("aborted")) {
                producer.abortTransaction();
            } else {
                producer.commitTransaction();
            }
        }

        assertThat(kafka.results(2)).extracting(PackingResult::getRequestId).containsExactly("twice", "twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exactly-once", "at-least-once"})
    void whatIsTooLargeForItsTopicIsReplacedBySomethingSmall(String guarantee) throws Exception {
        start("heopack.guarantee=" + guarantee);
        for (String topic : List.of(kafka.topics.results(), kafka.topics.best(), kafka.topics.deadLetters())) {
            kafka.configure(topic, "max.message.bytes", "4000");
        }
        kafka.send(endless("large").setTimeBudgetMs(100L).build());
        kafka.send(easy("long id ".repeat(1_000)));
        kafka.send("junk", "x".repeat(9_000).getBytes(UTF_8));
        kafka.send(easy("small"));

        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(kafka.results(3))
                        .extracting(result -> result.getRequestId().substring(0, 5) + " " + result.getStatus())
                        .containsOnly("large FAILED", "long  FAILED", "small OPTIMAL"));
        assertThat(kafka.results(3))
                .filteredOn(result -> result.getStatus() == Status.FAILED)
                .allSatisfy(result -> assertThat(result.getError().getMessage()).contains("max.message.bytes"));
        assertThat(header(kafka.read(kafka.topics.deadLetters(), 1).get(0), HeaderNames.TRUNCATED))
                .isEqualTo("true");
    }

    @Test
    void aLongIdInManyPatternsIsRefusedBeforeTheResultIsBuilt() throws Exception {
        start();
        PackingRequest request = request("wide", 10_000, LongStream.range(6_000, 9_000))
                .setMaxItemsPerBin(2)
                .build();
        request.setItems(Stream.concat(
                        request.getItems().stream(), Stream.of(new Item(1L, 3_000L, "x".repeat(1 << 20))))
                .toList());

        kafka.send(request);

        assertThat(kafka.results(1).get(0).getError().toString())
                .contains("RESULT_TOO_LARGE", "at least " + (3_000L * (1 << 20) + 3 * 6_000) + " bytes", "ids");
    }

    @Test
    void aResultTooLargeForTheProducerFailsTheSameWay() throws Exception {
        start("kafka.producer.max.request.size=4000");
        kafka.send(endless("large").setTimeBudgetMs(50L).build());

        assertThat(kafka.results(1).get(0).getError().getCode()).isEqualTo("RESULT_TOO_LARGE");
    }

    @Test
    void aJobWhosePackingIsFarTooLargeDoesNotUseUpItsBudget() throws Exception {
        start("kafka.producer.max.request.size=2000");
        kafka.send(endless("large").setTimeBudgetMs(600_000L).build());

        assertThat(kafka.results(1).get(0).getError().getCode()).isEqualTo("RESULT_TOO_LARGE");
    }
}
