package io.heopack.server.publish;

import java.time.Duration;

/** Writes a batch under one delivery guarantee. Used by the publisher's thread alone. */
interface Sink {
    /**
     * Returns once the broker has acknowledged the batch's records. If it throws, the batch is not in, unless it is
     * marked as in doubt.
     *
     * @param timeout for a transaction
     */
    void write(Batch batch, Duration timeout);

    /** Settles a batch that failed after its records were sent, or throws if that cannot be told yet. */
    boolean wentThrough(Batch batch);

    /** Called once the batch is in and its trackers know it. */
    void confirm(Batch batch);

    void close();
}
