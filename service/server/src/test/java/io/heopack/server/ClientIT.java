package io.heopack.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.client.Watcher;
import io.heopack.testkit.Harness;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientIT extends WithService {
    @Test
    void aCancelledWatchEndsItsThread() {
        start();
        PackingClient client = kafka.client();
        CompletableFuture<Thread> reader = new CompletableFuture<>();
        CompletableFuture<Void> watch = client.watch(new Watcher() {
            @Override
            public void onImprovement(ImprovementEvent event) {}

            @Override
            public void onResult(PackingResult result) {
                reader.complete(Thread.currentThread());
            }
        });
        client.submit(Harness.easy("job"));
        Thread thread = reader.join();

        watch.cancel(false);
        await().atMost(Harness.PATIENCE).until(() -> !thread.isAlive());
    }

    /** The first limit takes the event without the request's headers, and the second takes no event. */
    @ParameterizedTest
    @ValueSource(strings = {"1000", "80"})
    void theImprovementsEndEvenIfTheirTopicRefusesThem(String limit) throws Exception {
        start();
        kafka.configure(kafka.topics.improvements(), "max.message.bytes", limit);

        Submission job = kafka.client().submit(Harness.easy("job"), Map.of("note", "x".repeat(2_000)), event -> {});

        assertThat(job.improvements().map(event -> event.getKind() + " " + event.getBinCount()))
                .containsExactly("FINISHED 2");
    }

    @Test
    void aDeadlineMayBeAsFarOffAsAnInstantCanBe() {
        start();
        PackingRequest request = Harness.easy("job");
        request.put("deadline", Instant.MAX);

        assertThat(kafka.client().submit(request).result().join().getStatus()).isEqualTo(Status.OPTIMAL);
    }
}
