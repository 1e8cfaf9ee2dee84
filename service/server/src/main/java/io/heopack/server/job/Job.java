package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.server.offsets.Ledger;
import io.heopack.server.schedule.Ticket;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** One request record, from the moment it is entered in its ledger until its outcome is committed. Thread-safe. */
public final class Job {
    /** A record that has been started this often without an outcome is not started again. */
    public static final int MOST_TRIES = 5;

    /** From this try on it runs alone, so that another crash can be laid to it and to no neighbour. */
    public static final int FIRST_TRY_ALONE = 4;

    private final ConsumerRecord<byte[], byte[]> record;
    private final Ledger ledger;
    private final int tries;
    private final int bytes;
    private final long receivedAtNanos = System.nanoTime();
    private final Outbox outbox = new Outbox();

    private volatile @Nullable String requestId;
    private volatile boolean cancelled;
    private volatile boolean abandoned;
    private volatile boolean hasDeadline;
    private volatile @Nullable Ticket ticket;

    /** {@code tries} counts this one. */
    public Job(ConsumerRecord<byte[], byte[]> record, Ledger ledger, int tries) {
        this.record = record;
        this.ledger = ledger;
        this.tries = tries;
        bytes = bytesOf(record);
    }

    /** What the record counts for against the cap on bytes in flight. */
    public static int bytesOf(ConsumerRecord<byte[], byte[]> record) {
        int bytes = Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize());
        for (Header header : record.headers()) {
            bytes += 64 + header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        return bytes;
    }

    public ConsumerRecord<byte[], byte[]> record() {
        return record;
    }

    public Ledger ledger() {
        return ledger;
    }

    public int tries() {
        return tries;
    }

    public int bytes() {
        return bytes;
    }

    public Outbox outbox() {
        return outbox;
    }

    public long nanosSinceReceived() {
        return System.nanoTime() - receivedAtNanos;
    }

    /** Null until the record has been decoded. */
    public @Nullable String requestId() {
        return requestId;
    }

    /** The request id, or else the record's key, or else nothing. */
    public String bestKnownId() {
        String known = requestId;
        return known != null ? known : record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    void identify(String id) {
        requestId = id;
    }

    void attach(Ticket granted) {
        ticket = granted;
        if (cancelled || abandoned) {
            granted.expedite();
        }
    }

    /** Ends the job with its best packing. */
    public void cancel() {
        cancelled = true;
        expedite();
    }

    /** Ends the job with no outcome, because its partition is going to another owner. */
    public void abandon() {
        abandoned = true;
        expedite();
    }

    /** Whether its messages must not wait for others to share a batch with. */
    public boolean isHurried() {
        return cancelled || hasDeadline;
    }

    void noteDeadline() {
        hasDeadline = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    private void expedite() {
        Ticket current = ticket;
        if (current != null) {
            current.expedite();
        }
    }
}
