package io.heopack.server.cluster;

import io.heopack.schemas.Topics;
import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** How each topic is created if it is missing. */
final class TopicPlan {
    /** Room above the message limit, so that a request just past it reaches the service and is told why. */
    private static final long HEADROOM_BYTES = 1 << 20;

    private TopicPlan() {}

    static NewTopic of(String name, Settings settings, int replicas) {
        Topics topics = settings.topics();
        Settings.TopicCreation creation = settings.creation();
        Map<String, String> config = new HashMap<>();
        long largest = Math.max(Clients.LARGEST_REPLY_BYTES, settings.requests().messageBytes() + 2 * HEADROOM_BYTES);
        int partitions = creation.replyPartitions();
        if (name.equals(topics.requests())) {
            largest = settings.requests().messageBytes() + HEADROOM_BYTES;
            partitions = creation.requestPartitions();
        } else if (name.equals(topics.control())) {
            largest = HEADROOM_BYTES;
            partitions = 1;
        } else if (name.equals(topics.idempotencyKeys())) {
            largest = HEADROOM_BYTES;
            partitions = 1;
            config.put(
                    TopicConfig.RETENTION_MS_CONFIG,
                    Long.toString(Duration.ofDays(2).toMillis()));
            config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        } else if (name.equals(topics.best()) || name.equals(Topics.json(topics.best()))) {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, "compact,delete");
            config.put(
                    TopicConfig.RETENTION_MS_CONFIG,
                    Long.toString(creation.bestRetention().toMillis()));
            // The active segment is never compacted or deleted.
            config.put(
                    TopicConfig.SEGMENT_MS_CONFIG,
                    Long.toString(Duration.ofHours(1).toMillis()));
        }
        if (name.equals(topics.requests()) || name.equals(topics.control())) {
            // A cancel is matched to requests by timestamp, so take those from the brokers' clocks.
            config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        }
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Long.toString(Math.min(Integer.MAX_VALUE, largest)));
        if (replicas >= Replication.USUAL_REPLICAS) {
            // A record then counts only once a second broker has it, and writes still go on while one is away.
            config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString((replicas + 1) / 2));
        }
        return new NewTopic(name, partitions, (short) replicas).configs(config);
    }
}
