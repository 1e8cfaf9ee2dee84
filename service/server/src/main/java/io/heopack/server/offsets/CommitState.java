package io.heopack.server.offsets;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A partition's progress as a commit holds it: every record below {@code next} is finished, except those listed. The
 * committed offset is the lowest unfinished one, so tools that ignore the metadata see a safe position.
 *
 * <p>Listing the unfinished offsets, rather than the finished, makes the size depend on the jobs in flight alone: it
 * never grows as jobs finish, and gaps in the log cost nothing.
 *
 * <p>Format 1 is {@code heopack1:} and then, in URL-safe Base64, unsigned varints: 1 if the partition is held and 0 if
 * it was released; {@code next} minus the committed offset; and for each unfinished record, its distance from the one
 * before, times 8, plus its tries.
 *
 * @param held true from an owner's first commit until it gives the partition up; the next owner that finds it set
 *     knows of a crash
 * @param unfinished offsets, and how many times each has been started
 */
public record CommitState(long next, boolean held, NavigableMap<Long, Integer> unfinished) {
    /** With the prefix, the header and Base64, this stays under the broker's default limit of 4,096 characters. */
    static final int MOST_ENTRY_BYTES = 3_000;

    private static final Logger LOG = LoggerFactory.getLogger(CommitState.class);
    private static final String PREFIX = "heopack1:";
    private static final int TRIES_BITS = 3;

    /** Nothing unfinished below the offset. */
    public static CommitState startingAt(long offset) {
        return new CommitState(offset, false, new TreeMap<>());
    }

    /** Metadata that is not ours, as after an operator resets the offsets, counts as none. */
    public static CommitState of(OffsetAndMetadata commit) {
        if (!commit.metadata().startsWith(PREFIX)) {
            return startingAt(commit.offset());
        }
        try {
            ByteBuffer in = ByteBuffer.wrap(
                    Base64.getUrlDecoder().decode(commit.metadata().substring(PREFIX.length())));
            boolean held = readVarint(in) == 1;
            long next = commit.offset() + readVarint(in);
            NavigableMap<Long, Integer> unfinished = new TreeMap<>();
            for (long offset = commit.offset(); in.hasRemaining(); ) {
                long entry = readVarint(in);
                offset += entry >>> TRIES_BITS;
                unfinished.put(offset, (int) entry & ((1 << TRIES_BITS) - 1));
            }
            return new CommitState(next, held, unfinished);
        } catch (IllegalArgumentException | java.nio.BufferUnderflowException e) {
            LOG.warn(
                    "The metadata committed at offset {} is damaged; all records from there are redone",
                    commit.offset());
            return startingAt(commit.offset());
        }
    }

    public OffsetAndMetadata toCommit() {
        long lowest = unfinished.isEmpty() ? next : unfinished.firstKey();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeVarint(out, held ? 1 : 0);
        writeVarint(out, next - lowest);
        long previous = lowest;
        for (Map.Entry<Long, Integer> entry : unfinished.entrySet()) {
            writeVarint(out, ((entry.getKey() - previous) << TRIES_BITS) | entry.getValue());
            previous = entry.getKey();
        }
        return new OffsetAndMetadata(
                lowest, PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray()));
    }

    /** The bytes of an entry at that distance from the one before. */
    static int entryBytes(long distance) {
        return (Long.SIZE - Long.numberOfLeadingZeros(distance) + TRIES_BITS + 6) / 7;
    }

    private static void writeVarint(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; (rest >>> 7) != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    private static long readVarint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = in.get();
            value |= (long) (part & 0x7F) << shift;
            if (part >= 0) {
                return value;
            }
        }
    }
}
