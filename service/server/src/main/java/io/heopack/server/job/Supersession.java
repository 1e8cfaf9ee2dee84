package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.CancelRequest;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.server.fetch.FetchedRecords;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A request's claim to be the last word on its id. The instance that takes the request applies the claim at once, and puts it on the control topic with the job's first
 * replies. So it also reaches an earlier job on another instance, or one that is redone after a crash.
 *
 * @param isJson whether the request's replies are JSON, and so go to the other best topic
 */
public record Supersession(String requestId, RecordPosition request, boolean isJson) {
    /** Values of the header {@link HeaderNames#MATCH}. Release 0.3 passes over such a cancel, where it would apply a plain one to the new job too. */
    private static final String MATCH_AVRO = "earlier";

    private static final String MATCH_JSON = "earlier-json";

    public static Supersession of(Job job) {
        return new Supersession(job.bestKnownId(), job.position(), job.isJson());
    }

    /** The claim that a record of the control topic stands for, if it is one. */
    public static Optional<Supersession> in(ConsumerRecord<byte[], byte[]> cancel, Topics topics) {
        String match = FetchedRecords.textOf(cancel, HeaderNames.MATCH);
        RecordPosition request = RecordPosition.ofRequest(
                FetchedRecords.textOf(cancel, HeaderNames.REQUEST), cancel.timestamp(), topics);
        if (!(match.equals(MATCH_AVRO) || match.equals(MATCH_JSON)) || !request.isKnown()) {
            return Optional.empty();
        }
        try {
            String id = Json.read(
                            MessageType.CANCEL, FetchedRecords.payloadOf(cancel).value(), Map.of())
                    .getRequestId();
            return Optional.of(new Supersession(id, request, match.equals(MATCH_JSON)));
        } catch (UndecodableException | WrongFieldException e) {
            return Optional.empty();
        }
    }

    /** It is JSON, so that it needs no registry. Its key differs from that of a plain cancel, which compaction would otherwise replace by it. */
    public ProducerRecord<byte[], byte[]> toRecord(Topics topics) {
        String match = isJson ? MATCH_JSON : MATCH_AVRO;
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                topics.control(),
                UUID.nameUUIDFromBytes((match + " " + requestId).getBytes(UTF_8))
                        .toString()
                        .getBytes(UTF_8),
                Json.write(new CancelRequest(requestId)));
        record.headers()
                .add(HeaderNames.MATCH, match.getBytes(UTF_8))
                .add(HeaderNames.REQUEST, request.toHeader().getBytes(UTF_8));
        return record;
    }

    /** The claim is remembered first. A job that is being decoded now is then caught either here or in dispatch. */
    void apply(Cancellations cancellations, InFlight inFlight) {
        cancellations.add(this);
        earlierJobs(inFlight).forEach(job -> job.giveWay(isJson));
    }

    /** As {@link #apply}, for a claim that is in the log. Its job's records may be there too. */
    public void applyPublished(Cancellations cancellations, InFlight inFlight) {
        apply(cancellations, inFlight);
        earlierJobs(inFlight).stream().filter(job -> job.isJson() == isJson).forEach(Job::noteOvertaken);
    }

    private List<Job> earlierJobs(InFlight inFlight) {
        return inFlight.matching(
                job -> requestId.equals(job.requestId()) && job.position().isBefore(request));
    }
}
