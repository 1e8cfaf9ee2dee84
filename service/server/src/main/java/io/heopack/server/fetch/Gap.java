package io.heopack.server.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.HeaderNames;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** Stands in for requests that Kafka has deleted before they were answered. It becomes a dead letter. */
public final class Gap extends ConsumerRecord<byte[], byte[]> {
    private final long end;
    private final String message;

    private Gap(TopicPartition partition, long from, long end, String message) {
        super(
                partition.topic(),
                partition.partition(),
                from,
                System.currentTimeMillis(),
                TimestampType.CREATE_TIME,
                NULL_SIZE,
                0,
                null,
                new byte[0],
                new RecordHeaders(),
                Optional.empty());
        this.end = end;
        this.message = message;
    }

    /** The offsets from the first up to, but without, the second. */
    public static Gap between(TopicPartition partition, long from, long end) {
        Gap gap = new Gap(
                partition,
                from,
                end,
                "Kafka deleted the offsets " + from + " to " + (end - 1) + " of " + partition
                        + " before all were answered. Send those again that have no result, and raise the topic's retention.");
        gap.headers().add(HeaderNames.SOURCE_LAST_OFFSET, Long.toString(end - 1).getBytes(UTF_8));
        return gap;
    }

    /** For a log that was cut short or created anew, of which nobody can say how far it reached. */
    public static Gap endOfLog(TopicPartition partition, long from) {
        return new Gap(
                partition,
                from,
                from,
                "The log of " + partition + " has gone back to offset " + from
                        + ", and the requests that it had from there on are gone. Send those again that have no result.");
    }

    /** The first offset behind it. */
    public long end() {
        return end;
    }

    public String message() {
        return message;
    }
}
