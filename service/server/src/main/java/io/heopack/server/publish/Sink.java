package io.heopack.server.publish;

/** Writes a batch under one delivery guarantee. Used by the publisher's thread alone. */
interface Sink {
    /**
     * Returns once the broker has acknowledged the batch's records. If it throws, it is called again with the same
     * batch.
     */
    void write(Batch batch);

    void close();
}
