package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Status;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.loadtest.instances.LopsidedJobs;
import io.heopack.loadtest.rig.Service;
import io.heopack.loadtest.rig.Verifier;
import io.heopack.loadtest.rig.Workload;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.heopack.testkit.Waiting;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

/** Requests at and past the limits, on a heap of 512 MB. */
class SmallHeapIT extends WithRig {
    @Test
    void inHalfAGigabyteEveryLimitIsRefusedAndAMillionRowsAreSolved() {
        Service service = rig.startService().awaitReady();
        PackingRequest types = Workload.classic("types", 10, LongStream.of(1), 100, 1);
        types.setBinTypes(Collections.nCopies(100_001, types.getBinTypes().get(0)));
        PackingRequest pieces = Workload.classic("pieces", 10, LongStream.of(1), 100, 1);
        pieces.getItems().get(0).setQuantity(1_000_000_001L);
        List<PackingRequest> excessive = List.of(
                repeated("rows", 5_000_000, new Item(1L, 1L, "")),
                repeated("bytes", 170_000, new Item(1L, 1L, "x".repeat(96))),
                Workload.classic("size", 1_000_000_000_000_001L, LongStream.of(1), 100, 1),
                types,
                pieces);
        PackingRequest million = Workload.classic(
                "million",
                1_000_000_000_000L,
                new SplittableRandom(1).longs(1_000_000, 1, 1_000_000_000_000L),
                2_000,
                1);

        try (PackingClient client = rig.connect()) {
            List<Submission> large =
                    Stream.generate(() -> client.submit(million)).limit(3).toList();
            for (PackingRequest request : excessive) {
                assertThat(client.submit(request).result().join().getError().getCode())
                        .as(request.getRequestId())
                        .isEqualTo("LIMIT_EXCEEDED");
            }
            for (boolean startBeforeStop : List.of(false, true)) {
                PackingRequest hubs = LopsidedJobs.SHARED_LISTS.request(10_000, Duration.ofMillis(100));
                hubs.setDetails(true);
                hubs.setStartBeforeStop(startBeforeStop);
                assertThat(client.submit(hubs).result().join().getSteps()).isNotEmpty();
            }
            large.forEach(job ->
                    assertThat(Verifier.faultOf(million, job.result().join())).isNull());
        }
        assertReportOf(LopsidedJobs.MANY_MOVES, "Before and after", service);
        assertReportOf(LopsidedJobs.SWAP, "Before and after", service);
        assertReportOf(LopsidedJobs.OWN_BINS, "too large for a report on this heap", service);
        assertThat(service.process().log()).doesNotContain("OutOfMemory");
    }

    private void assertReportOf(LopsidedJobs shape, String text, Service service) {
        try (PackingClient client = rig.connect()) {
            PackingRequest request = shape.request(shape.usualSize, Duration.ofMillis(100));
            assertThat(client.submit(request).result().join().getError()).isNull();
        }
        String path = Routes.pathOf(shape.name()) + "/plan.html";
        await().atMost(Harness.PATIENCE)
                .untilAsserted(
                        () -> assertThat(service.routes().get(path).body()).contains(text));
    }

    /**
     * All wait in the log as the service starts. The largest is more than its whole heap, and comes after a
     * transaction's marker.
     */
    @Test
    void compressedRequestsThatInflatePastTheHeapStopNothing() throws Exception {
        rig.startService().awaitReady().process().terminate();
        Codec codec = new Codec(null);
        PackingRequest padded = Workload.classic("padded", 10, LongStream.of(6), 100, 1);
        padded.setItems(List.of(new Item(6L, 1L, ""), new Item(1L, 0L, "x".repeat(10_000_000))));
        PackingRequest excessive = repeated("excessive", 4, new Item(1L, 0L, "x".repeat(10_000_000)));
        Map<String, Object> config = rig.kafkaProperties();
        config.putAll(Map.of(
                "compression.type",
                "zstd",
                "max.request.size",
                1 << 30,
                "buffer.memory",
                1 << 30,
                "transactional.id",
                "upstream"));
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            List<List<byte[]>> transactions = List.of(
                    Collections.nCopies(60, codec.encode(MessageType.REQUEST, "", padded)),
                    List.of(
                            new byte[540_000_000],
                            codec.encode(MessageType.REQUEST, "", excessive),
                            codec.encode(MessageType.REQUEST, "", padded)));
            for (List<byte[]> values : transactions) {
                producer.beginTransaction();
                for (byte[] value : values) {
                    producer.send(new ProducerRecord<>(rig.topics().requests(), 0, null, value))
                            .get();
                }
                producer.commitTransaction();
            }
        }

        Service service = rig.startService();

        Waiting.until(
                "all answers",
                () -> service.metric("heopack_jobs_total") + service.metric("heopack_dead_letters_total") >= 63);
        assertThat(service.metric("heopack_jobs_total{status=\"OPTIMAL\"")).isEqualTo(61);
        assertThat(service.metric("heopack_jobs_total{status=\"REJECTED\"")).isEqualTo(1);
        List<String> letters = new ArrayList<>();
        rig.readAll(
                rig.topics().deadLetters(),
                letter -> letters.add(Harness.header(letter, HeaderNames.SOURCE_OFFSET) + " "
                        + Harness.header(letter, HeaderNames.CAUSE_MESSAGE)));
        assertThat(letters).singleElement().asString().startsWith("61 ").contains("inflates");
        service.awaitReady();
    }

    @Test
    void aResultOfEightMillionEntriesIsServed() throws Exception {
        Service service = rig.startService().awaitReady();
        PackingResult result = PackingResult.newBuilder()
                .setRequestId("wide")
                .setStatus(Status.OPTIMAL)
                .setPatterns(Collections.nCopies(
                        4_000,
                        new Pattern(0, 1L, 2L, Collections.nCopies(2_000, new PackedItem(300, "", 1L)), "", Map.of())))
                .build();
        try (var producer = rig.producer()) {
            producer.send(new ProducerRecord<>(
                            rig.topics().results(), new Codec(null).encode(MessageType.RESULT, "", result)))
                    .get();
        }

        try (InputStream body = service.uri().resolve("/jobs/wide").toURL().openStream()) {
            assertThat(body.transferTo(OutputStream.nullOutputStream())).isEqualTo(Json.lengthOf(result));
        }
    }

    private static PackingRequest repeated(String id, int rows, Item item) {
        PackingRequest request = Workload.classic(id, 10, LongStream.empty(), 100, 1);
        request.setItems(Collections.nCopies(rows, item));
        return request;
    }
}
