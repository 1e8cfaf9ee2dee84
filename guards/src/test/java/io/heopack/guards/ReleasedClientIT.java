package io.heopack.guards;

import static io.heopack.guards.ReleasedClient.bare;
import static io.heopack.guards.ReleasedClient.confluent;
import static io.heopack.guards.ReleasedClient.message;
import static io.heopack.guards.ReleasedClient.readConfluent;
import static io.heopack.guards.ReleasedClient.readSingleObject;
import static io.heopack.guards.ReleasedClient.schemaText;
import static io.heopack.guards.ReleasedClient.singleObject;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.PackingRequest;
import io.heopack.server.Server;
import io.heopack.testkit.Harness;
import io.heopack.testkit.RegistryStandIn;
import io.heopack.testkit.Routes;
import io.heopack.testkit.WithHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Topics, headers and routes are spelt out here, as they are in a program that was written against a release. */
@Tag("slow")
class ReleasedClientIT extends WithHarness {
    private static final String REQUEST = """
            {"requestId":"%s","binTypes":[{"capacity":%d,"cost":null,"stock":null,"id":"bar"}],"items":[%s],
             "kerf":6,"maxItemsPerBin":null,"oversize":"REJECT","initialSolution":[],"timeBudgetMs":{"long":300000},
             "deadline":null,"targetGap":0,"unimprovedMs":null,"maxIterations":null,"seed":{"long":1},
             "algorithm":"%s","tau":null}""";

    @Test
    void bareAndSingleObjectRequestsGetRepliesOfReleaseOne() throws Exception {
        start();
        publish(".requests", bare(cuts("bare")));
        publish(".requests", singleObject(cuts("single")));

        assertThat(read(".results", "PackingResult", 2))
                .extracting(ReleasedClientIT::summary)
                .containsExactlyInAnyOrder("bare OPTIMAL 2", "single OPTIMAL 2");
        assertThat(read(".best", "PackingResult", 2)).containsAll(read(".results", "PackingResult", 2));
        assertThat(read(".improvements", "ImprovementEvent", 4))
                .extracting(event -> event.get("requestId") + " " + event.get("kind"))
                .contains("bare FIRST_SOLUTION", "bare FINISHED", "single FIRST_SOLUTION", "single FINISHED");
    }

    @Test
    void aRegistryThatHoldsOnlyItsFilesKeepsJobsFlowing() throws Exception {
        RegistryStandIn registry = kafka.keep(new RegistryStandIn());
        int request = registry.register(topic(".requests-value"), schemaText("PackingRequest"));
        int result = registry.register(topic(".results-value"), schemaText("PackingResult"));
        registry.register(topic(".best-value"), schemaText("PackingResult"));
        registry.register(topic(".improvements-value"), schemaText("ImprovementEvent"));
        start("heopack.registry.url=" + registry.url(), "heopack.registry.register=false");

        publish(".requests", confluent(request, cuts("framed")));

        byte[] reply = kafka.read(topic(".results"), 1).get(0).value();
        assertThat(summary(readConfluent("PackingResult", result, reply))).isEqualTo("framed OPTIMAL 2");
    }

    @Test
    void aRequestOfVersionTwoKeepsItsRulesAndItsReplyHasTheHeaders() throws Exception {
        start();
        String apart = """
{"requestId":"apart","binTypes":[{"capacity":10,"cost":null,"stock":null,"id":"","limits":{},"group":""}],
"items":[{"size":1,"quantity":3,"id":"","uses":{},"group":"","maxPerBin":{"int":1},"penalty":null}],
"kerf":0,"maxItemsPerBin":null,"oversize":"REJECT","initialSolution":[],"timeBudgetMs":null,
"deadline":null,"targetGap":0,"unimprovedMs":null,"maxIterations":null,"seed":null,"algorithm":"AUTO",
"tau":null,"conflicts":[],"objective":"LEAST_COST","prefer":"NONE"}""";
        publish(".requests", singleObject(message("2/PackingRequest", apart)));

        ConsumerRecord<byte[], byte[]> reply = kafka.read(topic(".results"), 1).get(0);
        assertThat(summary(readSingleObject("2/PackingResult", reply.value()))).isEqualTo("apart OPTIMAL 3");
        assertThat(Integer.parseInt(Harness.header(reply, "heopack-reads"))).isGreaterThanOrEqualTo(2);
        assertThat(Harness.header(reply, "heopack-request")).matches("0/0/\\d+");
    }

    @Test
    void aRequestOfVersionThreeGetsVersionOneOfItsResultBesideOneOfVersionFour() throws Exception {
        start();
        PackingRequest request = Harness.easy("third");
        request.getBinTypes().get(0).setHolds(List.of(new io.heopack.avro.Held(0, 1L, false)));
        request.getBinTypes().get(0).setCapacity(20);
        kafka.send(PackingRequest.newBuilder(Harness.easy("fourth"))
                .setDetails(true)
                .build());
        kafka.send(request);

        for (String suffix : List.of(".results", ".best")) {
            assertThat(kafka.read(topic(suffix), 2))
                    .filteredOn(reply -> new String(reply.key(), UTF_8).equals("third"))
                    .last()
                    .satisfies(reply -> assertThat(summary(readSingleObject("3/PackingResult", reply.value())))
                            .isEqualTo("third OPTIMAL 1"));
        }
    }

    @Test
    void jsonIsAnsweredOnItsOwnTopicsAndOverHttp() throws Exception {
        Routes routes = new Routes(start().uri());
        String job = "{\"requestId\":\"%s\",\"binTypes\":[{\"capacity\":10}],\"items\":[{\"size\":6,\"quantity\":2}]}";
        publish(".requests", job.formatted("kafka").getBytes(UTF_8));

        for (String suffix : List.of(".results.json", ".best.json", ".improvements.json")) {
            assertThat(kafka.read(topic(suffix), 1).get(0).value())
                    .asString(UTF_8)
                    .contains("\"requestId\":\"kafka\"", "\"binCount\":2");
        }
        assertThat(routes.call("POST", "/jobs?wait=30s", job.formatted("http")).text("status"))
                .isEqualTo("OPTIMAL");
        assertThat(routes.get("/jobs/kafka").text("binCount")).isEqualTo("2");
        assertThat(routes.listed()).containsExactly("http OPTIMAL", "kafka OPTIMAL");
        assertThat(routes.events("http").map(event -> event.path("kind").asText()))
                .containsExactly("FINISHED");
        assertThat(routes.call("DELETE", "/jobs/http", "").status()).isEqualTo(202);
    }

    @Test
    void itsCancelEndsAJob() throws Exception {
        start();
        String items = LongStream.range(0, 1_800)
                .mapToObj(n -> item(260_000 + n * 7_919 % 240_000, 1))
                .collect(Collectors.joining(","));
        publish(".requests", bare(message("PackingRequest", REQUEST.formatted("long", 1_000_000, items, "HEO"))));
        assertThat(read(".best", "PackingResult", 1).get(0).get("status")).hasToString("RUNNING");

        publish(".control", bare(message("CancelRequest", "{\"requestId\":\"long\"}")));

        assertThat(read(".results", "PackingResult", 1).get(0).get("stopReason"))
                .hasToString("CANCELLED");
    }

    @Test
    void aDeadLetterHasItsHeaders() throws Exception {
        start();
        publish(".requests", new byte[] {3});

        ConsumerRecord<byte[], byte[]> letter =
                kafka.read(topic(".dead-letters"), 1).get(0);

        assertThat(List.of(
                        "heopack-cause", "heopack-source-topic", "heopack-source-partition", "heopack-source-offset"))
                .extracting(name -> Harness.header(letter, name))
                .containsExactly("MALFORMED", topic(".requests"), "0", "0");
        assertThat(Harness.header(letter, "heopack-cause-message")).isNotBlank();
    }

    @Test
    void theRoutesAndTheMetricsWithTheirLabelsAreStillServed() throws Exception {
        Server server = start();

        for (String route : List.of("/health", "/health/liveness", "/health/readiness")) {
            assertThat(Harness.get(server.uri(), route).body()).as(route).contains("\"UP\"");
        }
        assertThat(Harness.get(server.uri(), "/prometheus")
                        .body()
                        .lines()
                        .map(line -> line.replaceAll(" [-+.0-9E]+$", "")))
                .containsAll(Files.readAllLines(Releases.latest().resolve("metrics.txt")));
    }

    private Server start(String... settings) {
        Server server = kafka.keep(Server.start(kafka.settings(settings)));
        Harness.awaitReady(server::trouble);
        return server;
    }

    private String topic(String suffix) {
        return kafka.topics.prefix() + suffix;
    }

    private void publish(String suffix, byte[] value) throws Exception {
        kafka.producer(Map.of())
                .send(new ProducerRecord<>(topic(suffix), 0, null, value))
                .get();
    }

    private List<GenericRecord> read(String suffix, String name, int atLeast) throws IOException {
        List<GenericRecord> messages = new ArrayList<>();
        for (var record : kafka.read(topic(suffix), atLeast)) {
            messages.add(readSingleObject(name, record.value()));
        }
        return messages;
    }

    private static GenericRecord cuts(String id) throws IOException {
        return message("PackingRequest", REQUEST.formatted(id, 1_000, item(497, 3), "AUTO"));
    }

    private static String item(long size, long quantity) {
        return "{\"size\":" + size + ",\"quantity\":" + quantity + ",\"id\":\"\"}";
    }

    private static String summary(GenericRecord result) {
        return result.get("requestId") + " " + result.get("status") + " " + result.get("binCount");
    }
}
