package io.heopack.server.job;

import io.heopack.schemas.Codec;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** How a job's replies are written, and where: as Avro, or as JSON to the topics of that name. Thread-safe. */
public final class ReplyFormat {
    private final Topics topics;
    /** Null for JSON. */
    private final @Nullable Codec avro;

    private ReplyFormat(Topics topics, @Nullable Codec avro) {
        this.topics = topics;
        this.avro = avro;
    }

    public static ReplyFormat of(Job job, Topics topics, Codec codec) {
        return new ReplyFormat(topics, job.isJson() ? null : codec);
    }

    public String results() {
        return topic(topics.results());
    }

    public String best() {
        return topic(topics.best());
    }

    public String improvements() {
        return topic(topics.improvements());
    }

    public <T extends SpecificRecord> byte[] encode(MessageType<T> type, String topic, T message) {
        return avro == null ? Json.write(message) : avro.encode(type, topic, message);
    }

    /** A result that was encoded for the results topic, as the best topic needs it. */
    public byte[] forBest(byte[] result) {
        return avro == null ? result : avro.reframe(MessageType.RESULT, best(), result);
    }

    /** Gets the schema ids that replies need. A codec that does not wait throws {@link LookUpNeededException}. */
    void prepare() {
        if (avro != null) {
            avro.prepare(MessageType.RESULT, results());
            avro.prepare(MessageType.RESULT, best());
            avro.prepare(MessageType.IMPROVEMENT, improvements());
        }
    }

    private String topic(String ofAvro) {
        return avro == null ? Topics.json(ofAvro) : ofAvro;
    }
}
