package io.heopack.server.cluster;

import io.heopack.schemas.Topics;
import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the cluster for the topics every second, creates the missing ones, and remembers what is wrong. */
public final class ClusterWatch extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);

    private final Settings settings;
    private final AdminQueries queries;
    private final JsonTopics json;
    private volatile int controlPartitions;
    private volatile @Nullable String trouble = "Kafka has not been reached yet";

    public ClusterWatch(Settings settings, AdminQueries queries) {
        super("cluster");
        this.settings = settings;
        this.queries = queries;
        json = new JsonTopics(settings, queries);
    }

    /** Why the cluster cannot be used; null if it can. */
    public @Nullable String trouble() {
        return trouble;
    }

    /** Why requests in JSON cannot be answered; null if they can. */
    public @Nullable String jsonUnavailable() {
        return json.lack();
    }

    /** 0 until the control topic has been seen. */
    public int controlPartitions() {
        return controlPartitions;
    }

    @Override
    protected void step() {
        String found = examine();
        if (!Objects.equals(found, trouble) && !isStopping()) {
            if (found == null) {
                LOG.info("Kafka is reachable and all topics exist");
            } else {
                LOG.warn("Not ready: {}", found);
            }
        }
        trouble = found;
        rest(Duration.ofMillis(found != null ? 200 : controlPartitions == 0 ? 20 : 1_000));
    }

    @Override
    protected void finish() {}

    @Override
    protected boolean mayBeInterrupted() {
        return true;
    }

    private @Nullable String examine() {
        try {
            List<String> missing = missingTopics();
            if (!missing.isEmpty() && !settings.creation().enabled()) {
                return "the topics " + missing + " do not exist; create them, or set heopack.topics.create to true";
            }
            new TopicCreator(queries.admin(), settings).create(missing);
            json.examine();
            return null;
        } catch (KafkaException e) {
            return e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "Kafka at " + settings.kafka().bootstrapServers() + " does not answer"
                    : Failures.describe(e);
        }
    }

    private List<String> missingTopics() {
        Topics topics = settings.topics();
        var found = queries.describe(topics.all(), new DescribeTopicsOptions().timeoutMs(AdminQueries.TIMEOUT_MS));
        Optional.ofNullable(found.get(topics.control()))
                .ifPresent(control -> controlPartitions = control.partitions().size());
        return topics.all().stream()
                .filter(name -> !found.containsKey(name))
                .sorted()
                .toList();
    }
}
