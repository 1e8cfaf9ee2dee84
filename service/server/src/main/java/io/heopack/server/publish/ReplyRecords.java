package io.heopack.server.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.ImprovementEvent;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.job.Job;
import io.heopack.server.job.Outbox;
import io.heopack.server.job.Outcome;
import io.heopack.server.job.ReplyFormat;
import io.heopack.server.job.Supersession;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** Makes the records that are published for jobs. Used by the publisher alone. */
final class ReplyRecords {
    /**
     * Headers that describe how the request was encoded, which would misdescribe a reply; and our own.
     */
    private static final java.util.regex.Pattern NOT_COPIED = java.util.regex.Pattern.compile(
            "content[-_]?(type|encoding|length)|__(key|value)_schema_id|__(key_?)?typeid__|avro\\..*|apicurio\\..*"
                    + "|ce_data(contenttype|schema)|" + HeaderNames.RUN_OF + "|" + HeaderNames.FOUND_BY + "|"
                    + HeaderNames.NO_FINISHED_EVENT + "|" + HeaderNames.CRASH_LOOP + "|" + HeaderNames.READS + "|"
                    + HeaderNames.VERSION + "|"
                    + HeaderNames.REQUEST,
            java.util.regex.Pattern.CASE_INSENSITIVE);

    private static final int LONGEST_TEXT_OF_LAST_RESORT = 256;

    private final Codec codec;
    private final Topics topics;

    /** Learnt from a refusal: a compacted topic takes no record without a key. */
    private boolean deadLettersNeedKeys;

    ReplyRecords(Codec codec, Topics topics) {
        this.codec = codec;
        this.topics = topics;
    }

    ReplyFormat formatOf(Job job) {
        return ReplyFormat.of(job, topics, codec);
    }

    /** Gives every dead letter a key from now on. Returns false if that was so already. */
    boolean keyAllDeadLetters() {
        boolean news = !deadLettersNeedKeys;
        deadLettersNeedKeys = true;
        return news;
    }

    /** The key and headers that all of a job's replies share. */
    final class Envelope {
        private final Job job;
        private final ReplyFormat format;
        private final byte[] key;
        private final List<Header> headers = new ArrayList<>();

        /** A {@code bare} one, for when the request's id or headers are too large, keeps little of either. */
        Envelope(Job job, boolean bare) {
            this.job = job;
            format = formatOf(job);
            key = idOf(job, bare).getBytes(UTF_8);
            if (job.isJson()) {
                headers.add(new RecordHeader(HeaderNames.CONTENT_TYPE, Json.MEDIA_TYPE.getBytes(UTF_8)));
            }
            for (Header header : job.record().headers()) {
                if (bare
                        ? isSubmission(header)
                        : !NOT_COPIED.matcher(header.key()).matches()) {
                    headers.add(header);
                }
            }
        }

        ProducerRecord<byte[], byte[]> event(ImprovementEvent event) {
            ProducerRecord<byte[], byte[]> record = record(format.improvements(), format.encode(event));
            trace(record, job.record());
            return record;
        }

        ProducerRecord<byte[], byte[]> running(Outbox.Best best) {
            ProducerRecord<byte[], byte[]> record =
                    traced(format.best(), best.encoded().value().get());
            add(record, HeaderNames.RUN_OF, job.identity());
            add(record, HeaderNames.FOUND_BY, best.foundBy());
            return record;
        }

        ProducerRecord<byte[], byte[]> lastBest(byte[] result) {
            return traced(format.best(), format.forBest(result));
        }

        ProducerRecord<byte[], byte[]> result(byte[] result, boolean hasFinishedEvent) {
            ProducerRecord<byte[], byte[]> record = traced(format.results(), result);

            if (job.tries() > Job.MOST_TRIES) {
                add(record, HeaderNames.CRASH_LOOP, true);
            }
            if (!hasFinishedEvent) {
                add(record, HeaderNames.NO_FINISHED_EVENT, true);
            }
            return record;
        }

        /** With the header that leads back to the request, and the one that says how much of it was understood. */
        private ProducerRecord<byte[], byte[]> traced(String topic, byte[] value) {
            ProducerRecord<byte[], byte[]> record = record(topic, value);
            add(record, HeaderNames.READS, MessageType.REQUEST.version());
            if (format.resultVersion() > 1) {
                add(record, HeaderNames.VERSION, format.resultVersion());
            }
            trace(record, job.record());
            return record;
        }

        private ProducerRecord<byte[], byte[]> record(String topic, byte[] value) {
            return new ProducerRecord<>(topic, null, key, value, headers);
        }
    }

    /** The event with as little of the request as a reader needs to recognise it. */
    ProducerRecord<byte[], byte[]> bareEvent(Job job, ImprovementEvent event) {
        return new Envelope(job, true)
                .event(ImprovementEvent.newBuilder(event)
                        .setRequestId(idOf(job, true))
                        .build());
    }

    ProducerRecord<byte[], byte[]> supersession(Job job) {
        return Supersession.of(job).toRecord(topics);
    }

    boolean isControl(String topic) {
        return topic.equals(topics.control());
    }

    Outcome.Answer tooLarge(Job job, boolean bare, long bytes, String why) {
        return Outcome.Answer.tooLarge(idOf(job, bare), bytes, why, formatOf(job));
    }

    /** Unless it is {@code whole}, it only points to the original. */
    ProducerRecord<byte[], byte[]> deadLetter(Job job, Outcome.DeadLetter letter, boolean whole) {
        ConsumerRecord<byte[], byte[]> source = job.record();
        byte[] key = whole ? source.key() : null;
        if (key == null && deadLettersNeedKeys) {
            key = (source.topic() + "-" + source.partition() + "@" + source.offset()).getBytes(UTF_8);
        }
        List<Header> headers = Stream.of(source.headers().toArray())
                .filter(header -> whole || isSubmission(header))
                .toList();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topics.deadLetters(), null, key, whole ? source.value() : new byte[0], headers);
        add(record, HeaderNames.CAUSE, letter.cause().name());
        add(record, HeaderNames.CAUSE_MESSAGE, letter.message());
        add(record, HeaderNames.SOURCE_TOPIC, source.topic());
        add(record, HeaderNames.SOURCE_PARTITION, source.partition());
        add(record, HeaderNames.SOURCE_OFFSET, source.offset());
        trace(record, source);
        if (!whole) {
            add(record, HeaderNames.TRUNCATED, true);
        }
        return record;
    }

    private static void trace(ProducerRecord<byte[], byte[]> reply, ConsumerRecord<byte[], byte[]> request) {
        add(reply, HeaderNames.REQUEST, FetchedRecords.positionOf(request).toHeader());
    }

    /** The Java client needs this one to recognise its reply. */
    private static boolean isSubmission(Header header) {
        return header.key().equals(HeaderNames.SUBMISSION)
                && header.value() != null
                && header.value().length <= LONGEST_TEXT_OF_LAST_RESORT;
    }

    private static String idOf(Job job, boolean bare) {
        String id = job.bestKnownId();
        if (!bare || id.length() <= LONGEST_TEXT_OF_LAST_RESORT) {
            return id;
        }
        boolean splitsAPair = Character.isLowSurrogate(id.charAt(LONGEST_TEXT_OF_LAST_RESORT));
        return id.substring(0, LONGEST_TEXT_OF_LAST_RESORT - (splitsAPair ? 1 : 0));
    }

    private static void add(ProducerRecord<byte[], byte[]> record, String name, Object value) {
        record.headers().add(name, value.toString().getBytes(UTF_8));
    }
}
