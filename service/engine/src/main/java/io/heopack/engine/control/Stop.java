package io.heopack.engine.control;

import io.heopack.engine.StopReason;

/**
 * Unwinds a search from any depth. A search within a search catches the stops that it owns, and lets all others pass.
 * Most methods are dropped with their state. Those that hold a gain which the incumbent lacks, such as the search by
 * groups and that for a second goal, catch the stop, hand the gain over and throw it again.
 */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final StopReason reason;
    private final transient Object owner;

    public Stop(StopReason reason, Object owner) {
        super(reason.name(), null, false, false);
        this.reason = reason;
        this.owner = owner;
    }

    public StopReason reason() {
        return reason;
    }

    /** Runs the search, and returns when it ends or the owner stops it. */
    @SuppressWarnings("ReferenceEquality")
    public static void catching(Object owner, Runnable search) {
        try {
            search.run();
        } catch (Stop stop) {
            if (stop.owner != owner) {
                throw stop;
            }
        }
    }
}
