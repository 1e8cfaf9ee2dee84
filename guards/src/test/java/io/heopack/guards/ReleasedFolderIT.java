package io.heopack.guards;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.broker.EmbeddedBroker;
import io.heopack.schemas.Topics;
import io.heopack.server.Server;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the data folder that {@code guards/freeze} had each release write. */
@Timeout(120)
@Tag("slow")
class ReleasedFolderIT {
    /** The folder is years old, so all of Kafka's timers would empty it, or forget its offsets and transactions. */
    private static final Map<String, String> KEEP_ALL = Map.of(
            "log.initial.task.delay.ms", "86400000",
            // The cleaner makes its first pass at once, whatever its backoff, and deletes expired best records.
            "log.cleaner.enable", "false",
            "offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE),
            "transaction.remove.expired.transaction.cleanup.interval.ms", "86400000",
            "producer.id.expiration.check.interval.ms", "86400000");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void everyJobInItGetsExactlyOneResult(Path release) throws Exception {
        try (EmbeddedBroker broker = open(release);
                Harness kafka = new Harness(broker.address(), Topics.DEFAULT)) {
            List<PackingResult> before = kafka.results(3);
            assertThat(before).extracting(PackingResult::getRequestId).containsExactly("done-1", "done-2", "done-3");
            assertThat(kafka.bests(4))
                    .anyMatch(best -> best.getRequestId().equals("cut-off-1") && best.getStatus() == Status.RUNNING);

            Server server =
                    kafka.keep(Server.start(kafka.settings("heopack.group-id=heopack", "heopack.shutdown-grace=1m")));
            // The two that were cut off have minutes left. The waiting ones come after them in the log.
            kafka.results(6);
            kafka.client().cancel("cut-off-1").join();
            kafka.client().cancel("cut-off-2").join();
            server.close();

            assertThat(kafka.results(8))
                    .startsWith(before.toArray(PackingResult[]::new))
                    .extracting(result -> result.getRequestId() + " " + result.getStatus())
                    .containsExactlyInAnyOrder(
                            "done-1 OPTIMAL",
                            "done-2 OPTIMAL",
                            "done-3 OPTIMAL",
                            "cut-off-1 FEASIBLE",
                            "cut-off-2 FEASIBLE",
                            "waiting-1 OPTIMAL",
                            "waiting-2 OPTIMAL",
                            "waiting-3 OPTIMAL");
        }
    }

    /** A key lasts for a day, so the test writes the release's records again, unchanged but for their date. */
    @Test
    void aTenantGoesOnFromItsGroupAndItsIdempotencyKeysHold() throws Exception {
        try (EmbeddedBroker broker = open(Releases.latest());
                Harness kafka = new Harness(broker.address(), new Topics("cutting"))) {
            for (var stored : kafka.read(kafka.topics.idempotencyKeys(), 2)) {
                kafka.producer(Map.of())
                        .send(new ProducerRecord<>(stored.topic(), stored.key(), stored.value()))
                        .get();
            }
            Server server = kafka.keep(Server.start(kafka.settings(
                    "heopack.group-id=heopack",
                    "heopack.topics.prefix=packing",
                    "heopack.tenants.cutting.weight=1",
                    "heopack.shutdown-grace=1m")));
            String body =
                    "{\"requestId\":\"keyed-1\",\"binTypes\":[{\"capacity\":10}],\"items\":[{\"size\":6,\"quantity\":1}]}\n";
            Routes routes = new Routes(server.uri(), "Idempotency-Key=order-1");

            assertThat(routes.call("POST", "/jobs?wait=1m", body).text("status"))
                    .isEqualTo("OPTIMAL");
            assertThat(routes.call("POST", "/jobs", body + " ").status()).isEqualTo(422);
            kafka.results(2);
            server.close();

            assertThat(kafka.resultIds(2)).containsExactly("keyed-1", "tenant-waiting-1");
        }
    }

    private EmbeddedBroker open(Path release) throws Exception {
        External.run(
                folder, List.of("tar", "xzf", release.resolve("kafka.tar.gz").toString()));
        return EmbeddedBroker.start(folder, 0, KEEP_ALL);
    }
}
