package io.heopack.server.offsets;

import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What other threads need of the consumer group, whose consumer only the intake thread may touch. Thread-safe. */
public final class GroupLink {
    private static final Logger LOG = LoggerFactory.getLogger(GroupLink.class);
    private static final int TIMEOUT_MS = 3_000;

    private final Clients clients;
    private final Map<Ledger, Asked> asked = new ConcurrentHashMap<>();
    private volatile @Nullable ConsumerGroupMetadata membership;
    private @Nullable Admin admin;

    private record Asked(OffsetAndMetadata commit, CompletableFuture<Void> done) {}

    public GroupLink(Clients clients) {
        this.clients = clients;
    }

    public void update(ConsumerGroupMetadata current) {
        membership = current;
    }

    /** This instance's place in the group, by which the broker fences its commits. Null before it has joined. */
    public @Nullable ConsumerGroupMetadata membership() {
        return membership;
    }

    /** Asks the intake thread for a plain commit, which replaces one for the ledger that still waits. */
    public CompletableFuture<Void> askToCommit(Ledger ledger, OffsetAndMetadata commit) {
        return asked.compute(
                        ledger,
                        (key, before) -> new Asked(commit, before == null ? new CompletableFuture<>() : before.done()))
                .done();
    }

    /** Called by the intake thread. What fails stays asked for. */
    public void commitWhatIsAsked(KafkaConsumer<byte[], byte[]> consumer) {
        asked.keySet().removeIf(Ledger::isRevoked);
        if (asked.isEmpty()) {
            return;
        }
        Map<Ledger, Asked> taken = Map.copyOf(asked);
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        taken.forEach((ledger, each) -> commits.put(ledger.partition(), each.commit()));
        try {
            consumer.commitSync(commits, Duration.ofMillis(TIMEOUT_MS));
        } catch (KafkaException e) {
            LOG.debug("The commit will be tried again: {}", Failures.describe(e));
            return;
        }
        taken.forEach((ledger, each) -> {
            if (asked.remove(ledger, each)) {
                each.done().complete(null);
            }
        });
    }

    /** The group's commits, once no transaction on them is open. */
    public Map<TopicPartition, OffsetAndMetadata> stableCommits() {
        var options = new ListConsumerGroupOffsetsOptions().requireStable(true).timeoutMs(TIMEOUT_MS);
        return await(
                admin().listConsumerGroupOffsets(clients.groupId(), options).partitionsToOffsetAndMetadata());
    }

    /** The end of each log, open transactions included. */
    public Map<TopicPartition, Long> logEnds(Set<TopicPartition> partitions) {
        return await(askForLogEnds(partitions));
    }

    public CompletableFuture<Map<TopicPartition, Long>> askForLogEnds(Set<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> specs = new HashMap<>();
        partitions.forEach(partition -> specs.put(partition, OffsetSpec.latest()));
        return admin().listOffsets(specs, new ListOffsetsOptions().timeoutMs(TIMEOUT_MS))
                .all()
                .thenApply(found -> found.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().offset())))
                .toCompletionStage()
                .toCompletableFuture();
    }

    public synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private synchronized Admin admin() {
        if (admin == null) {
            admin = clients.admin();
        }
        return admin;
    }

    private static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new org.apache.kafka.common.errors.InterruptException(e);
        }
    }
}
