package io.heopack.server.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.Payload;
import io.heopack.schemas.RecordPosition;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** What is known of a fetched record, which may be less than Kafka holds. */
public final class FetchedRecords {
    private static final int UNREADABLE = Integer.MAX_VALUE;
    private static final int BYTES_PER_HEADER = 64;

    private FetchedRecords() {}

    /** The heap that it takes. */
    public static long bytesOf(ConsumerRecord<byte[], byte[]> record) {
        return lengthOf(record.key()) + lengthOf(record.value()) + bytesOf(record.headers());
    }

    /** Whether only the start of its value was kept, or nothing. */
    public static boolean isClipped(ConsumerRecord<byte[], byte[]> record) {
        return record.serializedValueSize() > lengthOf(record.value());
    }

    /** Whether it stands in for a record of which only the offset is known. */
    public static boolean isUnreadable(ConsumerRecord<byte[], byte[]> record) {
        return record.serializedValueSize() == UNREADABLE;
    }

    public static Payload payloadOf(ConsumerRecord<byte[], byte[]> record) {
        return new Payload(record.topic(), record.value(), name -> header(record, name));
    }

    public static byte @Nullable [] header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : header.value();
    }

    /** Empty if there is none. */
    public static String textOf(ConsumerRecord<byte[], byte[]> record, String name) {
        byte[] value = header(record, name);
        return value == null ? "" : new String(value, UTF_8);
    }

    public static RecordPosition positionOf(ConsumerRecord<?, ?> record) {
        return new RecordPosition(record.topic(), record.partition(), record.offset(), record.timestamp());
    }

    static ConsumerRecord<byte[], byte[]> unreadable(TopicPartition partition, long offset) {
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                offset,
                ConsumerRecord.NO_TIMESTAMP,
                TimestampType.NO_TIMESTAMP_TYPE,
                ConsumerRecord.NULL_SIZE,
                UNREADABLE,
                null,
                null,
                new RecordHeaders(),
                Optional.empty());
    }

    /** Reading a header also frees the buffer that it came in, which holds the whole record. */
    static long bytesOf(Headers headers) {
        long bytes = 0;
        for (Header header : headers) {
            bytes += BYTES_PER_HEADER + header.key().length() + lengthOf(header.value());
        }
        return bytes;
    }

    static long lengthOf(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
