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

    private static final String NOT_REACHED = "Kafka has not been reached yet";

    private final Settings settings;
    private final AdminQueries queries;
    private final JsonTopics json;
    private final Replication replication;
    private final Retention retention;
    private volatile int controlPartitions;
    private volatile @Nullable String trouble = NOT_REACHED;

    public ClusterWatch(Settings settings, String tenant, AdminQueries queries) {
        super("cluster", tenant);
        this.settings = settings;
        this.queries = queries;
        json = new JsonTopics(settings, queries);
        replication = new Replication(settings, queries);
        retention = new Retention(settings.topics().requests(), queries);
    }

    /** Whether the topics have been found to have enough replicas. */
    public boolean isReplicated() {
        return replication.isAccepted();
    }

    public Retention retention() {
        return retention;
    }

    /** Why the cluster cannot be used; null if it can. */
    public @Nullable String trouble() {
        return trouble;
    }

    /** Why requests in JSON cannot be answered; null if they can. */
    public @Nullable String jsonUnavailable() {
        return json.lack();
    }

    /** Whether the cluster has answered, or has failed to, at least once. */
    public boolean hasLooked() {
        return !NOT_REACHED.equals(trouble);
    }

    /** How many times as seldom each tenant asks the cluster, so that many tenants together do not ask much more than ten. */
    public static int slowness(Settings settings) {
        return 1 + settings.tenants().size() / 10;
    }

    /** Creates the topic for idempotency keys, which most tenants never need, if it is missing and may be created. */
    public void provideKeysTopic() {
        List<String> topic = List.of(settings.topics().idempotencyKeys());
        if (settings.creation().enabled()
                && queries.describe(topic, new DescribeTopicsOptions().timeoutMs(AdminQueries.TIMEOUT_MS))
                        .isEmpty()) {
            new TopicCreator(queries, settings).create(topic);
        }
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
        rest(Duration.ofMillis(found != null ? 200 : controlPartitions == 0 || !isReplicated() ? 20 : 1_000)
                .multipliedBy(slowness(settings)));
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
            new TopicCreator(queries, settings).create(missing);
            json.examine();
            retention.examine();
            return missing.isEmpty() ? replication.examine() : null;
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
