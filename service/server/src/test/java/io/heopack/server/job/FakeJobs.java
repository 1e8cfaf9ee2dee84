package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.cluster.LogId;
import io.heopack.server.offsets.CommitState;
import io.heopack.server.offsets.Committer;
import io.heopack.server.offsets.OffsetTracker;
import io.heopack.testkit.Harness;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Jobs on one tracker, and the messages that a solver would leave in their outboxes. */
public final class FakeJobs {
    public final Committer committer = new Committer(1);
    public final OffsetTracker tracker = new OffsetTracker(
            new TopicPartition(Topics.DEFAULT.requests(), 0), new LogId(1, 1), CommitState.startingAt(0), 0, committer);
    private final Replier replier = new Replier(Harness.PLAIN, Topics.DEFAULT, Long.MAX_VALUE, job -> {});
    private long offset;

    /** A job whose request has a header of that many bytes, which its replies copy. */
    public Job start(String id, int headerBytes) {
        return start(id, headerBytes, 1);
    }

    Job suspect(String id) {
        return start(id, 0, Job.MOST_TRIES);
    }

    private Job start(String id, int headerBytes, int tries) {
        var record = new ConsumerRecord<byte[], byte[]>(
                Topics.DEFAULT.requests(), 0, offset, null, Harness.encode(Harness.easy(id)));
        record.headers().add("padding", new byte[headerBytes]).add(HeaderNames.SUBMISSION, "token".getBytes(UTF_8));
        Job job = new Job(record, tracker, tracker.enter(offset++, 0, tries), tries);
        job.identify(id);
        return job;
    }

    /** Leaves an event and a RUNNING record of about that many bytes. */
    public void improve(Job job, int bytes) {
        job.outbox()
                .add(ImprovementEvent.newBuilder()
                        .setRequestId(job.bestKnownId())
                        .setKind(ImprovementKind.BETTER_SOLUTION)
                        .build());
        replier.best(job, result(job, Status.RUNNING, bytes), bytes, "heo");
    }

    public void finish(Job job, int bytes) {
        replier.answer(job, result(job, Status.OPTIMAL, bytes), bytes, "heo", Duration.ZERO);
    }

    public void supersede(Job job) {
        job.noteSupersedes();
    }

    public void deadLetter(Job job) {
        replier.deadLetter(job, new UndecodableException(UndecodableException.Cause.MALFORMED, "It is junk."));
    }

    private static PackingResult result(Job job, Status status, int bytes) {
        return PackingResult.newBuilder()
                .setRequestId(job.bestKnownId())
                .setStatus(status)
                .setUnpacked(List.of(new PackedItem(0, "x".repeat(bytes), 1L)))
                .build();
    }
}
