package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.avro.PackingRequest;
import io.heopack.engine.Solver;
import io.heopack.testkit.Harness;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program or an operator needs to carry a plan out, from the command line. */
class ActionablePlansTest {
    private static final Path JOBS = Path.of("src/test/resources/jobs");

    @TempDir
    Path folder;

    @Test
    void aStopIsARowOfItsOwnSoThatTheRowsCanBeFollowedInOrder() throws IOException {
        Path moves = folder.resolve("moves.csv");

        Command run = Command.solve(JOBS.resolve("needs-a-stop.json"), "--moves", moves);

        assertThat(Files.readAllLines(moves))
                .elements(1, 2, 3)
                .map(line -> line.replaceFirst("(?:[^,]*,){5}", "").replaceAll("n[12]", "n"))
                .containsExactly("n,,yes,STOP,0", "n,n,no,MOVE,1", ",n,no,START,2");
        assertThat(run.out()).containsSubsequence("stop on n", " to n", "start again on n", "2 moves, 1 with a stop");
    }

    @Test
    void startBeforeStopBuysANodeInstead() {
        JsonNode result = Command.solve(JOBS.resolve("needs-a-stop.json"), "--start-before-stop", "--json")
                .json()
                .get(0);

        assertThat(result.path("costs"))
                .hasToString("{\"bins\":300,\"moves\":0,\"setups\":0,\"penalties\":0,\"before\":200}");
        assertThat(result.path("steps"))
                .singleElement()
                .hasToString(
                        "{\"action\":\"START\",\"index\":4,\"id\":\"new\",\"quantity\":1,\"from\":null,\"pattern\":%d,\"bin\":0,\"bins\":1,\"wave\":0}"
                                .formatted(result.path("patterns")
                                        .findValuesAsText("binTypeId")
                                        .indexOf("buy")));
    }

    @Test
    void onlyARequestOfVersionFourGetsTheFullerResult() {
        JsonNode plain =
                Command.solve(JOBS.resolve("four-causes.json"), "--json").json().get(0);
        JsonNode detailed = Command.solve(JOBS.resolve("four-causes.json"), "--json", "--details")
                .json()
                .get(0);

        assertThat(plain.toString()).doesNotContain("causes", "costs", "binTypeId");
        assertThat(detailed.path("causes"))
                .map(cause ->
                        cause.path("id").asText() + " " + cause.path("rule").asText())
                .containsExactly("too-big SIZE", "typo TAG", "zones ZONE", "no-room STOCK");
    }

    @Test
    void aJobWithoutAPlanNamesItsRuleAndItsRow() {
        Command run = Command.solve(JOBS.resolve("zone-forced-move.json"), "--json", "--details");

        assertThat(run.status()).isOne();
        assertThat(run.json().get(0).at("/error/message").asText())
                .endsWith("Raise maxMoves. The item's id is \"api\".");
        assertThat(run.json().get(0).path("causes"))
                .singleElement()
                .satisfies(cause -> assertThat(cause.path("rule").asText() + " "
                                + cause.path("id").asText())
                        .isEqualTo("MOVES api"));
    }

    @Test
    void anEmptyNodeInStockGoesBeforeOneToBuy() {
        assertThat(Command.solve(JOBS.resolve("empty-node.json"), "--json", "--details")
                        .json()
                        .get(0)
                        .at("/patterns/0/binTypeId")
                        .asText())
                .isEqualTo("running-but-empty");
    }

    @Test
    void aTableHasBudgetsAndSkewsAndAPartialPlanSaysWhy() throws IOException {
        Path pods = Files.writeString(
                folder.resolve("pods.csv"),
                "name,size,node,max moves,max skew\n" + "<etcd>,0.5,a,1,\n".repeat(3) + "web,0.5,b,,1\n".repeat(2));
        Path nodes = Files.writeString(
                folder.resolve("nodes.csv"), "id,capacity,cost,zone\na,2,1.5,x\nb,2,1.5,x\nc,2,1.5,y\n");
        Path page = folder.resolve("plan.html");
        List<Object> job = List.of(pods, "--bins", nodes, "--current-column", "node", "--drain", "a");

        Command whole = Command.solve(job.toArray());
        Command partial = Command.solve(Stream.concat(job.stream(), Stream.of("--best-effort", "--output", page))
                .toArray());
        JsonNode result = Command.solve(Stream.concat(job.stream(), Stream.of("--best-effort", "--json"))
                        .toArray())
                .json()
                .get(0);

        assertThat(whole.out())
                .contains("the \"max moves\" of '<etcd>' on line 2 is 1, but 3 of its pieces must leave");
        assertThat(partial.status()).isOne();
        assertThat(partial.out().replaceAll("\\s+", " "))
                .contains(
                        "'a' is drained, but '<etcd>' on line 2 stays there: its limit of 1 on moves is used up. That concerns 2 pieces.",
                        "web (0.5): b to c",
                        "PARTIAL, 3 bins, cost 4.5")
                .doesNotContain("bound");
        assertThat(page)
                .content()
                .contains("<h2>Why</h2>", "&lt;etcd&gt;", "makes nothing worse")
                .doesNotContain("<etcd>");
        assertThat(result.at("/costs/bins").decimalValue()).isEqualByComparingTo("4.5");
    }

    @Test
    void aDetailedResultIsAWarmStartWhoseLabelsAreChecked() {
        PackingRequest request = Harness.easy("job");
        request.setDetails(true);
        Order order = new Order(request, RequestRules.DEFAULT);
        request.setInitialSolution(List.copyOf(Results.of(order, Solver.solve(order.problem(), order.options(1)))
                .getPatterns()));
        assertThat(new Order(request, RequestRules.DEFAULT).problem().initialSolution())
                .hasSize(2);

        request.getInitialSolution().get(0).setBinTypeId("other");

        assertThatThrownBy(() -> new Order(request, RequestRules.DEFAULT))
                .hasMessageStartingWith("initialSolution[0].binTypeId is not the id of binTypes[0]");
    }

    @Test
    void aLimitOnMovesWithoutCurrentBinsIsRefused() throws IOException {
        Path pods = Files.writeString(folder.resolve("pods.csv"), "name,size,max moves\nweb,1,1\n");

        assertThat(Command.solve(pods, "--capacity", 2).err()).contains("has nothing to limit; give --current-column");
        assertThat(Command.solve(JOBS.resolve("empty-zone.json"), "--start-before-stop")
                        .err())
                .contains("--start-before-stop has nothing to limit");
    }
}
