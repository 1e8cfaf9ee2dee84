package io.heopack.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.client.internal.Connection;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

/** Topics are read in no fixed order, so each test hands over its records in an awkward one. */
class JobIndexTest {
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final Codec CODEC = new Codec(null);
    private static final long NOW = System.currentTimeMillis();

    private final JobIndex index = new JobIndex(TOPICS, 1);

    @Test
    void aResultIsNotUndoneByItsOwnEarlierRecords() {
        reply(TOPICS.results(), "a", 1, Status.OPTIMAL, 5);
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 7);
        request("a", 1);

        assertThat(index.find("a").summary())
                .extracting(PackingResult::getStatus, PackingResult::getCost, PackingResult::getSolveMs)
                .containsExactly(Status.OPTIMAL, 5L, 2.5);
    }

    @Test
    void anIdStandsForItsLatestRequest() {
        request("a", 2);
        reply(TOPICS.results(), "a", 1, Status.OPTIMAL, 5);
        assertThat(index.find("a").stage()).isEqualTo(JobState.Stage.WAITING);

        reply(TOPICS.best(), "a", 2, Status.RUNNING, 9);
        reply(TOPICS.best(), "a", 1, Status.OPTIMAL, 5);
        assertThat(index.find("a").summary().getCost()).isEqualTo(9);
    }

    @Test
    void anEarlierJobOfAnIdIsListedForAsLongAsItRuns() {
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 9);
        reply(TOPICS.results(), "a", 2, Status.OPTIMAL, 5);
        assertThat(listedCosts()).containsExactly(5L, 9L);

        reply(TOPICS.best(), "a", 1, Status.RUNNING, 8);
        request("a", 1);
        assertThat(listedCosts()).containsExactly(5L, 8L);

        reply(TOPICS.best(), "a", 1, Status.FEASIBLE, 8);
        assertThat(listedCosts()).containsExactly(5L);
    }

    @Test
    void aRejectedRequestWithoutAnIdIsListedOnce() {
        reply(TOPICS.best(), "", 1, Status.REJECTED, 0);
        reply(TOPICS.results(), "", 1, Status.REJECTED, 0);

        assertThat(listedCosts()).hasSize(1);
    }

    @Test
    void twoJobsOfAnIdKeepTheirEventsApart() {
        List<Long> heard = new ArrayList<>();
        reply(TOPICS.best(), "a", 2, Status.RUNNING, 50);
        index.add(new Follower("a", state -> true, (job, event) -> heard.add(event.getCost())));

        step(2, "second", 10, 40);
        step(1, "first", 20, 7);
        step(2, "second", 30, 30);

        assertThat(heard).containsExactly(50L, 40L, 30L);
        assertThat(index.historyOf(index.find("a")))
                .extracting(ImprovementEvent::getCost)
                .containsExactly(40L, 30L);
    }

    @Test
    void aJobThatIsRedoneKeepsItsStepsUpToWhereItResumes() {
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 50);
        step(1, "crashed", 10, 50);
        step(1, "crashed", 30, 40);
        step(1, "redone", 20, 45);

        assertThat(index.historyOf(index.find("a")))
                .extracting(ImprovementEvent::getCost)
                .containsExactly(50L, 45L);
    }

    @Test
    void aFloodPushesOutFinishedJobsButNoRunningOne() {
        reply(TOPICS.best(), "long", 0, Status.RUNNING, 7);
        IntStream.rangeClosed(1, 30_000).forEach(n -> reply(TOPICS.best(), "j" + n, n, Status.OPTIMAL, 1));
        request("j1", 1);

        assertThat(JobPage.of(index.matching(job -> true), "", 3).jobs())
                .extracting(JobState::requestId)
                .containsExactly("j30000", "j29999", "long");
        assertThat(index.matching(job -> true)).hasSize(10_001);
        assertThat(index.find("j1")).as("forgotten, and not taken for waiting").isNull();
    }

    @Test
    void aFollowerHearsOnlyNewsAndFinishesWithItsOwnJob() {
        List<String> heard = new ArrayList<>();
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 8);
        Follower follower =
                new Follower("a", state -> true, (job, event) -> heard.add(event.getKind() + " " + event.getCost()));

        index.add(follower);
        event(ImprovementKind.FIRST_SOLUTION, 9);
        event(ImprovementKind.BETTER_SOLUTION, 7);
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 7);
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 6);
        reply(TOPICS.results(), "a", 2, Status.OPTIMAL, 99);
        assertThat(follower.outcome).isNotDone();
        reply(TOPICS.results(), "a", 1, Status.FEASIBLE, 6);

        assertThat(heard).containsExactly("FIRST_SOLUTION 8", "BETTER_SOLUTION 7", "BETTER_SOLUTION 6", "FINISHED 6");
    }

    @Test
    void aListenerRunsOutsideTheLockOfTheIndex() {
        List<Boolean> locked = new ArrayList<>();
        reply(TOPICS.best(), "a", 1, Status.RUNNING, 8);
        Follower follower = new Follower("a", state -> true, (job, event) -> locked.add(Thread.holdsLock(index)));
        var end = follower.outcome.thenRun(() -> locked.add(Thread.holdsLock(index)));
        index.add(follower);
        reply(TOPICS.results(), "a", 1, Status.OPTIMAL, 5);

        assertThat(end).isDone();
        assertThat(locked).containsExactly(false, false, false);
    }

    @Test
    void aFailureIsToldOutsideTheLockOfTheSubmission() {
        Submission submission = new Submission(event -> {});
        var locked = submission.result().handle((result, failure) -> Thread.holdsLock(submission));
        submission.fail(Connection.stopped());

        assertThat(locked).isCompletedWithValue(false);
    }

    private void request(String id, int number) {
        hand(TOPICS.requests(), number, ("{\"requestId\":\"" + id + "\"}").getBytes(UTF_8), "other", "");
    }

    private void reply(String topic, String id, int request, Status status, long cost) {
        hand(
                topic,
                request,
                CODEC.encode(MessageType.RESULT, "", result(id, status, cost)),
                HeaderNames.REQUEST,
                "0/" + request + "/" + (NOW + request));
    }

    private void event(ImprovementKind kind, long cost) {
        ImprovementEvent event = ImprovementEvent.newBuilder()
                .setRequestId("a")
                .setKind(kind)
                .setCost(cost)
                .build();
        hand(TOPICS.improvements(), 0, CODEC.encode(MessageType.IMPROVEMENT, "", event), "other", "");
    }

    private void step(int request, String attempt, double elapsedMs, long cost) {
        ImprovementEvent event = ImprovementEvent.newBuilder()
                .setRequestId("a")
                .setAttempt(attempt)
                .setKind(ImprovementKind.BETTER_SOLUTION)
                .setElapsedMs(elapsedMs)
                .setCost(cost)
                .build();
        byte[] value = CODEC.encode(MessageType.IMPROVEMENT, "", event);
        hand(TOPICS.improvements(), 0, value, HeaderNames.REQUEST, "0/" + request + "/" + (NOW + request));
    }

    private List<Long> listedCosts() {
        return JobPage.of(index.matching(job -> true), "", 10).jobs().stream()
                .map(job -> job.summary().getCost())
                .toList();
    }

    private static PackingResult result(String id, Status status, long cost) {
        return PackingResult.newBuilder()
                .setRequestId(id)
                .setStatus(status)
                .setCost(cost)
                .setSolveMs(2.5)
                .build();
    }

    private void hand(String topic, int offset, byte[] value, String header, String text) {
        var headers = new org.apache.kafka.common.header.internals.RecordHeaders().add(header, text.getBytes(UTF_8));
        Object summary = new SummaryDecoder(TOPICS).deserialize(topic, headers, ByteBuffer.wrap(value));
        index.handle(new ConsumerRecord<>(
                topic,
                0,
                offset,
                NOW + offset,
                TimestampType.LOG_APPEND_TIME,
                0,
                value.length,
                null,
                summary,
                headers,
                Optional.empty()));
    }
}
