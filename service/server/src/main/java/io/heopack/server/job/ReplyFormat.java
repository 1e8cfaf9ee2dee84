package io.heopack.server.job;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.schemas.Codec;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import io.heopack.translate.Details;
import org.jspecify.annotations.Nullable;

/** How a job's replies are written, and where: as Avro, or as JSON to the topics of that name. Thread-safe. */
public final class ReplyFormat {
    private final Topics topics;
    /** Null for JSON. */
    private final @Nullable Codec avro;

    private final int resultVersion;

    private ReplyFormat(Topics topics, @Nullable Codec avro, int resultVersion) {
        this.resultVersion = resultVersion;
        this.topics = topics;
        this.avro = avro;
    }

    public static ReplyFormat of(Job job, Topics topics, Codec codec) {
        ReplyFormat format = new ReplyFormat(topics, job.isJson() ? null : codec, 1);
        return job.isDetailed() ? format.detailed() : format;
    }

    ReplyFormat detailed() {
        return new ReplyFormat(topics, avro, 2);
    }

    public int resultVersion() {
        return resultVersion;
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

    /** A result that only tells of an error is raised to the job's version. */
    public byte[] encode(String topic, PackingResult result) {
        PackingResult versioned = resultVersion == 1 ? result : Details.inVersionTwo(result);
        return avro == null ? Json.write(versioned) : avro.encode(MessageType.RESULT, topic, versioned);
    }

    public byte[] encode(ImprovementEvent event) {
        return avro == null ? Json.write(event) : avro.encode(MessageType.IMPROVEMENT, improvements(), event);
    }

    /** A result that was encoded for the results topic, as the best topic needs it. */
    public byte[] forBest(byte[] result) {
        return avro == null ? result : avro.reframe(MessageType.RESULT, resultVersion, best(), result);
    }

    /** Gets the schema ids that replies need. A codec that does not wait throws {@link LookUpNeededException}. */
    void prepare() {
        if (avro != null) {
            avro.prepare(MessageType.RESULT, resultVersion, results());
            avro.prepare(MessageType.RESULT, resultVersion, best());
            avro.prepare(MessageType.IMPROVEMENT, 1, improvements());
        }
    }

    private String topic(String ofAvro) {
        return avro == null ? Topics.json(ofAvro) : ofAvro;
    }
}
