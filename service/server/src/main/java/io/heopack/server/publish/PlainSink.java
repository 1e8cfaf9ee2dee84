package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.Clients;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.Ledger;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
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
    @SuppressWarnings("FutureReturnValueIgnored")
    public void write(Batch batch) {
        if (producer == null) {
            producer = clients.producer(null);
        }
        batch.dropRevoked();
        try {
            AtomicReference<Exception> failure = batch.sendAll(producer);
            producer.flush();
            if (failure.get() != null) {
                throw new KafkaException(failure.get());
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        // The intake thread commits in its own time, so those who wait for a commit are handed over to it.
        Map<Ledger, CompletableFuture<Void>> done = new HashMap<>();
        batch.offsets().forEach((ledger, commit) -> done.put(ledger, group.askToCommit(ledger, commit)));
        batch.commits.forEach(
                commit -> requireNonNull(done.get(commit.ledger())).thenRun(commit.then()));
        batch.commits.clear();
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
