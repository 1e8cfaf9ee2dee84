package io.heopack.server.offsets;

/**
 * How far an unfinished job has got, for whoever redoes it.
 *
 * @param usedMillis its solver time so far
 * @param partition with {@code offset}, where its last RUNNING record is on the best topic; -1 if it has none
 */
public record ResumePoint(long usedMillis, int partition, long offset) {
    public static final ResumePoint NONE = new ResumePoint(0, -1, 0);

    public boolean hasPacking() {
        return partition >= 0;
    }
}
