package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.heopack.avro.PackingResult;
import io.heopack.avro.StopReason;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SupersedeIT extends WithService {
    private static final String SUPERSEDE = "heopack-supersede=true";

    @Test
    void theEarlierJobIsAnsweredButTheNewestHasTheLastWord() throws Exception {
        Routes routes = new Routes(start().uri(), SUPERSEDE);
        kafka.send(endless("other").build());
        kafka.send(endless("state").build());
        kafka.awaitAttempts(2);

        assertThat(routes.post("?wait=30s", easy("state")).text("binCount")).isEqualTo("2");

        assertThat(kafka.results(2))
                .extracting(PackingResult::getRequestId, PackingResult::getStopReason)
                .containsExactlyInAnyOrder(tuple("state", StopReason.CANCELLED), tuple("state", StopReason.PROVEN));
        assertThat(lastBestOf("state").getBinCount()).isEqualTo(2);
        assertThat(routes.get("/jobs/state").text("binCount")).isEqualTo("2");
        assertThat(routes.get("/jobs/other").text("status")).isEqualTo("RUNNING");
    }

    @Test
    void inABacklogOnlyTheLastRunsOnAndALaterJobIsNotTouched() throws Exception {
        start().close();
        for (int state = 0; state < 5; state++) {
            kafka.send(endless("state").build(), SUPERSEDE);
        }
        kafka.send(easy("state"), SUPERSEDE);

        start();

        assertThat(kafka.results(6))
                .filteredOn(result -> result.getStopReason() == StopReason.CANCELLED)
                .hasSize(5);
        assertThat(lastBestOf("state").getBinCount()).isEqualTo(2);
        kafka.send(endless("state").setMaxIterations(100L).build());
        assertThat(kafka.results(7))
                .filteredOn(result -> result.getStopReason() == StopReason.ITERATIONS)
                .hasSize(1);
    }

    @Test
    @Tag("slow")
    void itReachesAJobWithoutAKeyOnAnotherInstance() throws Exception {
        kafka.recreate(kafka.topics.requests(), 2);
        List<Server> both = List.of(start(), start());
        var producer = kafka.producer(Map.of());
        producer.send(new ProducerRecord<>(
                        kafka.topics.requests(),
                        1,
                        null,
                        Harness.encode(endless("state").build())))
                .get();
        kafka.send(endless("beside").build());
        for (Server server : both) {
            awaitMetric(server, "heopack_in_flight_jobs", 1);
        }

        kafka.send(null, Harness.encode(easy("state")), SUPERSEDE);

        assertThat(kafka.results(2)).extracting(PackingResult::getRequestId).containsOnly("state");
        assertThat(lastBestOf("state").getBinCount()).isEqualTo(2);
    }

    /** An upstream's open transaction on the control topic hides the claim from every reader of committed records. */
    @Test
    void anEarlierJobDoesNotWriteLastWhileItsInstanceHasYetToHearOfTheClaim() throws Exception {
        kafka.recreate(kafka.topics.requests(), 1);
        Server claimant = start();
        Harness.awaitReady(claimant::trouble);
        var upstream = kafka.producer(Map.of("transactional.id", "upstream-" + kafka.topics.prefix()));
        upstream.initTransactions();
        upstream.beginTransaction();
        upstream.send(new ProducerRecord<>(kafka.topics.control(), new byte[1], new byte[1]))
                .get();
        long before = System.currentTimeMillis() - 1;
        kafka.send(easy("state"), SUPERSEDE);
        kafka.results(1);
        claimant.close();

        start();
        byte[] earlier = Harness.encode(endless("state").setMaxIterations(100L).build());
        kafka.producer(Map.of())
                .send(new ProducerRecord<>(kafka.topics.requests(), 0, before, null, earlier))
                .get();

        assertThat(kafka.results(2)).hasSize(2);
        assertThat(kafka.bests(1)).extracting(PackingResult::getBinCount).containsOnly(2L);
        upstream.abortTransaction();
    }

    @Test
    void anotherValueIsRefused() throws Exception {
        Routes routes = new Routes(start().uri(), "heopack-supersede=yes");

        kafka.send(easy("job"), "heopack-supersede=yes");

        assertThat(kafka.results(1).get(0).getError().getMessage())
                .contains("heopack-supersede is neither true nor false");
        assertThat(routes.post("", easy("job")).status()).isEqualTo(400);
    }

    private PackingResult lastBestOf(String id) {
        return kafka.bests(1).stream()
                .filter(best -> best.getRequestId().equals(id))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }
}
