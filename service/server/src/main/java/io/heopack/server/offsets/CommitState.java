package io.heopack.server.offsets;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A partition's progress as a commit holds it: every record below {@code next} is finished, except those listed. The
 * committed offset is the lowest unfinished one, so tools that ignore the metadata see a safe position.
 *
 * <p>Listing the unfinished offsets, rather than the finished, makes the size depend on the jobs in flight alone: it
 * never grows as jobs finish, and gaps in the log cost nothing.
 *
 * @param epoch the leader epoch of the last record below {@code next}; -1 if it is not known
 * @param held true from an owner's first commit until it gives the partition up; the next owner that finds it set
 *     suspects a crash
 * @param owners the processes that held the partition without giving it up, and so may have died; the latest is last
 */
public record CommitState(
        long next, int epoch, boolean held, List<Long> owners, NavigableMap<Long, Unfinished> unfinished) {
    /** {@code tries} is how many times it has been started. */
    public record Unfinished(int tries, ResumePoint resumePoint) {}

    /** Nothing unfinished below the offset. */
    public static CommitState startingAt(long offset) {
        return new CommitState(offset, -1, false, List.of(), new TreeMap<>());
    }

    /** The offset to commit. */
    public long lowest() {
        return unfinished.isEmpty() ? next : unfinished.firstKey();
    }

    /** Forgets the records from the offset on, which are then all wanted. */
    public CommitState below(long offset) {
        return offset >= next
                ? this
                : new CommitState(offset, epoch, held, owners, new TreeMap<>(unfinished.headMap(offset, false)));
    }

    /**
     * Takes back the tries of owners that turn out to be alive: they were paused or cut off, and no job killed them.
     */
    public CommitState withoutTriesOf(Set<Long> alive) {
        List<Long> missing =
                owners.stream().filter(owner -> !alive.contains(owner)).toList();
        int aliveOwners = owners.size() - missing.size();
        NavigableMap<Long, Unfinished> fewer = new TreeMap<>(unfinished);
        fewer.replaceAll((offset, job) -> new Unfinished(Math.max(0, job.tries() - aliveOwners), job.resumePoint()));
        return new CommitState(
                next, epoch, held && holder().filter(alive::contains).isEmpty(), missing, fewer);
    }

    /** The process that wrote this and did not give the partition up, if that is known. */
    public Optional<Long> holder() {
        return held && !owners.isEmpty() ? Optional.of(owners.get(owners.size() - 1)) : Optional.empty();
    }
}
