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
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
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

    private final Admin admin;
    private final Settings settings;

    TopicCreator(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    void create(List<String> names) {
        if (!names.isEmpty()) {
            List<NewTopic> wished =
                    names.stream().map(name -> TopicPlan.of(name, settings)).toList();
            var answers = admin.createTopics(wished).values();
            wished.forEach(topic -> settle(topic, requireNonNull(answers.get(topic.name()))));
        }
    }

    private void settle(NewTopic wished, Future<Void> firstAnswer) {
        KafkaException refusal = refusalOf(firstAnswer);
        if (refusal == null) {
            return;
        }
        for (Map<String, String> config : lesser(wished.configs())) {
            if (refusalOf(admin.createTopics(List.of(
                                    TopicPlan.of(wished.name(), settings).configs(config)))
                            .all())
                    == null) {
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
