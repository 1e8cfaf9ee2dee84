package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.RecordPosition;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** One tenant's latest cancel for each request id and for each prefix, for the most recent of them. Thread-safe. */
public final class Cancellations {
    private static final int MOST_IDS = 200_000;
    private static final int MOST_PREFIXES = 1_000;

    /** Keyed by a digest, so that long ids cost no more. The oldest comes first. */
    private final LinkedHashMap<UUID, Latest> latest = new LinkedHashMap<>();

    private final LinkedHashMap<String, Long> latestByPrefix = new LinkedHashMap<>();
    private final AtomicInteger idsOfAllTenants;
    private final int ownPart;

    /** The time of an id's latest cancel, and its latest requests in Avro and in JSON that supersede. */
    private record Latest(
            long cancelledAt,
            @Nullable RecordPosition inAvro,
            @Nullable RecordPosition inJson) {
        Latest with(Latest other) {
            return new Latest(
                    Math.max(cancelledAt, other.cancelledAt), later(inAvro, other.inAvro), later(inJson, other.inJson));
        }

        private static @Nullable RecordPosition later(@Nullable RecordPosition one, @Nullable RecordPosition other) {
            return one == null || (other != null && one.isBefore(other)) ? other : one;
        }
    }

    /** A tenant forgets ids only while all tenants together have too many, and it has more than its part. */
    public Cancellations(AtomicInteger idsOfAllTenants, int tenants) {
        this.idsOfAllTenants = idsOfAllTenants;
        ownPart = MOST_IDS / tenants;
    }

    public void add(String requestId, long timestamp) {
        add(requestId, new Latest(timestamp, null, null));
    }

    void add(Supersession claim) {
        add(
                claim.requestId(),
                new Latest(
                        Long.MIN_VALUE,
                        claim.isJson() ? null : claim.request(),
                        claim.isJson() ? claim.request() : null));
    }

    private synchronized void add(String requestId, Latest news) {
        if (putLast(latest, digest(requestId), news, Latest::with)
                && idsOfAllTenants.incrementAndGet() > MOST_IDS
                && latest.size() > ownPart) {
            latest.remove(latest.keySet().iterator().next());
            idsOfAllTenants.decrementAndGet();
        }
    }

    public synchronized void addPrefix(String prefix, long timestamp) {
        if (putLast(latestByPrefix, prefix, timestamp, Math::max) && latestByPrefix.size() > MOST_PREFIXES) {
            latestByPrefix.remove(latestByPrefix.keySet().iterator().next());
        }
    }

    /** Whether a cancel for the id, or for a prefix of it, was published at or after the request's timestamp. */
    public synchronized boolean covers(String requestId, long requestTimestamp) {
        Latest known = latest.isEmpty() ? null : latest.get(digest(requestId));
        return (known != null && requestTimestamp <= known.cancelledAt())
                || latestByPrefix.entrySet().stream()
                        .anyMatch(cancel ->
                                requestTimestamp <= cancel.getValue() && requestId.startsWith(cancel.getKey()));
    }

    /** Lets the job give way if a later request of its id has superseded it. */
    void applySupersessions(Job job, String requestId) {
        Latest known;
        synchronized (this) {
            known = latest.isEmpty() ? null : latest.get(digest(requestId));
        }
        if (known != null && known.inAvro() != null && job.position().isBefore(known.inAvro())) {
            job.giveWay(false);
        }
        if (known != null && known.inJson() != null && job.position().isBefore(known.inJson())) {
            job.giveWay(true);
        }
    }

    /** Returns whether the key is new. */
    private static <K, V> boolean putLast(Map<K, V> cancels, K key, V news, BinaryOperator<V> merge) {
        V earlier = cancels.remove(key);
        cancels.put(key, earlier == null ? news : merge.apply(earlier, news));
        return earlier == null;
    }

    private static UUID digest(String requestId) {
        return UUID.nameUUIDFromBytes(requestId.getBytes(UTF_8));
    }
}
