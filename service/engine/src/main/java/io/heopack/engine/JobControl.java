package io.heopack.engine;

/** Lets the caller share out cores and cancel. Called on the solving thread, some thousands of times a second. */
public interface JobControl {
    /** Never pauses and never cancels. */
    JobControl NONE = () -> false;

    boolean isCancelled();

    /**
     * May block to hand the core to another job, or throw to abandon the search.
     *
     * @return the nanoseconds spent without a core, which are not solver time
     */
    default long checkpoint() {
        return 0;
    }
}
