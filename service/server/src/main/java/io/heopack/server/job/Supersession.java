package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.CancelRequest;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import io.heopack.server.fetch.FetchedRecords;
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

    /** The claim that a cancel with that id stands for, if it is one. */
    public static Optional<Supersession> in(ConsumerRecord<byte[], byte[]> cancel, String requestId, Topics topics) {
        String match = FetchedRecords.textOf(cancel, HeaderNames.MATCH);
        RecordPosition request = RecordPosition.ofRequest(
                FetchedRecords.textOf(cancel, HeaderNames.REQUEST), cancel.timestamp(), topics);
        return Optional.of(new Supersession(requestId, request, match.equals(MATCH_JSON)))
                .filter(claim -> (claim.isJson || match.equals(MATCH_AVRO)) && claim.request.isKnown());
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
    public void apply(Cancellations cancellations, InFlight inFlight) {
        cancellations.add(this);
        inFlight.matching(job ->
                        requestId.equals(job.requestId()) && job.position().isBefore(request))
                .forEach(job -> job.giveWay(isJson));
    }
}
