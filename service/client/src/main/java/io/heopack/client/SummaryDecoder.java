package io.heopack.client;

import io.heopack.avro.JobError;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.client.internal.Records;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * Reduces each record to the little that a {@link JobBoard} keeps, as it is fetched; so a poll of large records takes
 * little memory. It never needs the registry: a reply says which version it has, and of a request it reads only the id.
 */
final class SummaryDecoder implements Deserializer<Object> {
    private final Topics topics;

    SummaryDecoder(Topics topics) {
        this.topics = topics;
    }

    @Override
    public Object deserialize(String topic, byte[] value) {
        return deserialize(topic, new RecordHeaders(), ByteBuffer.wrap(value));
    }

    /** An event, a result's summary, or else the id in the value, which is empty if it cannot be read. */
    @Override
    public Object deserialize(String topic, Headers headers, ByteBuffer data) {
        headers.forEach(SummaryDecoder::detach);
        byte[] value = new byte[data.remaining()];
        data.get(data.position(), value);
        boolean json = Json.isIn(Records.payloadOf(topic, value, headers));
        try {
            if (topic.equals(topics.requests()) || topic.equals(topics.deadLetters())) {
                return json ? Json.idIn(value) : Records.bodyOf(value).readString();
            }
            if (topic.startsWith(topics.improvements())) {
                return json
                        ? Json.readSummary(MessageType.IMPROVEMENT, value)
                        : Codec.decodeReply(MessageType.IMPROVEMENT, 1, value);
            }
            return json ? Json.readSummary(MessageType.RESULT, value) : summaryOf(value, Records.versionOf(headers));
        } catch (IOException | UndecodableException | RuntimeException notOurs) {
            return "";
        }
    }

    /** What a record says of a job. A dead letter may be known by its key or by the id in its value. */
    List<JobState> statesIn(ConsumerRecord<byte[], Object> record) {
        String key = Records.text(record.key());
        String id = record.value() instanceof String inValue && !inValue.isEmpty() ? inValue : key;
        RecordPosition request = Records.requestOf(record, topics);
        if (record.topic().equals(topics.requests())) {
            return List.of(new JobState(
                    blank(id, Status.RUNNING), JobState.Stage.WAITING, false, Records.positionOf(record), record));
        }
        if (record.topic().equals(topics.deadLetters())) {
            if (Records.header(record, HeaderNames.CAUSE).equals(UndecodableException.Cause.DUPLICATE.name())) {
                return List.of();
            }
            String why = "The request became a dead letter. " + Records.header(record, HeaderNames.CAUSE_MESSAGE);
            return Stream.of(key, id)
                    .distinct()
                    .map(name -> notAccepted(name, why, request, record))
                    .toList();
        }
        if (!(record.value() instanceof PackingResult summary)) {
            return List.of();
        }
        if (Records.isFromAnOlderInstance(record)) {
            String why = "The instance that took the request is too old for its fields; upgrade the service.";
            return List.of(notAccepted(summary.getRequestId(), why, request, record));
        }
        JobState.Stage stage = summary.getStatus() == Status.RUNNING ? JobState.Stage.RUNNING : JobState.Stage.FINISHED;
        boolean placeholder = record.topic().startsWith(topics.best())
                && summary.getError() != null
                && summary.getError().getCode().equals("RESULT_TOO_LARGE");
        summary.setError(null);
        return List.of(new JobState(summary, stage, placeholder, request, record));
    }

    /** A header that has not been read holds on to its whole record. */
    private static void detach(Header header) {
        header.key();
        header.value();
    }

    private static JobState notAccepted(String id, String why, RecordPosition request, ConsumerRecord<?, ?> record) {
        PackingResult summary = blank(id, Status.REJECTED);
        summary.setError(new JobError(
                "NOT_ACCEPTED", why.substring(0, Math.min(why.length(), 2 * JobIndex.LONGEST_TEXT))));
        return new JobState(summary, JobState.Stage.NOT_ACCEPTED, false, request, record);
    }

    /** All but the solver time stands before the patterns, and that is the last field of version 1. */
    @SuppressWarnings("EnumOrdinal") // Avro writes a symbol as its place in the enum.
    private static PackingResult summaryOf(byte[] value, int version) throws IOException, UndecodableException {
        BinaryDecoder body = Records.bodyOf(value);
        PackingResult summary = blank(body.readString(), Status.values()[body.readEnum()]);
        if (summary.getStatus() == Status.FAILED) {
            // It has no patterns, and its error is needed.
            return Codec.decodeReply(MessageType.RESULT, version, value);
        }
        summary.setStopReason(body.readIndex() == 0 ? null : StopReason.values()[body.readEnum()]);
        summary.setBinCount(body.readLong());
        summary.setCost(body.readLong());
        summary.setLowerBound(body.readLong());
        summary.setGap(body.readDouble());
        summary.setSolveMs(
                version == 1
                        ? ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getDouble(value.length - Double.BYTES)
                        : solveMillisAfterTheGap(body, MessageType.RESULT.schema(version)));
        return summary;
    }

    private static double solveMillisAfterTheGap(BinaryDecoder body, Schema schema) throws IOException {
        for (Schema.Field field : schema.getFields()
                .subList(
                        schema.getField("gap").pos() + 1,
                        schema.getField("solveMs").pos())) {
            GenericDatumReader.skip(field.schema(), body);
        }
        return body.readDouble();
    }

    private static PackingResult blank(String id, Status status) {
        return new PackingResult(
                id, status, null, 0L, 0L, 0L, 0.0, List.of(), List.of(), null, 0L, 0L, 0L, 0.0, null, List.of(),
                List.of());
    }
}
