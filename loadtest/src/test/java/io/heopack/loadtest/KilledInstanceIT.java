package io.heopack.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.loadtest.rig.Service;
import io.heopack.loadtest.rig.Verifier;
import io.heopack.loadtest.rig.Workload;
import io.heopack.schemas.HeaderNames;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.heopack.testkit.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

/** Instances are killed while they hold jobs. */
class KilledInstanceIT extends WithRig {
    /** The test kills each instance as soon as the job has started there, long before that would be forgiven. */
    @Test
    void aRequestThatKillsTheProcessEndsWithItsLastPackingAfterFiveTries() {
        // A static member takes its partitions back at once, which spares the test five session timeouts.
        String[] settings = {"heopack.topics.request-partitions=1", "kafka.consumer.group.instance.id=only"};
        Service service = rig.startService(settings).awaitReady();
        try (PackingClient client = rig.connect()) {
            AtomicInteger starts = new AtomicInteger();
            Submission poison = client.submit(
                    Workload.unprovable("poison", Duration.ofMinutes(5), 1),
                    Map.of(),
                    event -> starts.addAndGet(event.getKind() == ImprovementKind.FIRST_SOLUTION ? 1 : 0));
            Submission neighbour = client.submit(Workload.unprovable("neighbour", Duration.ofSeconds(4), 2));
            Waiting.until("a published improvement", () -> findersOf("poison").contains("heo"));
            for (int death = 1; death <= 5; death++) {
                int tries = death;
                Waiting.until("try " + tries, () -> starts.get() == tries);
                if (death >= 4) {
                    assertThat(service.metric("heopack_in_flight_jobs")).isEqualTo(1);
                }
                service.process().close();
                service = rig.startService(settings);
            }

            PackingResult last = poison.result().join();
            assertThat(last.getStatus()).isEqualTo(Status.FEASIBLE);
            assertThat(Verifier.faultOf(Workload.unprovable("poison", Duration.ofMinutes(5), 1), last))
                    .isNull();
            assertThat(last.getCost())
                    .isLessThan(poison.improvements().findFirst().orElseThrow().getCost());
            assertThat(neighbour.result().join().getStatus()).isEqualTo(Status.FEASIBLE);
            assertThat(starts).hasValue(5);
            assertThat(poison.improvements().filter(event -> event.getKind() == ImprovementKind.FIRST_SOLUTION))
                    .as("each try goes on from the last")
                    .extracting(ImprovementEvent::getSource)
                    .containsExactly("best-fit", "heo", "heo", "heo", "heo");
        }
    }

    @Test
    void aJobPostedToOneInstanceIsServedByAnotherAlsoAfterTheFirstIsKilled() {
        String[] settings = {"heopack.topics.request-partitions=1"};
        Service first = rig.startService(settings).awaitReady();
        Service second = rig.startService(settings).awaitReady();
        Routes other = second.routes();

        assertThat(first.routes()
                        .post("", Workload.unprovable("a/b", Duration.ofMinutes(5), 1))
                        .status())
                .isEqualTo(202);
        Iterator<JsonNode> events = other.events("a/b").iterator();
        List<JsonNode> heard = new ArrayList<>(List.of(events.next()));
        Waiting.until("the list", () -> other.listed().equals(List.of("a/b RUNNING")));
        assertThat(first.metric("heopack_in_flight_jobs")).isEqualTo(1);
        long published = Long.parseLong(other.get(Routes.pathOf("a/b")).text("cost"));
        first.process().close();

        assertThat(other.listed()).containsExactly("a/b RUNNING");
        assertThat(other.call("DELETE", Routes.pathOf("a/b"), "").status()).isEqualTo(202);
        events.forEachRemaining(heard::add);
        // The last steps may have died with the instance, so the result need only match the last published packing.
        JsonNode finished = heard.remove(heard.size() - 1);
        assertThat(heard.stream().map(event -> -event.path("cost").asLong()).toList())
                .isSorted();
        assertThat(finished.path("kind").asText()).isEqualTo("FINISHED");
        assertThat(finished.path("cost").asLong()).isBetween(1L, published);
        assertThat(other.get(Routes.pathOf("a/b")).text("stopReason")).isEqualTo("CANCELLED");
    }

    @Test
    void anInstanceThatLosesAThreadExits() {
        Service service = rig.startService(
                        "kafka.producer.interceptor.classes=" + FatalAcknowledgements.class.getName())
                .awaitReady();
        try (PackingClient client = rig.connect()) {
            client.submit(Harness.easy("job"));
        }

        Waiting.until("the exit", () -> !service.process().isAlive());

        assertThat(service.process().log()).contains("kafka-producer-network-thread", "has lost a thread");
    }

    /** Ends the producer's own thread, which is the one that hears of acknowledgements. */
    public static final class FatalAcknowledgements implements ProducerInterceptor<byte[], byte[]> {
        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata place, Exception failure) {
            throw new OutOfMemoryError("A fault for the test");
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    /** The methods that found a job's RUNNING records. */
    private List<String> findersOf(String id) {
        List<String> finders = new ArrayList<>();
        rig.readAll(rig.topics().best(), best -> {
            if (id.equals(new String(best.key(), UTF_8))) {
                finders.add(Harness.header(best, HeaderNames.FOUND_BY));
            }
        });
        return finders;
    }
}
