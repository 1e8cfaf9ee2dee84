package io.heopack.client;

import io.heopack.avro.PackingResult;
import io.heopack.client.internal.Records;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** How a job stood when it was last heard of. Immutable, but for its summary, which must not be changed. */
public final class JobState {
    /** How far a job has come. */
    public enum Stage {
        /** Its request is in Kafka, and nothing has been published for it yet. */
        WAITING,
        RUNNING,
        FINISHED,
        /** Its request became a dead letter, or was answered by an instance too old to understand it. */
        NOT_ACCEPTED
    }

    private final PackingResult summary;
    private final Stage stage;
    private final String units;
    private final int bytes;
    /**
     * Whether it is the failure that the best topic gets in place of a result that is too large for it. The results topic
     * may have taken the result, so this says only that the job is over.
     */
    final boolean isPlaceholder;

    final String submission;
    private final boolean isKeyed;
    final RecordPosition request;
    /** The record that tells of this state. */
    final RecordPosition source;

    JobState(
            PackingResult summary,
            Stage stage,
            boolean isPlaceholder,
            RecordPosition request,
            ConsumerRecord<?, ?> record) {
        this.isPlaceholder = isPlaceholder;
        this.summary = summary;
        this.stage = stage;
        this.request = request;
        source = Records.positionOf(record);
        bytes = record.serializedValueSize();
        units = shortHeader(record, HeaderNames.UNITS);
        submission = shortHeader(record, HeaderNames.SUBMISSION);
        isKeyed = record.headers().lastHeader(HeaderNames.CLAIMED_AT) != null;
    }

    public String requestId() {
        return summary.getRequestId();
    }

    public Stage stage() {
        return stage;
    }

    public boolean isOver() {
        return stage == Stage.FINISHED || stage == Stage.NOT_ACCEPTED;
    }

    /**
     * The status, bin count, cost, bound, gap and solver time of its latest packing, without the patterns. If it was not
     * accepted, the status is REJECTED and the error says why.
     */
    public PackingResult summary() {
        return summary;
    }

    /** The length in Kafka of the record that tells of this state. */
    public int bytes() {
        return bytes;
    }

    public Instant submittedAt() {
        return Instant.ofEpochMilli(request.timestamp());
    }

    /** The request's header {@link HeaderNames#UNITS}; empty if it has none. */
    public String units() {
        return units;
    }

    /** Whether this state is later than the other. Topics are read in no fixed order, and may repeat each other. */
    boolean supersedes(JobState other, Topics topics) {
        if (!request.equals(other.request)) {
            // Of two copies of one submission, only the first is a job.
            boolean areCopies =
                    !submission.isEmpty() && submission.equals(other.submission) && isKeyed && other.isKeyed;
            return areCopies == request.isBefore(other.request);
        }
        // Only the results topic can change how a job ended.
        return other.isOver() ? source.topic().startsWith(topics.results()) : stage != Stage.WAITING;
    }

    /** Thousands of states are kept, and anyone can set a header. */
    private static String shortHeader(ConsumerRecord<?, ?> record, String name) {
        String value = Records.header(record, name);
        return value.length() > JobIndex.LONGEST_TEXT ? "" : value;
    }
}
