package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.client.EncodedRequest;
import io.heopack.client.IdempotencyKey;
import io.heopack.client.JobBoard;
import io.heopack.client.Posting;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class IdempotencyIT extends WithService {
    private static final String JOB =
            "{\"binTypes\": [{\"capacity\": 10}], \"items\": [{\"size\": 6, \"quantity\": 2}]}";

    @Test
    void aRepeatOnAnyInstanceAndAfterARestartGetsTheFirstJob() throws Exception {
        List<Server> servers = List.of(start(), start());

        List<Routes.Answer> simultaneous = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> post(servers.get(n % 2), "order-1", "", JOB), work -> new Thread(work).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        String id = kafka.resultIds(1).get(0);
        assertThat(simultaneous)
                .allMatch(answer ->
                        answer.status() == 202 && answer.text("requestId").equals(id));
        kafka.client()
                .submit(Harness.request(id, 10, LongStream.of(1)).build())
                .result()
                .join();
        servers.forEach(Server::close);
        Server restarted = start();

        assertThat(post(restarted, "\"order-1\"", "?wait=1m", JOB).text("binCount"))
                .as("the first job, though its id was used again")
                .isEqualTo("2");
        assertThat(post(restarted, "order-1", "", JOB + " ").status()).isEqualTo(422);
        assertThat(post(restarted, "x".repeat(256), "", JOB).status()).isEqualTo(400);
        assertThat(post(restarted, "order-2", "?wait=1m", JOB).text("requestId"))
                .isNotEqualTo(id);
        assertThat(kafka.read(kafka.topics.requests(), 3)).hasSize(3);
    }

    /** The test takes the confirmation away, and dates the claim back so far that its request came 30 s after the lease. */
    @Test
    @Tag("slow")
    void aCallThatBrokeOffIsFinishedByItsRepeatWithoutADouble() throws Exception {
        Server first = start();
        Stream.of("sent", "not sent", "recent").forEach(key -> post(first, key, "", JOB));
        var claims = kafka.read(kafka.topics.idempotencyKeys(), 6).stream()
                .filter(record -> new String(record.value(), UTF_8).startsWith("claimed"))
                .toList();
        first.close();
        kafka.recreate(kafka.topics.idempotencyKeys(), 1);
        var producer = kafka.producer(Map.of());
        for (int at = 0; at < 3; at++) {
            String claim = new String(claims.get(at).value(), UTF_8);
            String value = at == 1 ? claim.substring(0, claim.lastIndexOf(' ') + 1) + new UUID(0, 0) : claim;
            long timestamp = at == 2
                    ? System.currentTimeMillis() + 600_000
                    : claims.get(at).timestamp() - 45_000;
            producer.send(new ProducerRecord<>(
                            kafka.topics.idempotencyKeys(),
                            0,
                            timestamp,
                            claims.get(at).key(),
                            value.getBytes(UTF_8)))
                    .get();
        }
        Server second = start();

        assertThat(post(second, "sent", "", JOB).status()).isEqualTo(202);
        assertThat(kafka.read(kafka.topics.requests(), 3)).hasSize(3);
        assertThat(post(second, "not sent", "", JOB).status()).isEqualTo(202);
        Routes.Answer recent = post(second, "recent", "", JOB);
        assertThat(recent.status() + " " + recent.header("Retry-After")).isEqualTo("409 2");
        assertThat(kafka.read(kafka.topics.requests(), 4)).hasSize(4);
    }

    @Test
    void aPostPassesOnItsPriorityAndTraceAndAPrefixCancelsOnlyWhatItNames() throws Exception {
        Server server = start("heopack.workers=1");
        Routes routes = new Routes(
                server.uri(),
                "heopack-priority=LOW",
                "traceparent=00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01",
                "tracestate=a=1");
        Stream.of("a;b 1", "a;b 2", "a;c")
                .forEach(id -> routes.post("", endless(id).build()));

        assertThat(routes.call("DELETE", "/jobs?prefix=", "").status()).isEqualTo(400);
        assertThat(routes.call("DELETE", "/jobs?prefix=a;b+", "").status()).isEqualTo(202);
        assertThat(new Routes(server.uri(), "heopack-priority=soon")
                        .post("", easy("x"))
                        .status())
                .isEqualTo(400);
        kafka.results(2);
        kafka.send(easy("soon"), "heopack-priority=soon");

        assertThat(kafka.results(3))
                .extracting(result -> result.getRequestId() + " " + result.getStatus())
                .containsExactlyInAnyOrder("a;b 1 FEASIBLE", "a;b 2 FEASIBLE", "soon REJECTED");
        var result = kafka.read(kafka.topics.results(), 1).get(0);
        assertThat(Stream.of("heopack-priority", "traceparent", "tracestate").map(name -> Harness.header(result, name)))
                .containsExactly("low", "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01", "a=1");
    }

    /** The test plays the frozen sender, whose request comes after that of the repeat. */
    @Test
    void aCopyThatArrivesAfterTheRepeatsIsNoSecondJob() throws Exception {
        Server server = start();
        String id = post(server, "order", "?wait=1m", JOB).text("requestId");
        var sent = kafka.read(kafka.topics.requests(), 1).get(0);
        sent.headers()
                .add(
                        "heopack-claimed-at",
                        Long.toString(sent.timestamp() - 20_000).getBytes(UTF_8));

        kafka.producer(Map.of())
                .send(new ProducerRecord<>(sent.topic(), null, sent.key(), sent.value(), sent.headers()))
                .get();
        kafka.send("late", Harness.encode(easy("late")), "heopack-claimed-at=1", "heopack-submission=alone");

        assertThat(Harness.header(kafka.read(kafka.topics.deadLetters(), 1).get(0), "heopack-cause"))
                .isEqualTo("DUPLICATE");
        assertThat(new Routes(server.uri()).get(Routes.pathOf(id)).text("status"))
                .isEqualTo("OPTIMAL");
        assertThat(post(server, "order", "?wait=1m", JOB).text("status")).isEqualTo("OPTIMAL");
        assertAnsweredOnce(server, List.of(id, "late"));
    }

    /** A board that shares its memory with a hundred others holds 2,000 keys. */
    @Test
    @Tag("slow")
    @SuppressWarnings("FutureReturnValueIgnored")
    void aKeyOutlivesMoreLaterOnesThanTheLedgerHolds() throws Exception {
        post(start(), "creates the topic", "", JOB);
        JobBoard board = kafka.keep(kafka.clientBuilder().board(Harness.PATIENCE, 100));
        EncodedRequest request = board.encode(easy("job"), Map.of());
        IdempotencyKey key = new IdempotencyKey("old", new byte[0]);
        assertThat(board.postOnce(request, key).status()).isEqualTo(Posting.Status.SENT);
        try (var producer = kafka.producer(Map.of())) {
            for (int n = 0; n < 7_000; n++) {
                String other = UUID.nameUUIDFromBytes(("" + n).getBytes(UTF_8)).toString();
                producer.send(new ProducerRecord<>(
                        kafka.topics.idempotencyKeys(),
                        other.getBytes(UTF_8),
                        ("sent " + other + " " + other).getBytes(UTF_8)));
            }
        }

        assertThat(board.postOnce(request, new IdempotencyKey("new", new byte[0]))
                        .status())
                .isEqualTo(Posting.Status.SENT);
        assertThat(board.postOnce(request, key).status()).isEqualTo(Posting.Status.REPEATED);
        assertThat(kafka.keep(kafka.clientBuilder().board(Harness.PATIENCE, 100))
                        .postOnce(request, key)
                        .status())
                .isEqualTo(Posting.Status.REPEATED);
    }

    private static Routes.Answer post(Server server, String key, String query, String body) {
        return new Routes(server.uri(), "Idempotency-Key=" + key).call("POST", "/jobs" + query, body);
    }
}
