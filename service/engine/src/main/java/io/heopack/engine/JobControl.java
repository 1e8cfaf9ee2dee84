package io.heopack.engine;

/** Lets the caller share out cores and cancel. Called on the solving thread, some thousands of times a second. */
public interface JobControl {
    /** Never pauses and never cancels. */
    JobControl NONE = () -> false;

    boolean isCancelled();

    /** May block to hand the core to another job. Time spent here is not solver time. */
    default void checkpoint() {}
}
