package io.heopack.server.publish;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;

/** Takes a batch whole or not at all, as a transaction does, and refuses what a test tells it to. */
final class FakeSink implements Sink {
    final List<ProducerRecord<byte[], byte[]>> written = new ArrayList<>();
    final Map<String, Integer> largestRecord = new HashMap<>();
    final Set<String> compacted = new HashSet<>();

    /** A batch with such a record fails, with no word of which record it was. */
    Predicate<ProducerRecord<byte[], byte[]>> timesOut = record -> false;

    @Override
    public void write(Batch batch, Duration timeout) {
        List<ProducerRecord<byte[], byte[]>> sent = new ArrayList<>();
        var producer = new MockProducer<byte[], byte[]>() {
            @Override
            public synchronized Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
                var place =
                        new RecordMetadata(new TopicPartition(record.topic(), 0), written.size(), sent.size(), 0, 0, 0);
                sent.add(record);
                callback.onCompletion(place, faultOf(record));
                return CompletableFuture.completedFuture(place);
            }
        };
        batch.sendAll(producer);
        batch.flush(producer);
        batch.placeResumePoints();
        batch.fixOffsets();
        written.addAll(sent);
    }

    @Override
    public boolean wentThrough(Batch batch) {
        return false;
    }

    @Override
    public void confirm(Batch batch) {}

    @Override
    public void close() {}

    private Exception faultOf(ProducerRecord<byte[], byte[]> record) {
        int bytes = record.value().length
                + Stream.of(record.headers().toArray())
                        .mapToInt(header -> header.value().length)
                        .sum();
        if (bytes > largestRecord.getOrDefault(record.topic(), Integer.MAX_VALUE)) {
            return new RecordTooLargeException();
        }
        if (record.key() == null && compacted.contains(record.topic())) {
            return new InvalidRecordException("It has no key.");
        }
        return timesOut.test(record) ? new TimeoutException() : null;
    }
}
