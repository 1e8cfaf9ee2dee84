package io.heopack.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.broker.Ports;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import io.heopack.settings.SettingSources;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesIT extends WithService {
    @Test
    void anyIdIsPostedFetchedAndFollowed() {
        Routes routes = new Routes(start().uri());

        for (String id : List.of(
                "plain",
                "a/b/events",
                "two words+1",
                "订单 №7 😀",
                "50%25;x=(1)?&#",
                "<b>\r\n\"",
                "order.json",
                "x".repeat(2_000))) {
            Routes.Answer posted = routes.post("?wait=30s", Harness.easy(id));

            assertThat(posted.status()).as(id).isEqualTo(200);
            assertThat(posted.text("requestId")).isEqualTo(id);
            assertThat(routes.get(posted.header("Location")).body()).isEqualTo(posted.body());
            assertThat(routes.events(id).map(event -> event.path("kind").asText()))
                    .containsExactly("FINISHED");
        }
        assertThat(routes.listed()).startsWith("order.json OPTIMAL").endsWith("plain OPTIMAL");
    }

    @Test
    void anEventSourceThatHasHeardTheEndIsToldToStop() {
        Server server = start();
        new Routes(server.uri()).post("?wait=30s", Harness.easy("job"));

        String id = new Routes(server.uri())
                .get("/jobs/job/events")
                .body()
                .lines()
                .filter(line -> line.startsWith("id: "))
                .findFirst()
                .orElseThrow();

        assertThat(new Routes(server.uri(), "Last-Event-ID=" + id.substring("id: ".length()))
                        .get("/jobs/job/events")
                        .status())
                .isEqualTo(204);
    }

    @Test
    void callersWithOneIdEachGetTheirOwnResult() {
        Routes routes = new Routes(start().uri());

        List<CompletableFuture<Routes.Answer>> answers = IntStream.rangeClosed(1, 12)
                .mapToObj(bins -> CompletableFuture.supplyAsync(
                        () -> routes.post(
                                "?wait=30s",
                                Harness.request(
                                                "same",
                                                1,
                                                LongStream.generate(() -> 1).limit(bins))
                                        .build()),
                        work -> new Thread(work).start()))
                .toList();

        assertThat(answers.stream()
                        .map(answer -> answer.join().json().path("binCount").asInt()))
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
    }

    @Test
    void aJobThatWaitsIsKnownAndIsNotTakenForAnEarlierOneWithItsId() {
        Routes routes = new Routes(start("heopack.in-flight.jobs=1").uri());
        routes.post("?wait=30s", Harness.easy("again"));
        assertThat(routes.post("?wait=50ms", Harness.endless("blocker").build()).status())
                .isEqualTo(202);
        kafka.awaitAttempts(2);

        Routes.Answer posted = routes.post(
                "", Harness.request("again", 1, LongStream.of(1, 1, 1)).build());
        assertThat(routes.get(posted.header("Location")).status()).isEqualTo(202);
        Stream<JsonNode> events = routes.events("again");
        assertThat(routes.call("DELETE", "/jobs/blocker", "").status()).isEqualTo(202);

        assertThat(events.toList())
                .last()
                .satisfies(last -> assertThat(last.path("binCount").asInt()).isEqualTo(3));
        assertThat(routes.get("/jobs/again").text("binCount")).isEqualTo("3");
    }

    @Test
    @Tag("slow")
    void jobsOfAnySenderAreFoundHoweverOld() throws Exception {
        Server server = start();
        kafka.send(null, Routes.toJson(Harness.easy("json")).getBytes(UTF_8));
        kafka.send("junk", "not a request".getBytes(UTF_8));
        kafka.send(Harness.endless("long").build());
        kafka.sendEasy("old", 1);
        kafka.results(1);
        kafka.awaitAttempts(2);
        publishResults(12_000);
        Routes routes = new Routes(server.uri());

        assertThat(routes.listed()).hasSize(200).endsWith("long RUNNING");
        assertThat(routes.get("/jobs/old-0").text("status")).isEqualTo("OPTIMAL");
        assertThat(routes.get("/jobs/json").text("binCount")).isEqualTo("2");
        assertThat(routes.get("/jobs/junk").json().at("/error/message").asText())
                .contains("dead letter");
        assertThat(routes.get("/jobs/long").json().path("patterns")).isNotEmpty();
        assertProblem(routes.get("/jobs/never"), 404, "No job");
        assertProblem(routes.get("/jobs/never/events"), 404, "No job");
        assertProblem(routes.call("DELETE", "/jobs/never", ""), 404, "No job");
    }

    @Test
    @Tag("slow")
    void largeBodiesPassInBothDirectionsOneAfterAnother() {
        Routes routes = new Routes(start().uri());
        PackingRequest large = Harness.request("large", 100_000, LongStream.rangeClosed(60_001, 90_000))
                .build();

        for (int round = 0; round < 2; round++) {
            assertThat(routes.post("?wait=60s", large).json().path("patterns")).hasSize(30_000);
        }
    }

    @Test
    void faultsAreProblemJson() throws Exception {
        Server server = start("heopack.limits.message-bytes=1000", "heopack.limits.item-rows=1");
        Routes routes = new Routes(server.uri());

        assertProblem(routes.call("POST", "/jobs", "{\"items\":[{\"sise\":1}]}"), 400, "items[0].sise");
        assertProblem(routes.call("POST", "/jobs", "{\"items\":[{\"size\":1},{\"size\":1}]}"), 400, "limit is 1");
        assertProblem(routes.call("POST", "/jobs", "{\"items\":"), 400, "not valid JSON");
        assertProblem(routes.call("POST", "/jobs", ""), 400, "empty");
        assertProblem(routes.call("POST", "/jobs?wait=10", "{}"), 400, "unit");
        assertProblem(routes.get("/jobs?most=0"), 400, "most");
        assertProblem(routes.call("PUT", "/jobs", ""), 405, "PUT");
        assertThat(statusLine(server, "POST /jobs", "Host: localhost", "Content-Length: 1001"))
                .as("before any of the body")
                .contains("413");
        Routes.Answer unnamed = routes.call("POST", "/jobs?wait=30s", "{\"items\":[{\"size\":1}]}");
        assertThat(unnamed.text("status")).isEqualTo("REJECTED");
        assertThat(unnamed.text("requestId")).isNotEmpty();
    }

    @Test
    void anIdThatIsNotUnicodeIsRefusedAndNamesNoOtherJob() throws Exception {
        Server server = start();
        Routes routes = new Routes(server.uri());
        String body = Routes.toJson(Harness.easy("ID")).replace("ID", "a\\ud800");

        assertProblem(routes.call("POST", "/jobs", body), 400, "requestId holds half of a surrogate pair");
        assertProblem(routes.call("DELETE", "/jobs/a%ED%A0%80", ""), 400, "UTF-8");
        for (String route : List.of("GET /jobs/%zz", "DELETE /jobs/%zz", "POST /jobs?wait=%zz")) {
            assertThat(statusLine(server, route, "Host: localhost")).as(route).contains("400");
        }
        assertThatThrownBy(() -> kafka.client().submit(Harness.easy("a\ud800"))).hasMessageContaining("surrogate");

        kafka.send("key", body.getBytes(UTF_8));
        assertThat(kafka.read(Topics.json(kafka.topics.results()), 1).get(0).value())
                .asString(UTF_8)
                .startsWith("{\"requestId\":\"key\",\"status\":\"REJECTED\"");
    }

    @Test
    void underAContextPathEveryRouteWorksAndAnswersHead() throws Exception {
        Routes routes =
                new Routes(start("micronaut.server.context-path=/team/a").uri());

        String location = routes.call(
                        "POST",
                        "/team/a/jobs",
                        Routes.toJson(Harness.endless("job").build()))
                .header("Location");
        assertThat(location).isEqualTo("/team/a/jobs/job");
        kafka.bests(1);
        for (String path : List.of("/team/a/", "/team/a/jobs", location, location + "/events", location + "/drawing")) {
            assertThat(routes.call("HEAD", path, ""))
                    .as(path)
                    .extracting(Routes.Answer::status, Routes.Answer::body)
                    .containsExactly(200, "");
        }
        assertThat(routes.call("HEAD", "/team/a/jobs/never", "").status()).isEqualTo(404);
        assertThat(routes.get("/team/a").header("Location")).isEqualTo("/team/a/");
        assertThat(routes.call("DELETE", location, "").status()).isEqualTo(202);
        assertThat(kafka.results(1).get(0).getStopReason()).isEqualTo(StopReason.CANCELLED);
    }

    @Test
    @Tag("slow")
    void withKafkaAwayNothingIsAccepted() {
        Routes routes = new Routes(startWithoutWaiting("kafka.bootstrap.servers=127.0.0.1:" + Ports.free())
                .uri());

        Stream.<Supplier<Routes.Answer>>of(
                        () -> routes.post("", Harness.easy("a")),
                        () -> routes.post("?wait=1s", Harness.easy("a")),
                        () -> routes.get("/jobs"),
                        () -> routes.call("DELETE", "/jobs/a", ""))
                .map(call -> CompletableFuture.supplyAsync(call, work -> new Thread(work).start()))
                .toList()
                .forEach(answer -> assertProblem(answer.join(), 503, "Kafka"));
    }

    @Test
    void withoutATokenAnotherSiteIsRefused() throws Exception {
        Server server = start();
        String own = "127.0.0.1:" + server.uri().getPort();

        for (String origin :
                List.of("http://site.example", "null", "http://127.0.0.1:1", "http://" + own + ".site.example")) {
            assertProblem(new Routes(server.uri(), "Origin=" + origin).post("", Harness.easy("forged")), 403, "Origin");
        }
        for (String host : List.of("site.example", "127.0.0.1.site.example:80", "localhost.site.example")) {
            assertThat(statusLine(server, "GET /jobs", "Host: " + host)).contains("403");
        }
        assertThat(statusLine(server, "GET /health/liveness", "Host: site.example"))
                .contains("200");
        assertThat(new Routes(server.uri(), "Origin=http://" + own)
                        .post("?wait=30s", Harness.easy("own"))
                        .status())
                .isEqualTo(200);
        assertThat(kafka.resultIds(1)).containsExactly("own");
    }

    @Test
    void aTokenIsDemandedOnEveryRoute() throws Exception {
        Server server = start("heopack.http.token=s3cret");

        for (String route : List.of(
                "GET /",
                "GET /openapi.yaml",
                "GET /jobs",
                "GET /jobs/",
                "POST /jobs",
                "GET /jobs/a",
                "DELETE /jobs/a",
                "GET /jobs/a/events",
                "GET /jobs/a/drawing",
                "GET /jobs?token=s3cret")) {
            String[] parts = route.split(" ", -1);
            for (String given : List.of("X-Other=1", "Authorization=Bearer s3cre", "Authorization=Basic s3cret")) {
                assertProblem(new Routes(server.uri(), given).call(parts[0], parts[1], ""), 401, "Bearer");
            }
        }
        assertThat(statusLine(server, "GET /jobs", "Host: site.example", "Authorization: bearer s3cret"))
                .contains("200");
        assertThat(new Routes(server.uri()).get("/prometheus").status()).isEqualTo(200);
        assertThat(SettingSources.read(Map.of("heopack.http.token", "s3cret")).toString())
                .doesNotContain("s3cret");
    }

    /** The context is started without its server, so nothing listens beyond loopback. */
    @ParameterizedTest
    @CsvSource({"0.0.0.0,'',false", "0.0.0.0,s3cret,true", "localhost,'',true"})
    void beyondLoopbackTheRoutesExistOnlyWithAToken(String host, String token, boolean exist) {
        try (var context = SettingSources.context(
                        kafka.settings("micronaut.server.host=" + host, "heopack.http.token=" + token))
                .start()) {
            assertThat(context.getBean(io.micronaut.web.router.Router.class)
                            .uriRoutes()
                            .anyMatch(route ->
                                    !route.getUriMatchTemplate().toString().matches("/(health|prometheus).*")))
                    .isEqualTo(exist);
        }
    }

    /** As if so many other jobs had been answered. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void publishResults(int count) {
        try (var producer = kafka.producer(Map.of())) {
            for (int n = 0; n < count; n++) {
                PackingResult result = PackingResult.newBuilder()
                        .setRequestId("other-" + n)
                        .setStatus(Status.OPTIMAL)
                        .build();
                for (String topic : List.of(kafka.topics.results(), kafka.topics.best())) {
                    producer.send(new ProducerRecord<>(
                            topic,
                            result.getRequestId().getBytes(UTF_8),
                            Harness.PLAIN.encode(MessageType.RESULT, "", result)));
                }
            }
        }
    }

    private static void assertProblem(Routes.Answer answer, int status, String words) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(status);
        assertThat(answer.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(answer.text("detail")).contains(words);
    }

    /** Java's client will not send another Host, nor leave out a body. */
    private static String statusLine(Server server, String route, String... headers) throws IOException {
        try (java.net.Socket socket =
                new java.net.Socket(server.uri().getHost(), server.uri().getPort())) {
            socket.setSoTimeout((int) Harness.PATIENCE.toMillis());
            socket.getOutputStream()
                    .write((route + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
            return new java.io.BufferedReader(new java.io.InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }
}
