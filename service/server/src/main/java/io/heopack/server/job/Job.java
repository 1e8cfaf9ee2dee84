package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.Json;
import io.heopack.schemas.RecordPosition;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.offsets.OffsetTracker;
import io.heopack.server.schedule.Ticket;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One request record, from the moment it is entered in its tracker until its outcome is committed. Thread-safe. */
public final class Job {
    /** A record that has been started this often without an outcome is not started again. */
    public static final int MOST_TRIES = 5;

    /** From this try on it starts alone, so that another crash can be laid to it and to no neighbour. */
    private static final int FIRST_TRY_ALONE = 4;

    /** A suspect that cannot even start, as when its schema is awaited, keeps others out for no longer than this. */
    private static final long LONGEST_SUSPICION_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final ConsumerRecord<byte[], byte[]> record;
    private final OffsetTracker tracker;
    private final OffsetTracker.Entry entry;
    private final int tries;
    private final long bytes;
    private final boolean json;
    private final Timeline timeline;
    private final Outbox outbox = new Outbox();

    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private volatile @Nullable String requestId;
    private volatile @Nullable String identity;
    private volatile boolean hasSurvivedAlone;
    private volatile boolean detailed;
    private volatile boolean supersedes;
    private volatile boolean hasLostTheBestTopic;
    private volatile boolean isOvertaken;
    private volatile boolean cancelled;
    private volatile boolean abandoned;
    private volatile boolean hasDeadline;
    private volatile @Nullable Ticket ticket;

    /** {@code tries} counts this one. */
    public Job(ConsumerRecord<byte[], byte[]> record, OffsetTracker tracker, OffsetTracker.Entry entry, int tries) {
        this.entry = entry;
        this.record = record;
        this.tracker = tracker;
        this.tries = tries;
        timeline = new Timeline(record.timestamp());
        bytes = FetchedRecords.bytesOf(record);
        json = Json.isIn(FetchedRecords.payloadOf(record));
    }

    public ConsumerRecord<byte[], byte[]> record() {
        return record;
    }

    public OffsetTracker tracker() {
        return tracker;
    }

    public OffsetTracker.Entry entry() {
        return entry;
    }

    /**
     * Tells this record from every other, also from one with its id or, after the log has gone back, with its offset.
     */
    public String identity() {
        if (identity == null) {
            CRC32C checksum = new CRC32C();
            checksum.update(record.value() == null ? new byte[0] : record.value());
            identity = String.format(
                    "%x/%d/%d/%d/%x",
                    entry.log().topic(), record.partition(), record.offset(), record.timestamp(), checksum.getValue());
        }
        return identity;
    }

    /** For a request without a seed. It follows from the record, so a job that is resumed keeps it. */
    long drawnSeed() {
        long place = (record.timestamp() * 1_000_003 + record.offset()) * 1_009 + record.partition();
        return new SplittableRandom(place).nextInt(Integer.MAX_VALUE);
    }

    /** Whether the request is JSON, as its replies then are. */
    public boolean isJson() {
        return json;
    }

    /** Whether its request is known to ask for version 2 of the result. */
    public boolean isDetailed() {
        return detailed;
    }

    void noteDetailed() {
        detailed = true;
    }

    public RecordPosition position() {
        return FetchedRecords.positionOf(record);
    }

    /** Whether its request is known to cancel the earlier jobs of its id. */
    public boolean supersedes() {
        return supersedes;
    }

    void noteSupersedes() {
        supersedes = true;
    }

    /** Whether a later job of its id has taken its place on the best topic, to which it must then write no more. */
    public boolean hasLostTheBestTopic() {
        return hasLostTheBestTopic;
    }

    /** Ends the job for a later one of its id, whose replies are JSON or Avro. */
    void giveWay(boolean toJson) {
        if (toJson == json) {
            hasLostTheBestTopic = true;
        }
        cancel();
    }

    /** Whether that later job may be on the best topic already, so that even a record which is on its way must not be committed. */
    public boolean isOvertaken() {
        return isOvertaken;
    }

    void noteOvertaken() {
        isOvertaken = true;
    }

    public int tries() {
        return tries;
    }

    public static boolean runsAloneOn(int tries) {
        return tries >= FIRST_TRY_ALONE && tries <= MOST_TRIES;
    }

    /** Whether it is still to be kept apart from other jobs. */
    boolean isSuspect() {
        return runsAloneOn(tries) && !hasSurvivedAlone && nanosSinceReceived() < LONGEST_SUSPICION_NANOS;
    }

    void noteSurvivedAlone() {
        hasSurvivedAlone = true;
    }

    /** What the record counts for against the cap on bytes in flight. */
    public long bytes() {
        return bytes;
    }

    public Outbox outbox() {
        return outbox;
    }

    public Timeline timeline() {
        return timeline;
    }

    public long nanosSinceReceived() {
        return System.nanoTime() - timeline.receivedAt();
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

    /** Completes when the job is cancelled or abandoned. */
    CompletableFuture<Void> stopped() {
        return stopped;
    }

    private void expedite() {
        stopped.complete(null);
        Ticket current = ticket;
        if (current != null) {
            current.expedite();
        }
    }
}
