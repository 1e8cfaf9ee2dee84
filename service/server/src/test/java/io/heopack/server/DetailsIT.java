package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Action;
import io.heopack.avro.Cause;
import io.heopack.avro.Costs;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Rule;
import io.heopack.avro.Status;
import io.heopack.avro.Step;
import io.heopack.client.PackingClient;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RegistrySettings;
import io.heopack.schemas.SchemaRegistry;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.testkit.Harness;
import io.heopack.testkit.RegistryStandIn;
import io.heopack.testkit.Routes;
import io.heopack.translate.Details;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request of version 4 gets version 2 of the result, on every way that a result takes. */
class DetailsIT extends WithService {
    private static final String DRAIN = """
  {"requestId": "drain", "bestEffort": true, "items": [{"id": "db", "size": 4, "quantity": 2, "uses": {"memory": 3}, "moveCost": 5, "maxMoves": 1}],
   "binTypes": [{"id": "old", "capacity": 8, "cost": 200, "limits": {"memory": 8}, "stock": 0, "holds": [{"index": 0, "quantity": 2}]},
                {"id": "new", "capacity": 8, "cost": 100, "limits": {"memory": 8}}]}""";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theClientAndTheRoutesGiveItWhole(boolean withARegistry) throws Exception {
        RegistryStandIn registry = kafka.keep(new RegistryStandIn());
        Server server = withARegistry ? start("heopack.registry.url=" + registry.url()) : start();
        PackingClient.Builder builder = kafka.clientBuilder();
        PackingClient client =
                kafka.keep((withARegistry ? builder.registry(RegistrySettings.at(registry.url())) : builder).connect());
        Routes routes = new Routes(server.uri());

        PackingResult result = client.submit(drain()).result().join();
        PackingResult plain = client.submit(easy("plain")).result().join();

        assertThat(result.getStatus()).isEqualTo(Status.PARTIAL);
        assertThat(result.getCosts()).isEqualTo(new Costs(300L, 5L, 0L, 0L, 200L));
        assertThat(result.getPatterns())
                .extracting(Pattern::getBinTypeId, Pattern::getUses)
                .containsExactly(tuple("new", Map.of("memory", 3L)), tuple("old", Map.of("memory", 3L)));
        assertThat(result.getSteps()).containsExactly(new Step(Action.MOVE, 0, "db", 1L, 0, 0, 0L, 1L, 0));
        assertThat(result.getCauses())
                .extracting(Cause::getRule, Cause::getId, Cause::getBinType)
                .containsExactly(tuple(Rule.MOVES, "db", 0));
        assertThat(plain.getCosts()).isNull();
        assertThat(kafka.read(kafka.topics.results(), 2))
                .extracting(record -> Harness.header(record, HeaderNames.VERSION))
                .containsExactlyInAnyOrder("2", null);
        assertThat(routes.get("/jobs/drain").body()).isEqualTo(new String(Json.write(result), UTF_8));
        assertThat(routes.get("/jobs?status=PARTIAL").json().at("/0/solveMs").asDouble())
                .isEqualTo(result.getSolveMs());
        assertThat(routes.get("/jobs/drain/plan.html").body()).contains("PARTIAL", "is drained");
        awaitMetric(server, "heopack_jobs_total{status=\"PARTIAL\"", 1);
    }

    @Test
    void aBalanceOfSeveralResourcesGetsItsStepsAndItsPicture() throws Exception {
        Server server = start();
        PackingRequest request = Json.read(MessageType.REQUEST, """
{"requestId": "even", "objective": "BALANCE", "balanced": ["size", "cpu"], "items": [{"size": 4, "quantity": 2, "uses": {"cpu": 3}, "moveCost": 5}],
 "binTypes": [{"id": "a", "capacity": 8, "limits": {"cpu": 8}, "holds": [{"index": 0, "quantity": 2}]}, {"id": "b", "capacity": 8, "limits": {"cpu": 8}, "stock": 1}]}""".getBytes(UTF_8), Map.of());

        PackingResult result = kafka.keep(kafka.clientBuilder().connect())
                .submit(request)
                .result()
                .join();

        assertThat(List.of(
                        result.getCost(),
                        result.getLowerBound(),
                        result.getCosts().getMoves()))
                .containsExactly(1_000_000L, 1_000_000L, 5L);
        assertThat(result.getSteps()).extracting(Step::getAction).containsExactly(Action.MOVE);
        assertThat(new Routes(server.uri()).get("/jobs/even/plan.html").body()).contains("cpu 200% to 100%");
        awaitMetric(server, "heopack_job_features_total{feature=\"fair-shares\"", 1);
    }

    @Test
    void soDoesJsonAndEvenARefusal() throws Exception {
        start();

        kafka.send("drain", DRAIN.getBytes(UTF_8));
        kafka.send("drain", DRAIN.replace("\"maxMoves\": 1", "\"maxSkew\": -1").getBytes(UTF_8));

        assertThat(kafka.read(Topics.json(kafka.topics.results()), 2))
                .map(record -> Routes.parse(new String(record.value(), UTF_8)))
                .map(result -> result.at("/costs/before").asText() + " "
                        + result.at("/steps/0/action").asText()
                        + result.at("/error/message").asText())
                .containsExactlyInAnyOrder("200 MOVE", "0 items[0].maxSkew is -1; give 0 or more, or leave it out.");
    }

    @Test
    @Tag("slow")
    void aJobResumesFromABestRecordOfVersionTwo() throws Exception {
        RegistryStandIn registry = kafka.keep(new RegistryStandIn());
        Server first = start("heopack.registry.url=" + registry.url());
        kafka.send(endless("job").setDetails(true).build());
        await().atMost(Harness.PATIENCE)
                .until(() -> kafka.read(kafka.topics.best(), 1).stream()
                        .anyMatch(record -> "heo".equals(Harness.header(record, HeaderNames.FOUND_BY))));
        first.close();

        start("heopack.registry.url=" + registry.url());

        Codec codec = new Codec(new SchemaRegistry(RegistrySettings.at(registry.url())));
        await().atMost(Harness.PATIENCE).untilAsserted(() -> {
            List<String> sources = new ArrayList<>();
            for (var record : kafka.read(kafka.topics.improvements(), 1)) {
                ImprovementEvent event = codec.decode(MessageType.IMPROVEMENT, record.value());
                if (event.getSequence() == 0) {
                    sources.add(event.getSource());
                }
            }
            assertThat(sources).containsExactly("best-fit", "heo");
        });
    }

    @Test
    void eachFieldOfVersionFourAsksForIt() {
        List<Consumer<PackingRequest>> fields = List.of(
                request -> request.setDetails(true),
                request -> request.setBestEffort(true),
                request -> request.setBalanced(List.of("size")),
                request -> request.setEvenEnough(1L),
                request -> request.setStartBeforeStop(true),
                request -> request.getItems().get(0).setMaxMoves(0L),
                request -> request.getItems().get(0).setMaxSkew(1),
                request -> request.setInitialSolution(
                        List.of(Pattern.newBuilder().setBinTypeId("a").build())),
                request -> request.setInitialSolution(List.of(
                        Pattern.newBuilder().setUses(Map.of("memory", 0L)).build())),
                request -> request.setMaxMoves(0L));

        assertThat(fields)
                .map(field -> {
                    PackingRequest request = easy("job");
                    field.accept(request);
                    return MessageType.REQUEST.versionOf(request) + " " + Details.areAskedFor(request);
                })
                .containsExactly(
                        "4 true", "4 true", "4 true", "4 true", "4 true", "4 true", "4 true", "4 true", "4 true",
                        "3 false");
    }

    private static PackingRequest drain() throws UndecodableException {
        return Json.read(MessageType.REQUEST, DRAIN.getBytes(UTF_8), Map.of());
    }
}
