package io.heopack.server.http;

import io.heopack.client.ClientException;
import io.heopack.client.EncodedRequest;
import io.heopack.client.IdempotencyKey;
import io.heopack.client.JobBoard;
import io.heopack.client.PackingClient;
import io.heopack.client.Posting;
import io.heopack.server.cluster.Failures;
import io.heopack.server.http.limits.Bodies;
import io.heopack.server.http.limits.EventStreams;
import io.heopack.server.http.limits.HttpProblem;
import io.heopack.server.http.limits.MemoryBudget;
import io.heopack.server.http.limits.RouteExecutor;
import io.heopack.settings.Settings;
import io.heopack.settings.Tenant;
import io.micronaut.http.HttpStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.KafkaException;

/** What the routes hold for one tenant: its view of Kafka, its threads and its part of the bounds on callers. Thread-safe. */
final class TenantRoutes implements AutoCloseable {
    private static final int MOST_WAITING = 1_000;
    private static final int MOST_STREAMS = 1_000;
    private static final int FEWEST_OF_EACH = 20;

    /** A caller is told within seconds that Kafka is away. A request with an idempotency key must also be sent within its lease. */
    private static final Map<String, Object> IMPATIENT = Map.of(
            "max.block.ms",
            3_000,
            "request.timeout.ms",
            4_000,
            "delivery.timeout.ms",
            5_000,
            "default.api.timeout.ms",
            4_000,
            "reconnect.backoff.max.ms",
            500,
            "enable.metrics.push",
            false);

    final Tenant tenant;
    final JobBoard board;
    final RouteExecutor executor;
    final EventStreams streams;
    final Bodies bodies;

    /** The places for callers that wait for a result. */
    final Semaphore waiting;

    private final KeysTopics keysTopics;
    private volatile boolean hasKeysTopic;

    TenantRoutes(Settings settings, Tenant tenant, MemoryBudget largeBodies, KeysTopics keysTopics) {
        this.tenant = tenant;
        this.keysTopics = keysTopics;
        board = clientOf(settings, tenant)
                .board(RouteExecutor.PATIENCE, settings.tenants().size());
        executor = new RouteExecutor("http", settings.eachTenantsPart(16, 8), settings.eachTenantsPart(2_000, 200));
        streams = new EventStreams(board, settings.eachTenantsPart(MOST_STREAMS, FEWEST_OF_EACH));
        bodies = new Bodies(settings, largeBodies);
        waiting = new Semaphore(settings.eachTenantsPart(MOST_WAITING, FEWEST_OF_EACH));
    }

    /** Returns once the broker has the request, or has had it before. */
    Posting postOnce(EncodedRequest request, IdempotencyKey key) {
        try {
            if (!hasKeysTopic) {
                keysTopics.provideFor(tenant);
            }
            Posting posting = board.postOnce(request, key);
            hasKeysTopic = true;
            return posting;
        } catch (KafkaException e) {
            throw new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "An Idempotency-Key needs the topic " + tenant.topics().idempotencyKeys()
                            + ", which cannot be used: " + Failures.describe(e));
        } catch (ClientException e) {
            hasKeysTopic = false;
            throw e;
        }
    }

    @Override
    public void close() {
        executor.close();
        board.close();
    }

    private static PackingClient.Builder clientOf(Settings settings, Tenant tenant) {
        Map<String, Object> properties = new HashMap<>(IMPATIENT);
        for (String kind : List.of("consumer", "producer")) {
            settings.kafka().forKind(kind, tenant).forEach((name, value) -> {
                // What tunes the pipeline's own clients would not suit these; what gives access or names a quota does.
                if (name.matches("(bootstrap|security|ssl|sasl|client|config\\.providers)\\b.*")) {
                    properties.put(kind + "." + name, value);
                }
            });
        }
        PackingClient.Builder builder = PackingClient.builder(settings.kafka().bootstrapServers())
                .kafkaProperties(properties)
                .topicPrefix(tenant.topics().prefix());
        Optional.ofNullable(settings.registry()).ifPresent(builder::registry);
        return builder;
    }
}
