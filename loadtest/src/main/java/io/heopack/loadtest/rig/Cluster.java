package io.heopack.loadtest.rig;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.heopack.broker.Ports;
import io.heopack.testkit.JavaProcess;
import io.heopack.testkit.KafkaNode;
import io.heopack.testkit.KafkaProxy;
import io.heopack.testkit.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;

/**
 * Brokers with Kafka's stock settings. The service reaches each through a proxy
 * of its own; other clients go direct.
 */
public final class Cluster implements AutoCloseable {
    private final List<KafkaNode> nodes = new ArrayList<>();
    private final List<KafkaProxy> proxies = new ArrayList<>();
    private final List<String> addresses = new ArrayList<>();
    private final Admin admin;

    public Cluster(int size, Path data, Path logs) throws IOException {
        List<Integer> ports =
                Stream.generate(Ports::free).distinct().limit(3L * size).toList();
        String voters = IntStream.range(0, size)
                .mapToObj(id -> id + "@127.0.0.1:" + ports.get(3 * id))
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int id = 0; id < size; id++) {
            String direct = "127.0.0.1:" + ports.get(3 * id + 1);
            KafkaProxy proxy = new KafkaProxy(ports.get(3 * id + 2));
            Map<String, String> config = shared(size, voters);
            config.putAll(Map.of(
                    "node.id",
                    Integer.toString(id),
                    "log.dirs",
                    data.resolve("node-" + id).toString(),
                    "listeners",
                    "CONTROLLER://127.0.0.1:" + ports.get(3 * id) + ",DIRECT://" + direct + ",SERVICE://127.0.0.1:"
                            + ports.get(3 * id + 2),
                    "advertised.listeners",
                    "DIRECT://" + direct + ",SERVICE://" + proxy.address()));
            addresses.add(direct);
            proxies.add(proxy);
            nodes.add(new KafkaNode(
                    logs.resolve("node-" + id), JavaProcess.OWN_CLASS_PATH, clusterId, config, ports.get(3 * id + 1)));
        }
        nodes.forEach(KafkaNode::awaitListening);
        admin = Admin.create(Map.of("bootstrap.servers", address(), "request.timeout.ms", 5_000));
        awaitHealth();
    }

    public List<KafkaNode> nodes() {
        return nodes;
    }

    public List<KafkaProxy> proxies() {
        return proxies;
    }

    public KafkaNode leaderOf(String topic) {
        return nodes.get(patiently(
                () -> requireNonNull(get(admin.describeTopics(List.of(topic)).allTopicNames())
                                .get(topic))
                        .partitions()
                        .get(0)
                        .leader()
                        .id()));
    }

    public KafkaNode groupCoordinator(String group) {
        return nodes.get(patiently(() -> describe(group).coordinator().id()));
    }

    /** Of a member that has published, whose transactional id ends as its client id does. */
    public KafkaNode transactionCoordinator(String group) {
        return nodes.get(patiently(() -> {
            List<String> ids = describe(group).members().stream()
                    .map(member -> group
                            + member.clientId().substring(member.clientId().lastIndexOf('-')))
                    .toList();
            String id = get(admin.listTransactions().all()).stream()
                    .map(TransactionListing::transactionalId)
                    .filter(ids::contains)
                    .findFirst()
                    .orElseThrow();
            return get(admin.describeTransactions(List.of(id)).description(id)).coordinatorId();
        }));
    }

    /** Until every broker is back and in sync, so that the next fault takes away no acknowledged record. */
    public void awaitHealth() {
        Waiting.until("all replicas to be in sync", () -> {
            try {
                Set<String> topics = get(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names());
                return get(admin.describeCluster().nodes()).size() == nodes.size()
                        && get(admin.describeTopics(topics).allTopicNames()).values().stream()
                                .flatMap(topic -> topic.partitions().stream())
                                .allMatch(partition -> partition.leader() != null
                                        && partition.isr().size()
                                                == partition.replicas().size());
            } catch (CompletionException notYet) {
                return false;
            }
        });
    }

    public String address() {
        return String.join(",", addresses);
    }

    public String serviceAddress() {
        return proxies.stream().map(KafkaProxy::address).collect(Collectors.joining(","));
    }

    @Override
    public void close() throws IOException {
        admin.close(Duration.ZERO);
        nodes.forEach(KafkaNode::close);
        for (KafkaProxy proxy : proxies) {
            proxy.close();
        }
    }

    private ConsumerGroupDescription describe(String group) {
        return requireNonNull(
                get(admin.describeConsumerGroups(List.of(group)).all()).get(group));
    }

    /** Apart from the addresses, only what costs memory differs from Kafka's defaults; and in a cluster too small for them, the replicas of Kafka's own topics. */
    private static Map<String, String> shared(int size, String voters) {
        Map<String, String> config = new HashMap<>(Map.of(
                "process.roles", "broker,controller",
                "controller.quorum.voters", voters,
                "controller.listener.names", "CONTROLLER",
                "inter.broker.listener.name", "DIRECT",
                "listener.security.protocol.map", "CONTROLLER:PLAINTEXT,DIRECT:PLAINTEXT,SERVICE:PLAINTEXT",
                "log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20)));
        if (size < 3) {
            Stream.of(
                            "offsets.topic.replication.factor",
                            "transaction.state.log.replication.factor",
                            "transaction.state.log.min.isr")
                    .forEach(name -> config.put(name, "1"));
        }
        return config;
    }

    /** The last fault may still be settling. */
    private static int patiently(Callable<Integer> nodeId) {
        return await().atMost(Duration.ofMinutes(3))
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(nodeId, id -> id >= 0);
    }

    private static <T> T get(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }
}
