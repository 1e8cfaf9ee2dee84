package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static io.heopack.testkit.Harness.endless;
import static io.heopack.testkit.Harness.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.StopReason;
import io.heopack.client.ClientException;
import io.heopack.client.JobBoard;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.schemas.Topics;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.heopack.testkit.TestKafka;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tenant "old" has the service's own prefix. */
class TenantsIT extends WithService {
    private final Harness cutting = kafka.keep(TestKafka.harness());
    private final Harness training = kafka.keep(TestKafka.harness());

    @Test
    void noRouteShowsFollowsOrCancelsAnotherTenantsJob() throws Exception {
        Server server = start(
                kafka.asTenant("old"),
                cutting.asTenant("cutting"),
                "heopack.tenants.cutting.token=saw",
                "heopack.http.token=service",
                "heopack.tenants.cutting.max-budget=6m",
                "heopack.workers=1");
        Routes saw = new Routes(server.uri(), "Authorization=Bearer saw");
        Routes old = new Routes(server.uri(), "Authorization=Bearer service");
        Submission nightly = kafka.client().submit(endless("nightly").build());
        assertThat(nightly.improvements().findFirst()).isPresent();

        assertThat(new Routes(server.uri()).get("/jobs").status()).isEqualTo(401);
        assertThat(saw.listed()).isEmpty();
        assertThat(List.of("", "/events", "/drawing", "/plan.html", "/plan.csv"))
                .allMatch(route -> saw.get("/jobs/nightly" + route).status() == 404);
        assertThat(saw.call("DELETE", "/jobs/nightly", "").status()).isEqualTo(404);
        assertThat(saw.post("", endless("nightly").build()).status()).isEqualTo(202);
        assertThat(saw.call("DELETE", "/jobs?all=true", "").status()).isEqualTo(202);
        assertThat(cutting.results(1).get(0).getStopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(saw.post(
                                "?wait=1m",
                                endless("long").setTimeBudgetMs(400_000L).build())
                        .body())
                .contains("LIMIT_EXCEEDED", "360000");

        assertThat(old.listed()).containsExactly("nightly RUNNING");
        assertThat(nightly.result()).isNotDone();
        assertThat(metric(server.operatorUri(), "heopack_demand_cores{tenant=\"old\"}"))
                .isEqualTo(1);
        awaitMetric(server, "heopack_solve_seconds_count{tenant=\"cutting\"}", 1);
    }

    @Test
    void aTenantsClientNeedsRightsOnItsOwnPrefixAlone() {
        start(cutting.asTenant("cutting"), training.asTenant("training"), "heopack.workers=1");
        PackingClient client = kafka.keep(cutting.clientWithRightsOn(cutting).connect());
        JobBoard board = kafka.keep(cutting.clientWithRightsOn(cutting).board(Harness.PATIENCE));

        Submission job = client.submit(endless("nightly-1").build());
        client.cancelPrefix("nightly-").join();

        assertThat(job.result().join().getStopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(board.find("nightly-1").orElseThrow().isOver()).isTrue();
        assertThatThrownBy(() -> training.clientWithRightsOn(cutting).connect())
                .isInstanceOf(ClientException.class)
                .hasMessageContaining("refused");
        assertThat(kafka.admin()
                        .listTopics()
                        .names()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join())
                .doesNotContain(kafka.topics.requests());
    }

    /** With four tenants, the intakes take turns to fetch. The tenant without rights cannot even have its topics created. */
    @Test
    @Tag("slow")
    void aBacklogHugeRecordsAndMissingRightsHoldUpNoOtherTenant() throws Exception {
        Server server = start(
                kafka.asTenant("old"),
                cutting.asTenant("cutting"),
                training.asTenant("training"),
                "heopack.tenants.unknown.weight=1",
                "heopack.in-flight.jobs=8",
                "heopack.workers=1");
        PackingRequest huge = endless("flood-huge").build();
        huge.setItems(Stream.concat(huge.getItems().stream(), Stream.of(new Item(1L, 0L, "x".repeat(12 << 20))))
                .toList());
        PackingClient flooding = training.client();
        IntStream.range(0, 4).forEach(n -> flooding.submit(huge));
        IntStream.range(0, 20)
                .forEach(n -> flooding.submit(endless("flood-" + n).build())
                        .accepted()
                        .join());
        awaitMetric(server, "heopack_oldest_waiting_seconds{tenant=\"training\"}", 0.5);

        try (AutoCloseable denial = kafka.deny(AclOperation.WRITE, kafka.topics.results())) {
            kafka.send(easy("held"));
            PackingRequest large = easy("large");
            large.setItems(List.of(new Item(1L, 1L, ""), new Item(1L, 0L, "x".repeat(12 << 20))));
            cutting.send(large);
            List<String> small = cutting.sendEasy("small", 20);

            assertThat(cutting.resultIds(21)).contains("large").containsAll(small);
            assertThat(metric(server.uri(), "heopack_in_flight_jobs")).isLessThanOrEqualTo(8);
            assertThat(metric(server.uri(), "heopack_demand_cores{tenant=\"training\"}"))
                    .isEqualTo(24);
            assertThat(metric(server.uri(), "heopack_tenant_ready{tenant=\"unknown\"}"))
                    .isZero();
            assertThat(Harness.get(server.uri(), "/health/readiness"))
                    .matches(answer ->
                            answer.statusCode() == 200 && answer.body().contains("\"unknown\":\"Kafka refused access"));
        }
        flooding.cancelPrefix("flood-").join();

        assertThat(kafka.resultIds(1)).containsExactly("held");
        assertThat(training.results(24))
                .hasSize(24)
                .allMatch(result ->
                        result.getStopReason() == StopReason.CANCELLED || result.getStopReason() == StopReason.PROVEN);
        await().atMost(Harness.PATIENCE).until(() -> metric(server.uri(), "heopack_oldest_waiting_seconds") == 0);
    }

    /** The quota lets the large result through only after minutes. */
    @Test
    @Tag("slow")
    void aQuotaHoldsUpNoOtherTenant() throws Exception {
        Harness limited = kafka.keep(new Harness(kafka.address, new Topics(kafka.topics.prefix() + "-training")));
        limited.quota(2_000);
        Server server = start(
                cutting.asTenant("cutting"),
                training.asTenant("training"),
                "kafka.producer.client.id=" + kafka.topics.prefix());
        PackingRequest wordy = easy("wordy");
        wordy.setItems(List.of(new Item(1L, 1L, "x".repeat(1 << 20))));
        training.send(wordy);
        awaitMetric(server, "heopack_first_solution_seconds_count{tenant=\"training\"}", 1);

        for (int round = 1; round <= 3; round++) {
            cutting.send(easy("easy"));
            cutting.results(round);
        }

        assertThat(metric(server.uri(), "heopack_in_flight_jobs{tenant=\"training\"}"))
                .isEqualTo(1);
    }

    /** The setting that named the old prefix is gone, so only the group's offsets tell. */
    @Test
    void aTenantWithTheOldPrefixGoesOnFromItsOffsets() throws Exception {
        Server before = start();
        kafka.send(easy("before"));
        kafka.results(1);
        before.close();
        kafka.send(easy("between"));

        Server after = start("heopack.topics.prefix=packing", kafka.asTenant("old"), cutting.asTenant("cutting"));

        assertAnsweredOnce(after, List.of("before", "between"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTenantsPrefixThatBecomesTheServicesOwnIsNotAnsweredAgain(boolean staysATenant) throws Exception {
        Server before = start("heopack.topics.prefix=other", kafka.asTenant("cutting"));
        kafka.send(easy("before"));
        kafka.results(1);
        before.close();
        kafka.send(easy("between"));

        assertAnsweredOnce(staysATenant ? start(kafka.asTenant("cutting")) : start(), List.of("before", "between"));
    }

    @Test
    void requestsThatAFirstTenantLeavesBehindAreReported() throws Exception {
        start().close();
        kafka.sendEasy("abandoned", 3);

        Server server = start(cutting.asTenant("cutting"));

        awaitMetric(server, "heopack_unserved_requests", 3);
        assertThat(Harness.get(server.uri(), "/health/readiness").body())
                .contains("\"" + kafka.topics.requests() + "\":3");
    }

    @Test
    void withTokensOnlyTheOperatorsPortNamesTenants() throws Exception {
        Server server = start(
                cutting.asTenant("cutting"), "heopack.tenants.cutting.token=saw", "heopack.tenants.unknown.weight=1");

        for (Routes caller : List.of(new Routes(server.uri()), new Routes(server.uri(), "Authorization=Bearer saw"))) {
            assertThat(caller.get("/prometheus").status()).isIn(401, 404);
            assertThat(List.of("/health", "/health/liveness", "/health/readiness"))
                    .extracting(path -> caller.get(path).body())
                    .containsOnly("{\"status\":\"UP\"}");
        }
        Routes operator = new Routes(server.operatorUri(), "Authorization=Bearer saw");
        assertThat(operator.get("/prometheus").body())
                .contains("heopack_tenant_ready{tenant=\"cutting\"} 1", "jvm_memory_used_bytes");
        assertThat(operator.get("/health/readiness")
                        .json()
                        .at("/details/kafka/details/tenants/unknown")
                        .asText())
                .contains("refused");
        assertThat(operator.get("/jobs").status()).isEqualTo(404);
    }

    @Test
    void theRoutesClientsHaveTheTenantsClientId() throws Exception {
        Server server = start(
                cutting.asTenant("cutting"),
                "kafka.producer.client.id=" + kafka.topics.prefix(),
                "kafka.consumer.client.id=" + kafka.topics.prefix() + "-reads");
        Set<String> writers = TestKafka.proxy().clientsThatSend("job-of-" + kafka.topics.prefix());

        assertThat(new Routes(server.uri())
                        .post("?wait=30s", easy("job-of-" + kafka.topics.prefix()))
                        .status())
                .isEqualTo(200);

        assertThat(writers).containsExactly(kafka.topics.prefix() + "-cutting");
    }
}
