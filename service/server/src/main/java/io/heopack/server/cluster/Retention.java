package io.heopack.server.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How long, and up to what size, Kafka keeps the requests. Without the right to ask, Kafka's defaults are presumed. */
public final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final long BETWEEN_LOOKS_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long UNLIMITED = -1;

    private final ConfigResource topic;
    private final AdminQueries queries;
    private long nextLookAt = System.nanoTime();
    private volatile long millis = Duration.ofDays(7).toMillis();
    private volatile long bytes = UNLIMITED;

    Retention(String topic, AdminQueries queries) {
        this.topic = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        this.queries = queries;
    }

    /** The share of it that a request has used, at that age and with that much behind it in its partition. Any thread may ask. */
    public double usedBy(long ageMillis, long backlogBytes) {
        return Math.max(shareOf(ageMillis, millis), shareOf(backlogBytes, bytes));
    }

    void examine() {
        if (System.nanoTime() - nextLookAt < 0) {
            return;
        }
        try {
            var options = new DescribeConfigsOptions().timeoutMs(AdminQueries.TIMEOUT_MS);
            Config config = requireNonNull(AdminQueries.await(queries.admin()
                            .describeConfigs(List.of(topic), options)
                            .all())
                    .get(topic));
            millis = numberIn(config, TopicConfig.RETENTION_MS_CONFIG, millis);
            bytes = numberIn(config, TopicConfig.RETENTION_BYTES_CONFIG, bytes);
        } catch (KafkaException e) {
            LOG.debug("The retention of {} is not known: {}", topic.name(), Failures.describe(e));
            if (Failures.involves(e, RetriableException.class::isInstance)) {
                return;
            }
        }
        nextLookAt = System.nanoTime() + BETWEEN_LOOKS_NANOS;
    }

    private static long numberIn(Config config, String name, long otherwise) {
        return Optional.ofNullable(config.get(name))
                .map(ConfigEntry::value)
                .map(Long::parseLong)
                .orElse(otherwise);
    }

    private static double shareOf(long used, long limit) {
        return limit < 0 ? 0 : (double) used / Math.max(1, limit);
    }
}
