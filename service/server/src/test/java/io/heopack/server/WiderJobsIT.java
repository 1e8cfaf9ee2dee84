package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.BinType;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.Objective;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Prefer;
import io.heopack.avro.Status;
import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RegistrySettings;
import io.heopack.schemas.moves.Move;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.RegistryStandIn;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Requests of versions 2 and 3, from the Java client to the result. */
class WiderJobsIT extends WithService {
    @Test
    void everyRuleReachesTheEngine() throws Exception {
        Server server = start();
        PackingClient client = kafka.client();
        BinType host = BinType.newBuilder()
                .setCapacity(16)
                .setCost(10L)
                .setStock(4L)
                .setId("host")
                .setLimits(Map.of("memory", 64L))
                .build();
        Map<String, Long> costs = new LinkedHashMap<>();

        for (PackingRequest request : List.of(
                job("plain", host, row(4, 4).build()).build(),
                job("memory", host, row(4, 4).setUses(Map.of("memory", 30L)).build())
                        .build(),
                job("replicas", host, row(4, 4).setMaxPerBin(1).build()).build(),
                job("groups", host, row(1, 1).setGroup("a").build(), row(1, 1).build())
                        .build(),
                job(
                                "conflicts",
                                host,
                                row(1, 1).build(),
                                row(1, 1).build(),
                                row(1, 1).build())
                        .setConflicts(List.of(List.of(0, 1, 2)))
                        .build(),
                job(
                                "penalty",
                                host,
                                row(16, 1).build(),
                                row(1, 2).setPenalty(3L).build())
                        .build(),
                job(
                                "balance",
                                BinType.newBuilder()
                                        .setCapacity(99)
                                        .setStock(2L)
                                        .build(),
                                row(7, 2).build(),
                                row(4, 3).build())
                        .setObjective(Objective.BALANCE)
                        .setKerf(1)
                        .build())) {
            PackingResult result = client.submit(request).result().get();
            assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
            costs.put(result.getRequestId(), result.getCost());
        }

        assertThat(costs)
                .hasToString("{plain=10, memory=20, replicas=40, groups=20, conflicts=30, penalty=16, balance=15}");
        assertThat(metric(server.uri(), "heopack_job_features_total{feature=\"conflicts\""))
                .isEqualTo(1);
    }

    @Test
    void aSecondGoalIsPublishedAsABetterPackingOfTheSameCost() throws Exception {
        start();
        Submission job = kafka.client()
                .submit(job(
                                "even",
                                BinType.newBuilder().setCapacity(10).build(),
                                row(3, 4).build())
                        .setPrefer(Prefer.EVEN_LOADS)
                        .build());

        assertThat(job.result().get().getPatterns()).singleElement().returns(6L, pattern -> pattern.getLoad());
        assertThat(job.improvements())
                .extracting(event -> event.getKind() + " " + event.getCost() + " " + event.getSource())
                .containsExactly(
                        "FIRST_SOLUTION 2 best-fit", "BETTER_SOLUTION 2 second-goal", "FINISHED 2 second-goal");
    }

    @Test
    void requestsPastTheNewLimitsAreRejectedWithTheFix() throws Exception {
        start("heopack.limits.resources=1", "heopack.limits.conflict-entries=3");
        BinType bin = BinType.newBuilder().setCapacity(10).build();

        kafka.send(job("uses", bin, row(1, 1).setUses(Map.of("a", 1L, "b", 1L)).build())
                .build());
        kafka.send(job("conflicts", bin, row(1, 1).build())
                .setConflicts(List.of(List.of(0, 0), List.of(0, 0)))
                .build());

        assertThat(kafka.results(2))
                .extracting(result ->
                        result.getError().getCode() + " " + result.getError().getMessage())
                .containsExactlyInAnyOrder(
                        "LIMIT_EXCEEDED items[].uses is at least 2 entries long; the limit is 1, so leave out resources that never run short.",
                        "LIMIT_EXCEEDED conflicts is at least 4 entries long; the limit is 3, so give rows that all conflict with each other as one list, or use groups.");
    }

    @Test
    void aRegistryWithVersionOneAloneTakesTheJobsThatItHolds() throws Exception {
        RegistryStandIn registry = kafka.keep(new RegistryStandIn());
        registry.register(
                kafka.topics.requests() + "-value",
                Files.readString(External.ROOT.resolve("schemas/released/1/PackingRequest.avsc")));
        start("heopack.registry.url=" + registry.url());
        PackingClient client = kafka.keep(kafka.clientBuilder()
                .registry(RegistrySettings.at(registry.url()).lookUpOnly())
                .connect());
        PackingRequest wide = job(
                        "wide",
                        BinType.newBuilder().setCapacity(10).build(),
                        row(1, 2).setMaxPerBin(1).build())
                .build();

        assertThat(client.submit(easy("narrow")).result().get().getStatus()).isEqualTo(Status.OPTIMAL);
        assertThatThrownBy(() -> client.submit(wide)).hasMessageContaining("register the schema file of version 2");

        registry.register(kafka.topics.requests() + "-value", MessageType.REQUEST.schemaText());
        assertThat(client.submit(wide).result().get().getCost()).isEqualTo(2);
    }

    @Test
    void aJobOfVersionThreeIsSolvedAndTheClientGivesItsMoves() throws Exception {
        Server server = start();
        PackingRequest request = drain("drain");

        PackingResult result = kafka.client().submit(request).result().get();

        assertThat(result)
                .extracting(PackingResult::getStatus, PackingResult::getCost)
                .containsExactly(Status.OPTIMAL, 12L);
        assertThat(PackingClient.movesOf(request, result)).containsExactly(new Move(0, 1, 0, 2, 0, 0, false));
        assertThat(Harness.metric(server.uri(), "heopack_job_features_total{feature=\"holds\"}"))
                .isEqualTo(1);
        assertThat(Harness.header(kafka.read(kafka.topics.best(), 1).get(0), HeaderNames.READS))
                .isEqualTo("4");
    }

    /** The test plays an older instance, which says that it reads version 2. */
    @Test
    void neitherTheClientNorTheBoardTakesAnAnswerOfVersionTwoToSuchAJob() throws Exception {
        start().close();
        Submission submitted = kafka.client().submit(drain("drain"));
        ConsumerRecord<byte[], byte[]> request =
                kafka.read(kafka.topics.requests(), 1).get(0);
        byte[] value = Harness.PLAIN.encode(
                MessageType.RESULT,
                "",
                PackingResult.newBuilder()
                        .setRequestId("drain")
                        .setStatus(Status.OPTIMAL)
                        .build());

        for (String topic : List.of(kafka.topics.best(), kafka.topics.results())) {
            ProducerRecord<byte[], byte[]> answer = new ProducerRecord<>(
                    topic,
                    null,
                    "drain".getBytes(UTF_8),
                    value,
                    List.of(request.headers().toArray()));
            answer.headers()
                    .add(
                            HeaderNames.REQUEST,
                            (request.partition() + "/" + request.offset() + "/" + request.timestamp()).getBytes(UTF_8));
            answer.headers().add(HeaderNames.READS, "2".getBytes(UTF_8));
            kafka.producer(Map.of()).send(answer).get();
        }

        assertThatThrownBy(() -> submitted.result().get()).hasMessageContaining("needs version 3");
        JobBoard board = kafka.keep(kafka.clientBuilder().board(Harness.PATIENCE));
        assertThat(board.find("drain")).get().extracting(JobState::stage).isEqualTo(JobState.Stage.NOT_ACCEPTED);
    }

    /** The piece may go only into the type whose id it allows. */
    private static PackingRequest drain(String id) {
        BinType.Builder node = BinType.newBuilder().setCapacity(10).setCost(10L);
        return job(
                        id,
                        node.build(),
                        row(4, 1).setMoveCost(2).setAllowed(List.of("spare")).build())
                .setBinTypes(List.of(
                        BinType.newBuilder(node)
                                .setStock(0L)
                                .setHolds(List.of(new Held(0, 1L, false)))
                                .build(),
                        BinType.newBuilder(node).setCost(1L).build(),
                        BinType.newBuilder(node).setId("spare").build()))
                .build();
    }

    private static Item.Builder row(long size, long quantity) {
        return Item.newBuilder().setSize(size).setQuantity(quantity);
    }

    private static PackingRequest.Builder job(String id, BinType type, Item... rows) {
        return PackingRequest.newBuilder()
                .setRequestId(id)
                .setBinTypes(List.of(type))
                .setItems(List.of(rows))
                .setSeed(1L);
    }
}
