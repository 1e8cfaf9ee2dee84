package io.heopack.server.cluster;

import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.ListGroupsOptions;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks for requests that wait under a prefix which this service's groups once served, and which no instance serves now. Adding a first tenant leaves
 * such a prefix behind, and so does removing a tenant or changing a prefix.
 */
public final class UnservedPrefixes extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(UnservedPrefixes.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(10);
    private static final String REQUESTS = ".requests";

    private final Set<String> served;
    private final String groupId;
    private final AdminQueries queries;
    private volatile Map<String, Long> waiting = Map.of();

    public UnservedPrefixes(Settings settings, SharedAdmin admin) {
        super("unserved");
        Clients clients = new Clients(settings, settings.tenants().get(0));
        served = settings.tenants().stream()
                .map(tenant -> tenant.topics().requests())
                .collect(Collectors.toSet());
        groupId = clients.serviceGroupId();
        queries = new AdminQueries(clients, admin);
    }

    /** The most requests that wait, by their topic. Any thread may ask. */
    public Map<String, Long> waiting() {
        return waiting;
    }

    @Override
    protected void step() {
        try {
            Map<String, Long> found = look();
            found.keySet().stream()
                    .filter(topic -> !waiting.containsKey(topic))
                    .forEach(topic -> LOG.error(
                            "Up to {} requests wait in {}, which no instance serves. Add a tenant with the prefix {}, or delete the topic",
                            found.get(topic),
                            topic,
                            prefixOf(topic)));
            waiting = found;
        } catch (KafkaException e) {
            // Each tenant reports a cluster that cannot be used.
            LOG.debug("The groups cannot be listed: {}", Failures.describe(e));
        }
        rest(BETWEEN_LOOKS);
    }

    @Override
    protected void finish() {}

    @Override
    protected boolean mayBeInterrupted() {
        return true;
    }

    private Map<String, Long> look() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Set<TopicPartition> assigned = new HashSet<>();
        for (String group : groups()) {
            Map<TopicPartition, Long> foreign = queries.offsetsOf(group);
            foreign.keySet().removeIf(partition -> !isLeftBehind(group, partition.topic()));
            if (!foreign.isEmpty()) {
                foreign.forEach((partition, offset) -> offsets.merge(partition, offset, Math::max));
                queries.membersOf(group)
                        .forEach(member -> assigned.addAll(member.assignment().topicPartitions()));
            }
        }
        offsets.keySet().removeAll(assigned);
        Map<String, Long> found = new TreeMap<>();
        queries.logEnds(offsets.keySet(), IsolationLevel.READ_COMMITTED)
                .forEach((partition, end) -> found.merge(
                        partition.topic(), Math.max(0, end - offsets.getOrDefault(partition, end)), Long::sum));
        found.values().removeIf(count -> count == 0);
        return found;
    }

    /** The groups of this service, but for those of its present tenants. */
    private List<String> groups() {
        return AdminQueries.await(queries.admin()
                        .listGroups(new ListGroupsOptions().timeoutMs(AdminQueries.TIMEOUT_MS))
                        .valid())
                .stream()
                .map(GroupListing::groupId)
                .filter(group -> group.equals(groupId)
                        || (group.startsWith(groupId + "-")
                                && !served.contains(group.substring(groupId.length() + 1) + REQUESTS)))
                .toList();
    }

    private boolean isLeftBehind(String group, String topic) {
        return topic.endsWith(REQUESTS)
                && !served.contains(topic)
                && (group.equals(groupId) || group.equals(groupId + "-" + prefixOf(topic)));
    }

    private static String prefixOf(String requests) {
        return requests.substring(0, requests.length() - REQUESTS.length());
    }
}
