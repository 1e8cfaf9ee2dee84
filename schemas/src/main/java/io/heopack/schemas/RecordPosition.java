package io.heopack.schemas;

import java.util.regex.Matcher;

/** Where a record is in a topic, and when it was written. */
public record RecordPosition(String topic, int partition, long offset, long timestamp) {
    private static final java.util.regex.Pattern IN_HEADER =
            java.util.regex.Pattern.compile("(\\d{1,9})/(\\d{1,18})/(-?\\d{1,18})");
    private static final int UNKNOWN = -1;

    /** That of a reply's request, from its header {@link HeaderNames#REQUEST}. A reply that release 0.1 stored does not say, so all that is known is that the reply came no earlier. */
    public static RecordPosition ofRequest(String header, long repliedAt, Topics topics) {
        Matcher parts = IN_HEADER.matcher(header);
        return parts.matches()
                ? new RecordPosition(
                        topics.requests(),
                        Integer.parseInt(parts.group(1)),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)))
                : new RecordPosition(topics.requests(), UNKNOWN, Long.MAX_VALUE, repliedAt);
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
