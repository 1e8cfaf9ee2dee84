package io.heopack.server.cluster;

import static java.util.Objects.requireNonNull;

import io.heopack.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics, and asks for less where the cluster's policy refuses what heopack would like. */
final class TopicCreator {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);

    /**
     * The caps on max.message.bytes of Confluent Cloud's larger clusters, and of its smaller ones and MSK Serverless.
     */
    private static final List<Long> KNOWN_CAPS = List.of(20L << 20, 8L << 20);

    private final AdminQueries queries;
    private final Settings settings;

    TopicCreator(AdminQueries queries, Settings settings) {
        this.queries = queries;
        this.settings = settings;
    }

    void create(List<String> names) {
        if (!names.isEmpty()) {
            create(names, settings.creation().replicas().orElse(Replication.USUAL_REPLICAS));
        }
    }

    /** The controller is left to say how many replicas it can place, since it also counts the brokers that are restarting. */
    private void create(List<String> names, int replicas) {
        List<NewTopic> wished = names.stream()
                .map(name -> TopicPlan.of(name, settings, replicas))
                .toList();
        try {
            var answers = queries.admin().createTopics(wished).values();
            wished.forEach(topic -> settle(topic, requireNonNull(answers.get(topic.name()))));
        } catch (KafkaException e) {
            if (!(e.getCause() instanceof InvalidReplicationFactorException)
                    || settings.creation().replicas().isPresent()
                    || replicas == 1) {
                throw e;
            }
            requireAWholeCluster();
            create(names, replicas - 1);
        }
    }

    /** A new cluster shows its brokers one by one. It has a coordinator for groups only once there are enough for its own topic of offsets. */
    private void requireAWholeCluster() {
        try {
            queries.commits(List.of(new TopicPartition(settings.topics().requests(), 0)), false);
        } catch (KafkaException e) {
            throw Failures.involves(e, RetriableException.class::isInstance)
                    ? new KafkaException(
                            "the cluster has no coordinator for groups yet; it needs as many brokers as its offsets.topic.replication.factor")
                    : e;
        }
    }

    private void settle(NewTopic wished, Future<Void> firstAnswer) {
        KafkaException refusal = refusalOf(firstAnswer);
        if (refusal == null) {
            return;
        }
        for (Map<String, String> config : lesser(wished.configs())) {
            NewTopic less =
                    new NewTopic(wished.name(), wished.numPartitions(), wished.replicationFactor()).configs(config);
            if (refusalOf(queries.admin().createTopics(List.of(less)).all()) == null) {
                LOG.warn("Created {} with {} only, after {}", wished.name(), config, Failures.describe(refusal));
                return;
            }
        }
        throw refusal;
    }

    /**
     * In order of preference. What the guarantees rest on, the cleanup policy and the timestamps, is never given up.
     */
    private static Set<Map<String, String>> lesser(Map<String, String> wished) {
        long wishedBytes = Long.parseLong(requireNonNull(wished.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG)));
        List<Map<String, String>> sized = new ArrayList<>(List.of(wished));
        for (long cap : KNOWN_CAPS) {
            Map<String, String> capped = new TreeMap<>(wished);
            capped.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Long.toString(Math.min(cap, wishedBytes)));
            sized.add(capped);
        }
        sized.add(without(wished, TopicConfig.MAX_MESSAGE_BYTES_CONFIG));
        Set<Map<String, String>> lesser = new LinkedHashSet<>();
        sized.forEach(config -> lesser.addAll(List.of(config, without(config, TopicConfig.SEGMENT_MS_CONFIG))));
        List.copyOf(lesser).forEach(config -> lesser.add(without(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG)));
        lesser.remove(wished);
        return lesser;
    }

    private static Map<String, String> without(Map<String, String> config, String name) {
        Map<String, String> rest = new TreeMap<>(config);
        rest.remove(name);
        return rest;
    }

    /** Null if the topic exists now, which may be another instance's doing. Other failures are thrown. */
    private static @Nullable KafkaException refusalOf(Future<Void> creation) {
        try {
            AdminQueries.await(creation);
        } catch (KafkaException e) {
            Throwable cause = e.getCause();
            if (cause instanceof PolicyViolationException
                    || cause instanceof InvalidRequestException
                    || (cause != null && cause.getClass() == InvalidConfigurationException.class)) {
                return e;
            }
            if (!(cause instanceof TopicExistsException)) {
                throw e;
            }
        }
        return null;
    }
}
