package io.heopack.server.cluster;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeProducersOptions;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** One tenant's questions to the cluster. Each throws {@link KafkaException} after 3 s. Thread-safe. */
public final class AdminQueries {
    static final int TIMEOUT_MS = 3_000;

    private final Clients clients;
    private final SharedAdmin shared;

    public AdminQueries(Clients clients, SharedAdmin shared) {
        this.clients = clients;
        this.shared = shared;
    }

    public LogId identify(String topic) {
        var cluster = admin().describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MS));
        var topics = admin().describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS));
        return LogId.of(
                await(cluster.clusterId()),
                requireNonNull(await(topics.allTopicNames()).get(topic)).topicId());
    }

    /**
     * The group's commits. A partition with none maps to null. One that is missing has no answer yet: that is how the
     * admin client reports an open transaction when {@code stable} commits are asked for.
     */
    public Map<TopicPartition, @Nullable OffsetAndMetadata> commits(
            Collection<TopicPartition> partitions, boolean stable) {
        var options =
                new ListConsumerGroupOffsetsOptions().requireStable(stable).timeoutMs(TIMEOUT_MS);
        var group = Map.of(clients.groupId(), new ListConsumerGroupOffsetsSpec().topicPartitions(partitions));
        return await(admin().listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata());
    }

    /**
     * The processes that are in the group now, as far as their client ids tell. The broker keeps a static member's
     * client id when another process takes its place, so our own place says nothing.
     */
    public Set<Long> members() {
        return membersOf(clients.groupId()).stream()
                .filter(member -> member.groupInstanceId()
                        .filter(clients::isOwnInstanceId)
                        .isEmpty())
                .flatMap(member -> Clients.processOf(member.clientId()).stream())
                .collect(Collectors.toSet());
    }

    /** Aborts any transaction that the process has left open, and does not wait. If it lives, it starts another. */
    public void fence(long process) {
        admin().fenceProducers(
                        List.of(clients.transactionalId(process)), new FenceProducersOptions().timeoutMs(TIMEOUT_MS));
    }

    public Map<TopicPartition, Long> logEnds(Set<TopicPartition> partitions, IsolationLevel isolation) {
        return await(askForLogEnds(partitions, isolation));
    }

    public CompletableFuture<Map<TopicPartition, Long>> askForLogEnds(
            Set<TopicPartition> partitions, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> specs = new HashMap<>();
        partitions.forEach(partition -> specs.put(partition, OffsetSpec.latest()));
        return admin().listOffsets(specs, new ListOffsetsOptions(isolation).timeoutMs(TIMEOUT_MS))
                .all()
                .thenApply(found -> found.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().offset())))
                .toCompletionStage()
                .toCompletableFuture();
    }

    /** Where the partition's log starts now. */
    public long logStart(TopicPartition partition) {
        return await(admin().listOffsets(
                                Map.of(partition, OffsetSpec.earliest()),
                                new ListOffsetsOptions().timeoutMs(TIMEOUT_MS))
                        .partitionResult(partition))
                .offset();
    }

    /** The producers that each of the partitions knows. That needs the right to read its topic. */
    public Map<TopicPartition, Future<DescribeProducersResult.PartitionProducerState>> askForProducers(
            Set<TopicPartition> partitions) {
        var answers = admin().describeProducers(partitions, new DescribeProducersOptions().timeoutMs(TIMEOUT_MS));
        return partitions.stream().collect(Collectors.toMap(partition -> partition, answers::partitionResult));
    }

    /** This process's latest transaction, as its coordinator knows it. */
    public TransactionDescription ownTransaction() {
        String id = clients.transactionalId(clients.process());
        return await(admin().describeTransactions(List.of(id), new DescribeTransactionsOptions().timeoutMs(TIMEOUT_MS))
                .description(id));
    }

    /** Every offset that a group has committed. */
    Map<TopicPartition, Long> offsetsOf(String group) {
        var options = new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS);
        return await(admin().listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata())
                .entrySet()
                .stream()
                .filter(commit -> commit.getValue() != null)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, commit -> commit.getValue().offset()));
    }

    List<MemberDescription> membersOf(String group) {
        var options = new DescribeConsumerGroupsOptions().timeoutMs(TIMEOUT_MS);
        return await(admin().describeConsumerGroups(List.of(group), options).all()).values().stream()
                .flatMap(found -> found.members().stream())
                .toList();
    }

    /** The brokers that are up. */
    int brokers() {
        return await(admin().describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MS))
                        .nodes())
                .size();
    }

    /** Those of the topics that exist. */
    Map<String, TopicDescription> describe(List<String> topics, DescribeTopicsOptions options) {
        return describe(topics, options, UnknownTopicOrPartitionException.class::isInstance);
    }

    /** Those of the topics that exist, and that the service may see. */
    public Map<String, TopicDescription> describeVisible(Collection<String> topics) {
        return describe(
                topics,
                new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS),
                cause -> cause instanceof UnknownTopicOrPartitionException
                        || cause instanceof TopicAuthorizationException);
    }

    private Map<String, TopicDescription> describe(
            Collection<String> topics, DescribeTopicsOptions options, Predicate<Throwable> meansAbsent) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin().describeTopics(topics, options).topicNameValues().forEach((name, answer) -> {
            try {
                found.put(name, await(answer));
            } catch (KafkaException e) {
                if (!Failures.involves(e, meansAbsent)) {
                    throw e;
                }
            }
        });
        return found;
    }

    Admin admin() {
        return shared.get();
    }

    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
