package io.heopack.server.intake;

import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.offsets.Ledger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One owned partition's records that have been polled and not yet admitted. Used by the intake thread alone. */
final class PartitionFeed {
    /** After a crash, a longer run of finished records is jumped over rather than read again. */
    private static final int LONGEST_RUN_TO_READ = 1_000;

    private final Ledger ledger;
    private final Deque<ConsumerRecord<byte[], byte[]>> waiting = new ArrayDeque<>();
    private long lastPassedOver = -1;
    private long polledUpTo;
    private long waitingBytes;

    PartitionFeed(Ledger ledger) {
        this.ledger = ledger;
        polledUpTo = ledger.firstWantedFrom(0);
    }

    Ledger ledger() {
        return ledger;
    }

    int waiting() {
        return waiting.size();
    }

    void addAll(List<ConsumerRecord<byte[], byte[]>> records) {
        waiting.addAll(records);
        records.forEach(record -> waitingBytes += Job.bytesOf(record));
        polledUpTo = records.get(records.size() - 1).offset() + 1;
    }

    /** The records not yet admitted of a log that ends there. */
    long lagBehind(long logEnd) {
        return waiting.size() + Math.max(0, logEnd - polledUpTo);
    }

    /** The next record that needs a result, if both the ledger and the caps have room for it. */
    @Nullable
    Job admit(InFlight inFlight) {
        for (; !waiting.isEmpty() && ledger.isOpen(); removeFirst()) {
            ConsumerRecord<byte[], byte[]> record = waiting.element();
            long offset = record.offset();
            ledger.reach(offset);
            if (ledger.firstWantedFrom(offset) == offset) {
                lastPassedOver = -1;
                if (!ledger.hasRoomFor(offset) || !inFlight.hasRoom()) {
                    return null;
                }
                int tries = Math.min(ledger.triesSoFar(offset), Job.MOST_TRIES) + 1;
                ledger.enter(offset, tries);
                return new Job(removeFirst(), ledger, tries);
            }
            lastPassedOver = offset;
        }
        return null;
    }

    long waitingBytes() {
        return waitingBytes;
    }

    private ConsumerRecord<byte[], byte[]> removeFirst() {
        waitingBytes -= Job.bytesOf(waiting.element());
        return waiting.remove();
    }

    /** Where the consumer should jump to, if anywhere. */
    OptionalLong takeJump() {
        long from = lastPassedOver;
        if (from < 0 || !waiting.isEmpty()) {
            return OptionalLong.empty();
        }
        lastPassedOver = -1;
        long wanted = ledger.firstWantedFrom(from + 1);
        return wanted - from > LONGEST_RUN_TO_READ ? OptionalLong.of(wanted) : OptionalLong.empty();
    }
}
