package io.heopack.server.job;

import io.heopack.avro.JobError;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.engine.PlanTooLargeException;
import io.heopack.schemas.Codec;
import io.heopack.schemas.Json;
import io.heopack.schemas.LookUpNeededException;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.translate.Details;
import io.heopack.translate.Order;
import io.heopack.translate.Results;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a job's messages into its outbox, and tells the publisher. Thread-safe. */
public final class Replier {
    private static final Logger LOG = LoggerFactory.getLogger(Replier.class);

    private final Codec codec;
    private final Topics topics;
    private final long largestRecordBytes;
    private final Consumer<Job> publisher;

    public Replier(Codec codec, Topics topics, long largestRecordBytes, Consumer<Job> publisher) {
        this.codec = codec.withoutWaiting();
        this.largestRecordBytes = largestRecordBytes;
        this.topics = topics;
        this.publisher = publisher;
    }

    /** Gets the schema ids that replies need, or throws {@link LookUpNeededException}. After it, nothing can. */
    void prepare(Job job) {
        formatOf(job).prepare();
    }

    /** The same for version 2 of the result, which the job gets from now on. */
    void prepareForDetails(Job job) {
        formatOf(job).detailed().prepare();
        job.noteDetailed();
    }

    void announce(Job job) {
        publisher.accept(job);
    }

    /**
     * {@code entryBytes} is from {@link Results#entryBytes}. A packing that Kafka could not take is left out. Returns false if it is so far too
     * large that no better packing will fit either.
     */
    boolean best(Job job, PackingResult running, long entryBytes, String foundBy) {
        long bytes = weigh(job, running, entryBytes);
        if (bytes <= largestRecordBytes) {
            job.outbox().replaceBest(new Outbox.Best(encode(job, formatOf(job).best(), running, bytes), foundBy));
        }
        return bytes / 2 <= largestRecordBytes;
    }

    void answer(Job job, PackingResult result, long entryBytes, String source, Duration budget) {
        long bytes = weigh(job, result, entryBytes + Details.bytesOf(result));
        if (bytes > largestRecordBytes) {
            String why = "which is more than the " + largestRecordBytes + " that the service may send. Each pattern"
                    + " repeats the ids of its rows, so shorten them, split the job, or raise kafka.producer.max.request.size and"
                    + " kafka.producer.buffer.memory.";
            finish(job, Outcome.Answer.tooLarge(job.bestKnownId(), bytes, why, formatOf(job)), "");
        } else {
            finish(
                    job,
                    new Outcome.Answer(
                            Results.summary(result), encode(job, formatOf(job).results(), result, bytes), budget),
                    source);
        }
    }

    void refuse(Job job, PackingResult refusal) {
        answer(job, refusal, 0, "", Duration.ZERO);
    }

    void refuse(Job job, Status status, String code, String message) {
        refuse(job, Results.withError(job.bestKnownId(), status, code, message));
    }

    /** Settles a job that is not to be started again. Its last packing was checked before it was published, and is its answer. One of version 2 needs steps and causes too, and so the order,
     * which is null if the request is large enough to be what kills the process. */
    void endCrashLoop(Job job, PublishedBests.Best published, @Nullable Supplier<Order> orders) {
        String cause = "The service died " + Job.MOST_TRIES
                + " times while it held this request, which started alone the last times. Look in its log for the cause, such as a memory limit";
        PackingResult result = published.running();
        if (result == null || (result.getCosts() != null && orders == null)) {
            refuse(job, Status.FAILED, "CRASH_LOOP", cause + ", then submit the request again.");
            return;
        }
        JobLog.about(job, () -> LOG.warn("{}. Its last packing is its answer.", cause));
        boolean proven = result.getCost() == result.getLowerBound();
        result.setStatus(proven ? Status.OPTIMAL : Status.FEASIBLE);
        result.setStopReason(proven ? StopReason.PROVEN : StopReason.CANCELLED);
        result.setSolveMs(
                Math.max(result.getSolveMs(), (double) published.used().toMillis()));
        if (result.getCosts() != null && orders != null) {
            Results.addStepsAndCauses(orders.get(), result);
        }
        answer(job, result, published.bytes(), published.foundBy(), Duration.ZERO);
    }

    /** Settles a job whose solver has thrown. */
    void fail(Job job, Throwable fault) {
        if (fault instanceof PlanTooLargeException tooLarge) {
            refuse(job, Results.tooLarge(job.bestKnownId(), tooLarge));
            return;
        }
        JobLog.about(job, () -> LOG.error("The job failed", fault));
        if (fault instanceof OutOfMemoryError) {
            String fix = "The service ran out of memory; raise its heap, or lower heopack.in-flight.working-set-bytes.";
            refuse(job, Status.FAILED, "OUT_OF_MEMORY", fix);
        } else {
            refuse(
                    job,
                    Status.FAILED,
                    "INTERNAL_ERROR",
                    "The service failed on this request: " + fault + ". Please report it.");
        }
    }

    void deadLetter(Job job, UndecodableException cause) {
        JobLog.about(job, () -> LOG.warn("Dead letter: {}", cause.getMessage()));
        job.timeline().noteEnd();
        job.outbox().finish(new Outcome.DeadLetter(cause.kind(), String.valueOf(cause.getMessage())), null);
        publisher.accept(job);
    }

    /** Most of a result's length. In JSON, the names of the fields can outweigh the ids. */
    private long weigh(Job job, PackingResult result, long entryBytes) {
        return job.isJson() && entryBytes <= largestRecordBytes ? Json.lengthOf(result) : entryBytes;
    }

    private Encoded encode(Job job, String topic, PackingResult result, long bytes) {
        Supplier<byte[]> encoding = () -> formatOf(job).encode(topic, result);
        return bytes > 2 * job.bytes() ? new Encoded(bytes, encoding) : Encoded.of(encoding.get());
    }

    private ReplyFormat formatOf(Job job) {
        return ReplyFormat.of(job, topics, codec);
    }

    private void finish(Job job, Outcome.Answer answer, String source) {
        PackingResult result = answer.summary();
        JobError error = result.getError();
        if (error != null) {
            JobLog.about(job, () -> LOG.info("{}: {}", result.getStatus(), error.getMessage()));
        } else if (LOG.isDebugEnabled()) {
            JobLog.about(
                    job,
                    () -> LOG.debug(
                            "{} with cost {} in {} ms", result.getStatus(), result.getCost(), result.getSolveMs()));
        }
        job.timeline().noteEnd();
        job.outbox().finish(answer, Results.finished(result, source));
        publisher.accept(job);
    }
}
