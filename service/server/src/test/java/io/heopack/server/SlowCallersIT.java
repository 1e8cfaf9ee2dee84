package io.heopack.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Status;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SlowCallersIT extends WithService {
    private static final PackingRequest LARGE = Harness.request(
                    "large", 100_000, LongStream.rangeClosed(60_001, 70_000))
            .build();

    @Test
    void uploadsThatStallHoldUpNoOtherCall() throws Exception {
        Server server = start("heopack.http.body-timeout=1h");
        for (int caller = 0; caller < 40; caller++) {
            startUpload(server, caller % 10 == 0 ? 200_000 : 5);
        }
        Routes routes = new Routes(server.uri());

        assertThat(routes.post("?wait=30s", Harness.easy("small")).status()).isEqualTo(200);
        assertThat(routes.post("?wait=30s", LARGE).json().path("patterns")).hasSize(10_000);
        assertThat(routes.call("DELETE", "/jobs/small", "").status()).isEqualTo(202);
    }

    @Test
    void anUploadThatStallsIsEndedWith408() throws Exception {
        Socket caller = startUpload(start("heopack.http.body-timeout=100ms"), 5);

        assertThat(new String(caller.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 408");
    }

    @Test
    void aReaderThatStallsHoldsUpNoOther() throws Exception {
        Server server = start("heopack.http.body-timeout=1h");
        PackingResult result = PackingResult.newBuilder()
                .setRequestId("wide")
                .setStatus(Status.OPTIMAL)
                .setPatterns(Collections.nCopies(
                        2_000,
                        new Pattern(0, 1L, 2L, Collections.nCopies(200, new PackedItem(3, "\"é\n", 4L)), "", Map.of())))
                .build();
        kafka.producer(Map.of("max.request.size", 32 << 20))
                .send(new ProducerRecord<>(
                        kafka.topics.results(), Harness.PLAIN.encode(MessageType.RESULT, "", result)))
                .get();
        Socket stalled = call(server, "GET /jobs/wide HTTP/1.1\r\nHost: localhost\r\n\r\n");
        assertThat(new String(stalled.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");

        assertThat(new Routes(server.uri()).get("/jobs/wide").body().equals(new String(Json.write(result), UTF_8)))
                .as("the same JSON as from the decoded result")
                .isTrue();
    }

    private Socket startUpload(Server server, int bytes) throws IOException {
        return call(
                server,
                "POST /jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000\r\n\r\n" + " ".repeat(bytes));
    }

    private Socket call(Server server, String text) throws IOException {
        Socket socket =
                kafka.keep(new Socket(server.uri().getHost(), server.uri().getPort()));
        socket.setSoTimeout((int) Harness.PATIENCE.toMillis());
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
