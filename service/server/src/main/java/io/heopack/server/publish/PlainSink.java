package io.heopack.server.publish;

import io.heopack.server.cluster.Clients;
import io.heopack.server.offsets.GroupLink;
import java.time.Duration;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.jspecify.annotations.Nullable;

/** At least once, for clusters without transactions: the records first, and their offsets once they are acknowledged. */
final class PlainSink implements Sink {
    private final Clients clients;
    private final GroupLink group;
    private @Nullable KafkaProducer<byte[], byte[]> producer;

    PlainSink(Clients clients, GroupLink group) {
        this.clients = clients;
        this.group = group;
    }

    @Override
    public void write(Batch batch, Duration timeout) {
        if (producer == null) {
            producer = clients.plainProducer();
        }
        batch.dropRevoked();
        try {
            batch.sendAll(producer);
            batch.flush(producer);
            batch.placeResumePoints();
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** A batch whose fate is unknown is simply written again. */
    @Override
    public boolean wentThrough(Batch batch) {
        return false;
    }

    /** The intake thread commits in its own time, so those who wait for a commit are handed over to it. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void confirm(Batch batch) {
        batch.trackers().forEach(group::askToCommit);
        batch.commits.forEach(commit -> group.askToCommit(commit.tracker()).thenRun(commit.then()));
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
