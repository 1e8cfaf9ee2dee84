package io.heopack.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.client.internal.KeyLedger;
import io.heopack.schemas.HeaderNames;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Sends a request at most once for each key, from any number of processes. A call claims the key, and the order of the keys' topic says who
 * has won. The winner sends the request and confirms that. If it breaks off, a repeat takes the key over after the lease, and looks in the
 * requests topic before it sends. Should the first request arrive even later, the service takes only the earlier of the two. Thread-safe.
 */
final class IdempotentSender {
    /** How long a repeat waits for the first call to finish. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    /** A later start could end past the lease. */
    private static final long LATEST_START_NANOS = TimeUnit.MILLISECONDS.toNanos(KeyLedger.LEASE_MILLIS / 3);

    private final KeyTopic keys;
    private final Supplier<Sender> sender;
    private final TopicSearch search;

    IdempotentSender(KeyTopic keys, Supplier<Sender> sender, TopicSearch search) {
        this.keys = keys;
        this.sender = sender;
        this.search = search;
    }

    Posting send(EncodedRequest request, IdempotencyKey key) {
        UUID call = UUID.randomUUID();
        KeyLedger.Entry entry = keys.known(key);
        long claimedAt = System.nanoTime();
        if (entry == null || !entry.isSent() || System.currentTimeMillis() - entry.firstAt() > KeyLedger.KEPT_MILLIS) {
            entry = keys.claim(key, call);
        }
        if (entry != null && call.equals(entry.holder())) {
            return sendAsHolder(request, key, entry, call, claimedAt);
        }
        long giveUpAt = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (entry != null && !entry.isSent() && entry.body().equals(key.body) && System.nanoTime() - giveUpAt < 0) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            entry = keys.latest(key);
        }
        if (entry != null && !entry.body().equals(key.body)) {
            return new Posting(Posting.Status.OTHER_BODY, "");
        }
        return entry != null && entry.isSent()
                ? new Posting(Posting.Status.REPEATED, entry.submission().toString())
                : new Posting(Posting.Status.UNDER_WAY, "");
    }

    private Posting sendAsHolder(
            EncodedRequest request, IdempotencyKey key, KeyLedger.Entry entry, UUID call, long claimedAt) {
        String submission = entry.submission().toString();
        boolean wasSent = entry.isDoubtful() && search.hasRequest(submission, entry.firstAt());
        if (!wasSent) {
            if (System.nanoTime() - claimedAt > LATEST_START_NANOS) {
                note("released", key, call);
                throw new ClientException(
                        ClientException.Kind.UNREACHABLE, "The idempotency key could not be claimed in time.", null);
            }
            try {
                ProducerRecord<byte[], byte[]> record = request.recordFor(submission);
                record.headers()
                        .add(
                                HeaderNames.CLAIMED_AT,
                                Long.toString(entry.firstAt()).getBytes(UTF_8));
                sender.get().send(record).join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof ClientException cause && cause.kind() == ClientException.Kind.REFUSED) {
                    note("released", key, call);
                }
                throw e;
            }
        }
        note("sent", key, entry.submission());
        return new Posting(wasSent ? Posting.Status.REPEATED : Posting.Status.SENT, submission);
    }

    /** If the record is lost, the lease runs out instead, and a repeat finds out for itself. */
    private void note(String word, IdempotencyKey key, UUID id) {
        keys.write(word, key, id).exceptionally(lost -> null).join();
    }
}
