package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static io.heopack.testkit.Harness.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Algorithm;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.server.job.Job;
import io.heopack.testkit.Harness;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulingIT extends WithService {
    /** With a megabyte for working sets, the long jobs are suspended and resumed instead of parked. */
    @ParameterizedTest
    @ValueSource(strings = {"200000000", "1000000"})
    void newJobsDeadlinesAndCancelsGetPastLongJobs(String workingSetBytes) {
        start("heopack.workers=1", "heopack.in-flight.working-set-bytes=" + workingSetBytes);
        PackingClient client = kafka.client();
        List<Submission> crowd = IntStream.range(0, 5)
                .mapToObj(n -> client.submit(endless("long").build()))
                .toList();
        crowd.forEach(job -> assertThat(job.improvements().findFirst()).isPresent());

        PackingResult quick = client.submit(easy("quick")).result().join();
        PackingResult due = client.submit(endless("due")
                        .setDeadline(Instant.now().plusMillis(700))
                        .build())
                .result()
                .join();
        assertThat(crowd).noneMatch(job -> job.result().isDone());
        client.cancel("long").join();

        assertThat(quick.getStatus()).isEqualTo(Status.OPTIMAL);
        assertThat(due.getStopReason()).isEqualTo(StopReason.DEADLINE);
        for (Submission job : crowd) {
            List<Long> costs = job.improvements().map(ImprovementEvent::getCost).toList();
            assertThat(job.result().join().getStopReason()).isEqualTo(StopReason.CANCELLED);
            assertThat(costs)
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .endsWith(job.result().join().getCost());
        }
    }

    /** Decoding and construction outlast the first slice here, and there is no room for the jobs to wait in. */
    @Test
    void aJobPublishesItsFirstPackingBeforeItIsSuspended() {
        start("heopack.workers=1", "heopack.in-flight.working-set-bytes=1000000");
        PackingClient client = kafka.client();
        PackingRequest large = Harness.request(
                        "large", 1_000_000, new SplittableRandom(1).longs(45_000, 260_000, 500_000))
                .setAlgorithm(Algorithm.HEO)
                .setTimeBudgetMs(300_000L)
                .build();

        IntStream.range(0, 4).forEach(n -> client.submit(large));

        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(kafka.events(4).stream()
                                .map(ImprovementEvent::getAttempt)
                                .distinct())
                        .hasSize(4));
    }

    /** Four fill the bytes in flight, and the rest are more than may wait in memory. None of them ends. */
    @Test
    @Tag("slow")
    void largeRequestsKeepNoSmallOneOnAnotherPartitionWaiting() throws Exception {
        Server server = start();
        var producer = kafka.producer(Map.of("max.request.size", 16 << 20));
        PackingRequest large = endless("large").build();
        large.setItems(Stream.concat(large.getItems().stream(), Stream.of(new Item(1L, 0L, "x".repeat(9 << 20))))
                .toList());
        for (int n = 0; n < 9; n++) {
            producer.send(new ProducerRecord<>(kafka.topics.requests(), 1 + n % 5, null, Harness.encode(large)))
                    .get();
        }
        kafka.awaitAttempts(4);

        List<String> small = kafka.sendEasy("small", 3);

        assertThat(kafka.resultIds(3)).containsExactlyInAnyOrderElementsOf(small);
        kafka.client().cancel("large").join();
        assertAnsweredOnce(
                server,
                Stream.concat(small.stream(), Collections.nCopies(9, "large").stream())
                        .toList());
    }

    @Test
    void aCancelReachesAJobNotYetConsumedAndSparesALaterOne() {
        start().close();
        PackingClient client = kafka.client();
        Submission earlier = client.submit(endless("id").build());
        client.cancel("id").join();
        Submission later = client.submit(endless("id").setTimeBudgetMs(100L).build());

        start();

        assertThat(earlier.result().join().getStopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(earlier.result().join().getPatterns()).isNotEmpty();
        assertThat(later.result().join().getStopReason()).isEqualTo(StopReason.TIME_BUDGET);
    }

    @Test
    @Tag("slow")
    void aJobLongerThanThePollIntervalRunsOnce() throws Exception {
        start("kafka.consumer.max.poll.interval.ms=1500");
        kafka.send(endless("long").setTimeBudgetMs(4_000L).build());

        assertThat(kafka.results(1)).hasSize(1);
        assertThat(kafka.events(2).stream().map(ImprovementEvent::getAttempt).distinct())
                .hasSize(1);
    }

    @Test
    void theBacklogStaysInKafkaAtTheCap() throws Exception {
        Server server = start("heopack.in-flight.jobs=3");
        for (int n = 0; n < 10; n++) {
            kafka.send(endless("long").build());
        }

        await().atMost(Harness.PATIENCE).until(() -> metric(server.uri(), "heopack_consumer_lag") == 7);
        assertThat(metric(server.uri(), "heopack_in_flight_jobs")).isEqualTo(3);
        kafka.client().cancel("long").join();
        assertThat(kafka.results(10)).hasSize(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exactly-once", "at-least-once"})
    @Tag("slow")
    void aRestartRedoesOnlyTheLongJobThatThousandsFinishedBehind(String guarantee) throws Exception {
        Server first = start("heopack.topics.request-partitions=1", "heopack.guarantee=" + guarantee);
        PackingClient client = kafka.client();
        Submission longJob = client.submit(endless("long").build());
        IntStream.range(0, 3_000)
                .mapToObj(n -> client.submit(easy("job-" + n)))
                .toList()
                .forEach(job -> job.result().join());

        first.close();
        var commit = kafka.admin()
                .listConsumerGroupOffsets(kafka.topics.prefix())
                .partitionsToOffsetAndMetadata()
                .get();
        start("heopack.guarantee=" + guarantee);
        client.submit(easy("after")).result().join();
        client.cancel("long").join();
        longJob.result().join();

        assertThat(commit.get(new TopicPartition(kafka.topics.requests(), 0)).offset())
                .isZero();
        assertThat(kafka.results(3_002)).extracting(PackingResult::getRequestId).doesNotHaveDuplicates();
    }

    @Test
    @Tag("slow")
    void orderlyRestartsDoNotCountAsCrashes() throws Exception {
        Server server = start();
        kafka.send(endless("long").build());
        for (int restart = 1; restart <= Job.MOST_TRIES + 1; restart++) {
            kafka.awaitAttempts(restart);
            server.close();
            server = start();
        }
        kafka.client().cancel("long").join();

        assertThat(kafka.results(1)).extracting(PackingResult::getStopReason).containsExactly(StopReason.CANCELLED);
    }

    @Test
    @Tag("slow")
    void instancesShareTheWorkAndAnyOfThemHearsACancel() throws Exception {
        Server first = start();
        PackingClient client = kafka.client();
        List<Submission> jobs = IntStream.range(0, 24)
                .mapToObj(n -> client.submit(endless("job-" + n).build()))
                .toList();

        Server second = start();
        await().atMost(Harness.PATIENCE).untilAsserted(() -> {
            assertThat(metric(second.uri(), "heopack_in_flight_jobs")).isBetween(1.0, 23.0);
            assertThat(metric(first.uri(), "heopack_in_flight_jobs") + metric(second.uri(), "heopack_in_flight_jobs"))
                    .isEqualTo(24);
        });
        IntStream.range(0, 24).forEach(n -> client.cancel("job-" + n).join());

        jobs.forEach(job -> assertThat(job.result().join().getStopReason()).isEqualTo(StopReason.CANCELLED));
        assertThat(kafka.results(24)).hasSize(24);
    }

    @Test
    void shutdownLetsARunningJobFinishWithinTheGrace() throws Exception {
        Server server = start("heopack.shutdown-grace=1m");
        kafka.send(endless("job").setTimeBudgetMs(1_500L).build());
        kafka.events(1);

        server.close();

        assertThat(kafka.results(0)).extracting(PackingResult::getStopReason).containsExactly(StopReason.TIME_BUDGET);
    }
}
