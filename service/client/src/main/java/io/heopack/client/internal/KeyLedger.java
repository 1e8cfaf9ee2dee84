package io.heopack.client.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Which call holds each idempotency key. It follows from the records of one partition and their timestamps alone, so all instances agree.
 * Not thread-safe.
 *
 * <p>A record's key is the digest of the idempotency key. Its value is a word, the digest of the body and an id, with spaces between them:
 * {@code claimed} with the id of a call that wants to send the request, {@code sent} with the id of the job's submission, or {@code released} with the id of
 * a call that has certainly sent nothing. Any other record is passed over.
 *
 * <p>It holds only the latest keys, but it {@linkplain #knows knows} which it may have dropped. Those are read from the topic again.
 */
public final class KeyLedger {
    public static final long KEPT_MILLIS = TimeUnit.HOURS.toMillis(24);

    /** A call must have sent its request within this time of its claim. After it, a repeat may take the key over. */
    public static final long LEASE_MILLIS = TimeUnit.SECONDS.toMillis(15);

    private static final String ID = "([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})";
    private static final java.util.regex.Pattern RECORD =
            java.util.regex.Pattern.compile(ID + " (claimed|sent|released) " + ID + " " + ID);

    /**
     * The state of one key.
     *
     * @param submission the id of the first call, which the request carries whoever sends it
     * @param holder the call that may send it; null once it has been sent
     * @param isDoubtful whether an earlier holder may have sent it
     */
    public record Entry(
            UUID body, UUID submission, @Nullable UUID holder, long firstAt, long claimedAt, boolean isDoubtful) {
        public boolean isSent() {
            return holder == null;
        }
    }

    private final int mostKeys;

    /** The one that was heard of longest ago comes first. Null says that a key is free, although {@code dropped} may claim otherwise. */
    private final Map<UUID, @Nullable Entry> entries = new LinkedHashMap<>();

    private final DroppedKeys dropped;
    private long latestTimestamp;

    public KeyLedger(int mostKeys) {
        this.mostKeys = mostKeys;
        dropped = new DroppedKeys(mostKeys, KEPT_MILLIS);
    }

    /** Whether {@link #find} can be trusted for the key. If not, {@link #restore} it first. */
    public boolean knows(UUID key) {
        return entries.containsKey(key) || !dropped.mayHold(key);
    }

    /** Null if the key is free. */
    public @Nullable Entry find(UUID key) {
        return entries.get(key);
    }

    /** Takes the state that all of the key's records so far lead to. */
    public void restore(UUID key, @Nullable Entry entry) {
        entries.remove(key);
        entries.put(key, entry);
        if (entries.size() > mostKeys) {
            UUID eldest = entries.keySet().iterator().next();
            Entry forgotten = entries.remove(eldest);
            if (forgotten != null && latestTimestamp - forgotten.firstAt() <= KEPT_MILLIS) {
                dropped.add(eldest, latestTimestamp);
            }
        }
    }

    public void apply(String recordKey, String value, long timestamp) {
        Matcher parts = RECORD.matcher(recordKey + " " + value);
        if (!parts.matches()) {
            return;
        }
        latestTimestamp = timestamp;
        UUID key = UUID.fromString(parts.group(1));
        if (knows(key)) {
            restore(
                    key,
                    after(
                            find(key),
                            parts.group(2),
                            UUID.fromString(parts.group(3)),
                            UUID.fromString(parts.group(4)),
                            timestamp));
        } else {
            dropped.add(key, timestamp);
        }
    }

    private static @Nullable Entry after(@Nullable Entry known, String word, UUID body, UUID id, long timestamp) {
        return switch (word) {
            case "claimed" -> claimed(known, body, id, timestamp);
            case "sent" ->
                known != null && known.isSent()
                        ? known
                        : new Entry(body, id, null, known == null ? timestamp : known.firstAt(), timestamp, false);
            default -> known != null && id.equals(known.holder()) && !known.isDoubtful() ? null : known;
        };
    }

    private static Entry claimed(@Nullable Entry known, UUID body, UUID call, long timestamp) {
        if (known == null || timestamp - known.firstAt() > KEPT_MILLIS) {
            return new Entry(body, call, call, timestamp, timestamp, false);
        }
        boolean hasLapsed =
                !known.isSent() && known.body().equals(body) && timestamp - known.claimedAt() > LEASE_MILLIS;
        return hasLapsed ? new Entry(body, known.submission(), call, known.firstAt(), timestamp, true) : known;
    }
}
