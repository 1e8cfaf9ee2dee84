package io.heopack.client.internal;

import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Topics;
import java.util.regex.Matcher;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Where a record is in a topic, and when it was written. */
public record RecordPosition(String topic, int partition, long offset, long timestamp) {
    private static final java.util.regex.Pattern IN_HEADER =
            java.util.regex.Pattern.compile("(\\d{1,9})/(\\d{1,18})/(-?\\d{1,18})");
    private static final int UNKNOWN = -1;

    public static RecordPosition of(ConsumerRecord<?, ?> record) {
        return new RecordPosition(record.topic(), record.partition(), record.offset(), record.timestamp());
    }

    /** That of a reply's request. A reply that release 0.1 stored does not say, so all that is known is that the reply came no earlier. */
    public static RecordPosition ofRequest(ConsumerRecord<?, ?> reply, Topics topics) {
        Matcher parts = IN_HEADER.matcher(Records.header(reply, HeaderNames.REQUEST));
        return parts.matches()
                ? new RecordPosition(
                        topics.requests(),
                        Integer.parseInt(parts.group(1)),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)))
                : new RecordPosition(topics.requests(), UNKNOWN, Long.MAX_VALUE, reply.timestamp());
    }

    /** As {@link #ofRequest} reads it. */
    public String toHeader() {
        return partition + "/" + offset + "/" + timestamp;
    }

    public boolean isKnown() {
        return partition != UNKNOWN;
    }

    public boolean isBefore(RecordPosition other) {
        return timestamp != other.timestamp ? timestamp < other.timestamp : offset < other.offset;
    }
}
