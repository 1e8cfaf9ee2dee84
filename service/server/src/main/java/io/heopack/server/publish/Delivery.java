package io.heopack.server.publish;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.job.Job;
import io.heopack.server.job.JobLog;
import io.heopack.server.job.Outbox;
import io.heopack.server.job.Outcome;
import io.heopack.server.offsets.ResumePoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one job has yet to publish. It is kept until it is known to be in, and gives up parts that Kafka will never
 * take. Used by the publisher alone.
 */
final class Delivery {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
    private static final Duration FOR_EVER = Duration.ofDays(10_000);

    /** Writing a job's RUNNING records takes at most one part in this many of the publisher's time. */
    private static final int BEST_COST_RATIO = 10;

    /** Each is a step down from the one before. */
    private enum Form {
        WHOLE,
        /** A small failure in place of the result, or a dead letter without its original. */
        SMALL,
        /** That failure, without the request's headers and with little of its id. */
        BARE
    }

    private final Job job;
    private final ReplyRecords maker;
    private final List<ImprovementEvent> events = new ArrayList<>();
    private Outbox.@Nullable Best best;
    private @Nullable Outcome outcome;
    private long usedMillis;
    private long wholeBytes;
    private Form onResults = Form.WHOLE;
    private Form onBest = Form.WHOLE;
    private boolean bareEvents;
    private boolean carriesSupersession;
    private boolean skipsTheBestTopic;

    Delivery(Job job, ReplyRecords maker) {
        this.job = job;
        this.maker = maker;
    }

    Job job() {
        return job;
    }

    /** Adds what the job has produced since. Nothing here can fail for want of memory, as {@link #records} can. */
    void collect() {
        Outbox.Contents contents = job.outbox().take();
        events.addAll(contents.events());
        carriesSupersession |= job.supersedes() && job.outbox().takeClaim();
        usedMillis = contents.usedMillis();
        if (contents.outcome() != null) {
            outcome = contents.outcome();
            best = null;
            wholeBytes =
                    outcome instanceof Outcome.Answer answer ? answer.encoded().bytes() : job.bytes();
        } else if (contents.best() != null) {
            best = contents.best();
        }
    }

    /** Whether an earlier delivery has taken all that this one was made for. */
    boolean isSpent() {
        return outcome == null
                && best == null
                && events.isEmpty()
                && !carriesSupersession
                && (job.outbox().isFinished()
                        || usedMillis
                                <= job.tracker().resumePointOf(job.entry()).usedMillis());
    }

    /** Null while the job goes on. */
    @Nullable
    Outcome outcome() {
        return outcome;
    }

    /** Roughly what it will write. */
    long bytes() {
        long payload = outcome instanceof Outcome.Answer answer
                ? 2 * answer.encoded().bytes()
                : outcome != null
                        ? (onResults == Form.WHOLE ? job.bytes() : 0)
                        : best != null ? best.encoded().bytes() : 0;
        return payload
                + (events.size() + 2L) * Math.min(job.bytes(), job.bestKnownId().length());
    }

    /** Settles what the next try writes. A later job of its id may have come since the last, and the records of one try must not change. */
    void beginTry() {
        skipsTheBestTopic = job.hasLostTheBestTopic();
        best = skipsTheBestTopic ? null : best;
    }

    /** Made anew for each try, so that one that waits takes no more memory than its job did. */
    List<ProducerRecord<byte[], byte[]>> records() {
        if (outcome instanceof Outcome.DeadLetter letter) {
            return List.of(
                    maker.deadLetter(job, letter, onResults == Form.WHOLE && !FetchedRecords.isClipped(job.record())));
        }
        ReplyRecords.Envelope envelope = maker.new Envelope(job, onResults == Form.BARE);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        claim().ifPresent(records::add);
        events.forEach(event -> records.add(bareEvents ? maker.bareEvent(job, event) : envelope.event(event)));
        if (best != null) {
            records.add(envelope.running(best));
        }
        if (outcome instanceof Outcome.Answer answer) {
            byte[] result = answer.encoded().value().get();
            if (onBest == Form.WHOLE && !skipsTheBestTopic) {
                records.add(envelope.lastBest(result));
            } else if (onBest == Form.SMALL && !skipsTheBestTopic) {
                Outcome.Answer small = onResults == Form.WHOLE
                        ? maker.tooLarge(
                                job,
                                false,
                                wholeBytes,
                                refusedBy(maker.formatOf(job).best()))
                        : answer;
                records.add(envelope.lastBest(small.encoded().value().get()));
            }
            records.add(envelope.result(result, events.stream().anyMatch(Delivery::isFinished)));
        }
        return records;
    }

    /** The first of its {@link #records}, if it carries its job's claim. */
    Optional<ProducerRecord<byte[], byte[]>> claim() {
        return carriesSupersession && !(outcome instanceof Outcome.DeadLetter)
                ? Optional.of(maker.supersession(job))
                : Optional.empty();
    }

    boolean isBestTopic(String topic) {
        return topic.equals(maker.formatOf(job).best());
    }

    /** Whether its records include a RUNNING one. */
    boolean hasBest() {
        return best != null;
    }

    /** Its resume point once this is in. {@code written} is where its RUNNING record went, if it has one. */
    ResumePoint resumePoint(@Nullable RecordMetadata written) {
        ResumePoint last = job.tracker().resumePointOf(job.entry());
        return written == null
                ? new ResumePoint(usedMillis, last.partition(), last.offset())
                : new ResumePoint(usedMillis, written.partition(), written.offset());
    }

    /** Reacts to a topic's refusal of a record for its size. Returns false if there was nothing left to give up. */
    boolean shrinkFor(String topic) {
        JobLog.about(job, () -> LOG.warn("A record is too large for {}; raise the topic's max.message.bytes", topic));
        if (maker.isControl(topic)) {
            carriesSupersession = false;
            return true;
        }
        if (topic.equals(maker.formatOf(job).improvements())) {
            shrinkEvents();
            return true;
        }
        if (!isBestTopic(topic)) {
            return shrinkOutcome(refusedBy(topic));
        }
        if (best != null) {
            best = null;
            job.outbox().pauseBests(FOR_EVER);
        } else {
            onBest = onBest == Form.WHOLE ? Form.SMALL : Form.BARE;
        }
        return true;
    }

    /** Readers wait for FINISHED, so the other events go first, then its headers and most of its id, and only then itself. */
    private void shrinkEvents() {
        if (!events.stream().allMatch(Delivery::isFinished)) {
            skipToFinished();
        } else if (!bareEvents) {
            bareEvents = true;
        } else {
            events.clear();
        }
    }

    private void skipToFinished() {
        if (!events.isEmpty()) {
            long next = events.get(0).getSequence();
            job.outbox().skipToFinished(next);
            events.removeIf(event -> !isFinished(event));
            events.forEach(finished -> finished.setSequence(next));
        }
    }

    private static boolean isFinished(ImprovementEvent event) {
        return event.getKind() == ImprovementKind.FINISHED;
    }

    /** The topics for its replies have gone. The job is ended, and its outcome is a dead letter. */
    void giveUpOnJson(String why) {
        job.cancel();
        skipToFinished();
        job.outbox().pauseBests(FOR_EVER);
        events.clear();
        best = null;
        outcome = outcome == null ? null : new Outcome.DeadLetter(UndecodableException.Cause.NO_JSON_TOPICS, why);
    }

    /** Reacts to a topic's refusal of a record as invalid. Returns whether the records have changed. */
    boolean repairInvalid() {
        return outcome instanceof Outcome.DeadLetter && (maker.keyAllDeadLetters() || shrinkOutcome(""));
    }

    /** Puts something small in place of the outcome. {@code why} is for a result's message. */
    boolean shrinkOutcome(String why) {
        Form last = outcome instanceof Outcome.Answer ? Form.BARE : Form.SMALL;
        if (outcome == null || onResults == last) {
            return false;
        }
        onResults = onResults == Form.WHOLE ? Form.SMALL : Form.BARE;
        if (outcome instanceof Outcome.Answer) {
            outcome = maker.tooLarge(job, onResults == Form.BARE, wholeBytes, why);
        }
        return true;
    }

    /** Notes how long a try alone took. A RUNNING record that did not get in makes way for what is not optional. */
    void triedAlone(Duration took, boolean succeeded) {
        if (best != null) {
            job.outbox().pauseBests(took.multipliedBy(BEST_COST_RATIO));
            best = succeeded ? best : null;
        }
    }

    private static String refusedBy(String topic) {
        return "which with its key and headers is more than Kafka accepts. Raise max.message.bytes on " + topic
                + " and, above 48 MiB, the service's kafka.producer.max.request.size and kafka.producer.buffer.memory.";
    }
}
