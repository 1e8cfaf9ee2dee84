package io.heopack.server.cluster;

import io.heopack.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks after the topics of the replies in JSON. The service does without them, so their lack is no trouble. */
final class JsonTopics {
    private static final Logger LOG = LoggerFactory.getLogger(JsonTopics.class);
    /** Brokers log each refusal, so one is not invited every second. */
    private static final long AFTER_REFUSAL_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Settings settings;
    private final AdminQueries queries;
    private long nextLookAt = System.nanoTime();
    private volatile @Nullable String lack;

    JsonTopics(Settings settings, AdminQueries queries) {
        this.settings = settings;
        this.queries = queries;
    }

    /** Why they cannot be used; null unless the cluster has said so. Any thread may ask. */
    @Nullable
    String lack() {
        return lack;
    }

    void examine() {
        if (System.nanoTime() - nextLookAt < 0) {
            return;
        }
        try {
            note(findOrCreate());
        } catch (KafkaException e) {
            // A cluster that is slow to answer has not said that they are missing.
            if (!(e instanceof InterruptException) && !Failures.involves(e, RetriableException.class::isInstance)) {
                nextLookAt = System.nanoTime() + AFTER_REFUSAL_NANOS;
                note(Failures.describe(e));
            }
        }
    }

    private @Nullable String findOrCreate() {
        var options =
                new DescribeTopicsOptions().includeAuthorizedOperations(true).timeoutMs(AdminQueries.TIMEOUT_MS);
        Map<String, TopicDescription> found = queries.describe(settings.topics().allJson(), options);
        for (TopicDescription topic : found.values()) {
            Set<AclOperation> rights = topic.authorizedOperations();
            if (rights != null && rights.contains(AclOperation.DESCRIBE) && !rights.contains(AclOperation.WRITE)) {
                return "the service may not write to " + topic.name();
            }
        }
        List<String> missing = settings.topics().allJson().stream()
                .filter(name -> !found.containsKey(name))
                .toList();
        if (!missing.isEmpty() && !settings.creation().enabled()) {
            return "not all exist, and heopack.topics.create is false";
        }
        new TopicCreator(queries, settings).create(missing);
        return null;
    }

    private void note(@Nullable String cause) {
        String words = cause == null
                ? null
                : "Replies in JSON need the topics " + settings.topics().allJson() + ", which cannot be used: " + cause
                        + ". Provide them, or send Avro.";
        if (words != null && lack == null) {
            LOG.warn("Requests in JSON will become dead letters. {}", words);
        }
        lack = words;
    }
}
