package io.heopack.server.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.ImprovementEvent;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.job.Job;
import io.heopack.testkit.Harness;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeliveryTest extends WithFakeSink {
    @Test
    void aSmallerLimitOnTheBestTopicLeavesTheResultWhole() throws Exception {
        sink.largestRecord.put(TOPICS.best(), 1_000);
        Job job = jobs.start("job", 0);
        improveAndPublish(job, 2_000);
        finishAndPublish(job, 2_000);

        assertThat(resultsOn(TOPICS.results())).containsExactly("job OPTIMAL");
        assertThat(resultsOn(TOPICS.best())).containsExactly("job RESULT_TOO_LARGE");
        assertThat(events()).containsExactly("0 BETTER_SOLUTION", "1 FINISHED");
    }

    @Test
    void aResultShedsItsPatternsAndThenItsHeaders() throws Exception {
        sink.largestRecord.put(TOPICS.results(), 1_000);
        finishAndPublish(jobs.start("patterns", 10), 2_000);
        finishAndPublish(jobs.start("headers", 2_000), 1);

        assertThat(resultsOn(TOPICS.results()))
                .containsExactly("patterns RESULT_TOO_LARGE", "headers RESULT_TOO_LARGE");
        assertThat(on(TOPICS.results()))
                .extracting(record -> record.headers().lastHeader("padding") != null)
                .containsExactly(true, false);
    }

    @Test
    void finishedFollowsWithoutAGapWhenTheEventsBeforeItAreRefused() throws Exception {
        Job job = jobs.start("job", 2_000);
        improveAndPublish(job, 1);
        sink.largestRecord.put(TOPICS.improvements(), 1_000);
        improveAndPublish(job, 1);
        improveAndPublish(job, 1);
        finishAndPublish(job, 1);

        assertThat(events()).containsExactly("0 BETTER_SOLUTION", "1 FINISHED");
        assertThat(on(TOPICS.improvements()).get(1).headers())
                .extracting(header -> header.key())
                .containsExactly(HeaderNames.SUBMISSION, HeaderNames.REQUEST);
        assertThat(on(TOPICS.results()).get(0).headers().lastHeader(HeaderNames.NO_FINISHED_EVENT))
                .isNull();
    }

    @Test
    void theResultSaysSoIfNotEvenFinishedFits() throws Exception {
        sink.largestRecord.put(TOPICS.improvements(), 1);
        Job job = jobs.start("job", 0);
        jobs.improve(job, 1);
        finishAndPublish(job, 1);

        assertThat(events()).isEmpty();
        assertThat(resultsOn(TOPICS.results())).containsExactly("job OPTIMAL");
        assertThat(on(TOPICS.results()).get(0).headers().lastHeader(HeaderNames.NO_FINISHED_EVENT))
                .isNotNull();
    }

    @Test
    void aDeadLetterGetsAKeyAndLosesItsOriginalIfItsTopicDemandsThat() {
        sink.compacted.add(TOPICS.deadLetters());
        sink.largestRecord.put(TOPICS.deadLetters(), 1_000);
        Job job = jobs.start("junk", 2_000);
        jobs.deadLetter(job);
        backlog.add(job);
        tryForAnHour();

        assertThat(on(TOPICS.deadLetters())).singleElement().satisfies(letter -> {
            assertThat(letter.key()).asString(UTF_8).isEqualTo("packing.requests-0@0");
            assertThat(letter.headers().lastHeader(HeaderNames.TRUNCATED)).isNotNull();
        });
    }

    private void improveAndPublish(Job job, int bytes) {
        jobs.improve(job, bytes);
        backlog.add(job);
        tryForAnHour();
    }

    private void finishAndPublish(Job job, int bytes) {
        jobs.finish(job, bytes);
        backlog.add(job);
        tryForAnHour();
    }

    private List<String> events() throws UndecodableException {
        List<String> events = new ArrayList<>();
        for (var record : on(TOPICS.improvements())) {
            ImprovementEvent event = Harness.PLAIN.decode(MessageType.IMPROVEMENT, record.value());
            events.add(event.getSequence() + " " + event.getKind());
        }
        return events;
    }
}
