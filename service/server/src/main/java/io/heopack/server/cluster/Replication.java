package io.heopack.server.cluster;

import io.heopack.schemas.Topics;
import io.heopack.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks at the start that the topics have as many replicas as the cluster can give them. Used by the {@link ClusterWatch} alone. */
final class Replication {
    private static final Logger LOG = LoggerFactory.getLogger(Replication.class);

    /** With three, a partition keeps its leader and its records while one broker is away. */
    static final int USUAL_REPLICAS = 3;

    private final Settings settings;
    private final AdminQueries queries;
    private volatile boolean accepted;

    Replication(Settings settings, AdminQueries queries) {
        this.settings = settings;
        this.queries = queries;
    }

    /** Whether requests may be served. That is never taken back, since adding a broker must not stop a service. Any thread may ask. */
    boolean isAccepted() {
        return accepted;
    }

    /** Why the topics will not do; null if they will. Call it once they exist. */
    @Nullable
    String examine() {
        String shortfall = accepted ? null : shortfall();
        if (shortfall != null && settings.exactlyOnce()) {
            return shortfall;
        }
        if (shortfall != null) {
            LOG.warn("Serving at least once, although {}", shortfall);
        }
        accepted = true;
        return null;
    }

    private @Nullable String shortfall() {
        int wanted = settings.creation().replicas().orElseGet(() -> Math.min(USUAL_REPLICAS, queries.brokers()));
        Topics topics = settings.topics();
        List<String> names = Stream.of(topics.all(), topics.allJson(), List.of(topics.idempotencyKeys()))
                .flatMap(List::stream)
                .toList();
        Map<String, Integer> tooFew = new TreeMap<>();
        queries.describeVisible(names)
                .forEach((name, topic) -> topic.partitions().stream()
                        .map(partition -> partition.replicas().size())
                        .filter(replicas -> replicas < wanted)
                        .forEach(replicas -> tooFew.merge(name, replicas, Math::min)));
        return tooFew.isEmpty()
                ? null
                : "the topics " + tooFew.keySet() + " have fewer than " + wanted
                        + " replicas, so one broker could take requests and results with it."
                        + " Add replicas with kafka-reassign-partitions.sh, as docs/cluster.md shows, or accept that with heopack.topics.replicas="
                        + Collections.min(tooFew.values());
    }
}
