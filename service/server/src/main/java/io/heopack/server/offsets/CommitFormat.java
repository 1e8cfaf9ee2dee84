package io.heopack.server.offsets;

import io.heopack.server.cluster.LogId;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a {@link CommitState} as a commit, and reads it back. The metadata is {@code heopack1:} and then, in URL-safe
 * Base64, {@linkplain Varints#PLAIN plain} numbers: a head; {@code next} minus the committed offset; and for each
 * unfinished record, its distance from the one before, times 8, plus its tries.
 *
 * <p>In format 1 the head is 1 if the partition is held, else 0. In format 2 it is a run of {@linkplain Varints#NESTED
 * nested} numbers. They are: 2;
 * held; the cluster; the topic; the committed offset; the epoch plus 1; a serial number; how many owners, and each of
 * them. Then for each resume point: its record's distance from the committed offset, the milliseconds used, the partition
 * plus 1, and the offset.
 */
public final class CommitFormat {
    private static final Logger LOG = LoggerFactory.getLogger(CommitFormat.class);
    private static final String PREFIX = "heopack1:";
    private static final int VERSION = 2;
    private static final int TRIES_BITS = 3;

    private CommitFormat() {}

    /** What format 2 adds to the list of the unfinished. Bookmarks are by their record's offset. */
    private record Head(
            boolean held, LogId log, long offset, int epoch, List<Long> owners, Map<Long, ResumePoint> resumePoints) {}

    /**
     * Metadata counts only beside the offset and on the log that it was written for. Anything else is from an
     * operator's reset or from a mirror, and its offset is taken alone; or it is left over from a deleted topic, and
     * says nothing.
     */
    public static CommitState read(OffsetAndMetadata commit, LogId log) {
        if (!commit.metadata().startsWith(PREFIX)) {
            return CommitState.startingAt(commit.offset());
        }
        try {
            ByteBuffer in = ByteBuffer.wrap(
                    Base64.getUrlDecoder().decode(commit.metadata().substring(PREFIX.length())));
            Head head = readHead(in, commit.offset(), log);
            if (head.offset() != commit.offset() || head.log().cluster() != log.cluster()) {
                return CommitState.startingAt(commit.offset());
            }
            return head.log().mayBe(log) ? readList(in, head) : CommitState.startingAt(0);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            LOG.warn(
                    "The metadata committed at offset {} is damaged; all records from there are redone",
                    commit.offset());
            return CommitState.startingAt(commit.offset());
        }
    }

    /**
     * Resume points get the room that the list leaves, the oldest record's first.
     *
     * @param serial makes the commit differ from all others, so that it shows whether its transaction went through
     */
    static OffsetAndMetadata write(CommitState state, LogId log, long serial, int mostBytes) {
        long lowest = state.lowest();
        ByteArrayOutputStream list = new ByteArrayOutputStream();
        Varints.PLAIN.write(list, 0, state.next() - lowest);
        long previous = lowest;
        for (var job : state.unfinished().entrySet()) {
            Varints.PLAIN.write(
                    list,
                    ((job.getKey() - previous) << TRIES_BITS) | job.getValue().tries());
            previous = job.getKey();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Varints.NESTED.write(
                out,
                VERSION,
                state.held() ? 1 : 0,
                log.cluster(),
                log.topic(),
                lowest,
                state.epoch() + 1L,
                serial,
                state.owners().size());
        state.owners().forEach(owner -> Varints.NESTED.write(out, owner));
        state.unfinished().forEach((offset, job) -> {
            ResumePoint point = job.resumePoint();
            if (!point.equals(ResumePoint.NONE)
                    && out.size() + resumePointBytes(offset - lowest, point) + list.size() <= mostBytes) {
                Varints.NESTED.write(out, offset - lowest, point.usedMillis(), point.partition() + 1L, point.offset());
            }
        });
        out.writeBytes(list.toByteArray());
        return new OffsetAndMetadata(
                lowest, PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray()));
    }

    /** The bytes that metadata of so many characters can hold. */
    static int bytesIn(int characters) {
        return (characters - PREFIX.length()) * 3 / 4;
    }

    /** The bytes of an entry at that distance from the one before. */
    static int entryBytes(long distance) {
        return Varints.PLAIN.lengthOf(distance << TRIES_BITS);
    }

    static int resumePointBytes(long distance, ResumePoint point) {
        Varints nested = Varints.NESTED;
        return point.equals(ResumePoint.NONE)
                ? 0
                : nested.lengthOf(distance)
                        + nested.lengthOf(point.usedMillis())
                        + nested.lengthOf(point.partition() + 1L)
                        + nested.lengthOf(point.offset());
    }

    /** Format 1 does not say what it belongs to, and is taken on trust. */
    private static Head readHead(ByteBuffer in, long committed, LogId current) {
        if (in.hasRemaining() && (in.get(0) == 0 || in.get(0) == 1)) {
            return new Head(in.get() == 1, current, committed, -1, List.of(), Map.of());
        }
        Varints nested = Varints.NESTED;
        if (nested.read(in) != VERSION) {
            throw new IllegalArgumentException("An unknown format");
        }
        boolean held = nested.read(in) == 1;
        LogId log = new LogId(nested.read(in), nested.read(in));
        long offset = nested.read(in);
        int epoch = (int) nested.read(in) - 1;
        long unusedSerial = nested.read(in);
        List<Long> owners = new ArrayList<>();
        for (long count = nested.read(in); count > 0; count--) {
            owners.add(nested.read(in));
        }
        Map<Long, ResumePoint> resumePoints = new HashMap<>();
        while (in.mark().get() != 0) {
            resumePoints.put(
                    offset + nested.read(in.reset()),
                    new ResumePoint(nested.read(in), (int) nested.read(in) - 1, nested.read(in)));
        }
        return new Head(held, log, offset, epoch, owners, resumePoints);
    }

    private static CommitState readList(ByteBuffer in, Head head) {
        long next = head.offset() + Varints.PLAIN.read(in);
        NavigableMap<Long, CommitState.Unfinished> unfinished = new TreeMap<>();
        for (long offset = head.offset(); in.hasRemaining(); ) {
            long entry = Varints.PLAIN.read(in);
            offset += entry >>> TRIES_BITS;
            int tries = (int) entry & ((1 << TRIES_BITS) - 1);
            unfinished.put(
                    offset,
                    new CommitState.Unfinished(tries, head.resumePoints().getOrDefault(offset, ResumePoint.NONE)));
        }
        return new CommitState(next, head.epoch(), head.held(), head.owners(), unfinished);
    }
}
