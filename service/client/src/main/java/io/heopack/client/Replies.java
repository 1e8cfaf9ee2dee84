package io.heopack.client;

import io.heopack.avro.PackingResult;
import io.heopack.client.internal.Records;
import io.heopack.client.internal.TopicReader;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Routes replies to the submissions that wait for them. Others' replies are passed over without being decoded. */
final class Replies implements TopicReader.Handler<byte[]> {

    private final Topics topics;
    private final Codec codec;
    private final Map<String, Submission> waiting = new ConcurrentHashMap<>();

    Replies(Topics topics, Codec codec) {
        this.topics = topics;
        this.codec = codec;
    }

    void expect(String token, Submission submission) {
        waiting.put(token, submission);
    }

    void fail(String token, ClientException cause) {
        Submission submission = waiting.remove(token);
        if (submission != null) {
            submission.fail(cause);
        }
    }

    void failAll(ClientException cause) {
        waiting.keySet().forEach(token -> fail(token, cause));
    }

    @Override
    public void handle(ConsumerRecord<byte[], byte[]> record) throws UndecodableException {
        String token = Records.header(record, HeaderNames.SUBMISSION);
        Submission submission = waiting.get(token);
        if (submission == null) {
            if (record.topic().equals(topics.deadLetters())
                    && !Records.header(record, HeaderNames.SOURCE_LAST_OFFSET).isEmpty()) {
                refuseDeleted(record);
            }
            return;
        }
        if (record.topic().equals(topics.deadLetters())) {
            refuse(
                    token,
                    "The service could not decode the request. " + Records.header(record, HeaderNames.CAUSE_MESSAGE));
        } else if (record.topic().equals(topics.improvements())) {
            receive(token, () -> submission.add(Records.decode(codec, MessageType.IMPROVEMENT, record)));
        } else if (Records.isFromAnOlderInstance(record)) {
            refuse(
                    token,
                    "The request needs version " + Records.header(record, HeaderNames.NEEDS)
                            + " of the schema, and the instance that answered is older; upgrade the service.");
        } else {
            receive(token, () -> finish(submission, record));
        }
        if (submission.isComplete()) {
            waiting.remove(token);
        }
    }

    /** The dead letter for requests that Kafka has deleted can name them only by their offsets. */
    private void refuseDeleted(ConsumerRecord<byte[], byte[]> letter) {
        RecordPosition first = Records.requestOf(letter, topics);
        long last = Long.parseLong(Records.header(letter, HeaderNames.SOURCE_LAST_OFFSET));
        waiting.forEach((token, submission) -> {
            RecordMetadata place = submission.place;
            if (place != null
                    && place.partition() == first.partition()
                    && place.offset() >= first.offset()
                    && place.offset() <= last) {
                refuse(token, Records.header(letter, HeaderNames.CAUSE_MESSAGE));
            }
        });
    }

    private void finish(Submission submission, ConsumerRecord<byte[], byte[]> record) throws UndecodableException {
        PackingResult result = Records.decode(codec, MessageType.RESULT, record);
        submission.result().complete(result);
        if (!Records.header(record, HeaderNames.NO_FINISHED_EVENT).isEmpty()) {
            submission.addFinishedFrom(result);
        }
    }

    private interface Decoding {
        void run() throws UndecodableException;
    }

    private void receive(String token, Decoding decoding) {
        try {
            decoding.run();
        } catch (UndecodableException | WrongFieldException e) {
            refuse(token, "The service's reply could not be decoded. " + e.getMessage());
        }
    }

    private void refuse(String token, String message) {
        fail(token, new ClientException(ClientException.Kind.REFUSED, message, null));
    }
}
