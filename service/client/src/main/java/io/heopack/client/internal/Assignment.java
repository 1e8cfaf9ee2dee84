package io.heopack.client.internal;

import static java.util.Objects.requireNonNull;

import io.heopack.client.ClientException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** The partitions that a consumer reads. It follows topics as they appear and grow. Used by the consumer's thread. */
public final class Assignment {
    private static final long BETWEEN_SEARCHES_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final KafkaConsumer<?, ?> consumer;
    private final List<Part> parts;
    private final Set<String> forbidden = new HashSet<>();
    private final Set<String> missing = new HashSet<>();
    private long searchedAt = System.nanoTime();

    /**
     * One topic to read.
     *
     * @param depth how many offsets before its end to start, over all its partitions
     * @param needed if not, the topic may be missing or forbidden
     */
    public record Part(String topic, long depth, boolean needed) {

        public static Part needed(String topic, long depth) {
            return new Part(topic, depth, true);
        }

        public static Part optional(String topic, long depth) {
            return new Part(topic, depth, false);
        }
    }

    /** Assigns the partitions, and fixes the position in each. */
    public Assignment(KafkaConsumer<?, ?> consumer, List<Part> parts) {
        this.consumer = consumer;
        this.parts = parts;
        List<TopicPartition> all = partitions();
        consumer.assign(all);
        Map<TopicPartition, Long> ends = consumer.endOffsets(all);
        for (Part part : parts) {
            List<TopicPartition> own = all.stream()
                    .filter(each -> each.topic().equals(part.topic()))
                    .toList();
            own.forEach(partition -> consumer.seek(
                    partition, Math.max(0, requireNonNull(ends.get(partition)) - part.depth() / own.size())));
        }
    }

    /** The topics, in the order of the parts. */
    List<String> topics() {
        return parts.stream().map(Part::topic).toList();
    }

    /** A partition that is added later has no position yet, and so is read from its start. */
    void refresh() {
        if (System.nanoTime() - searchedAt > BETWEEN_SEARCHES_NANOS) {
            searchedAt = System.nanoTime();
            missing.clear();
        }
        List<TopicPartition> all = partitions();
        if (!consumer.assignment().equals(Set.copyOf(all))) {
            consumer.assign(all);
        }
    }

    /** Goes on without the topics, unless one is needed. */
    public void leaveOut(TopicAuthorizationException refusal) {
        Set<String> refused = refusal.unauthorizedTopics();
        if (refused.isEmpty() || parts.stream().anyMatch(part -> part.needed() && refused.contains(part.topic()))) {
            throw refusal;
        }
        forbidden.addAll(refused);
        consumer.assign(consumer.assignment().stream()
                .filter(each -> !refused.contains(each.topic()))
                .toList());
    }

    private List<TopicPartition> partitions() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (Part part : parts) {
            if (!forbidden.contains(part.topic()) && !missing.contains(part.topic())) {
                partitionsOf(part).forEach(info -> partitions.add(new TopicPartition(part.topic(), info.partition())));
            }
        }
        return partitions;
    }

    private List<PartitionInfo> partitionsOf(Part part) {
        try {
            List<PartitionInfo> found = consumer.partitionsFor(part.topic());
            if (found.isEmpty() && part.needed()) {
                String message =
                        "The topic " + part.topic() + " does not exist; start the service, or check the topic prefix.";
                throw new ClientException(ClientException.Kind.UNREACHABLE, message, null);
            }
            if (found.isEmpty()) {
                missing.add(part.topic());
            }
            return found;
        } catch (TopicAuthorizationException e) {
            if (part.needed()) {
                throw e;
            }
            forbidden.add(part.topic());
            return List.of();
        }
    }
}
