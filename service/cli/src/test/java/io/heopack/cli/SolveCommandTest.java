package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.testkit.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void decimalsAreScaledExactlyAndShownInTheUsersUnit() throws IOException {
        Path file = write("cuts.csv", "id,length,qty\na,0.1,1\nb,0.2,1\n");

        JsonNode result =
                Command.solve(file, "--bin", "0.3:12.50", "--json").json().get(0);

        assertThat(result.get("requestId").asText()).isEqualTo("cuts");
        assertThat(result.get("binCount").asInt()).isEqualTo(1);
        assertThat(result.get("cost").toString()).isEqualTo("12.5");
        assertThat(result.at("/patterns/0/load").toString()).isEqualTo("0.3");
    }

    @Test
    void explainSaysWhatEachMethodGainedAndLeavesTheJsonAlone() throws IOException {
        Path file = write("sizes.csv", "size,quantity\n4,2\n3,4\n");

        Command run = Command.solve(file, "--bin", "10:2.50", "--explain", "--json", "--quiet");

        assertThat(run.json()).hasSize(1);
        assertThat(run.err())
                .containsPattern("\nl1 .* 0 +0(.0+)? +1 +5(.0+)?\n")
                .containsPattern("\nheo .* 1 +2.50? +0 ");
    }

    @Test
    void theFlagsThatAnErrorIsWordedWithExist() throws IOException {
        String wording =
                Files.readString(Path.of("../files/src/main/java/io/heopack/files/report/plan/ErrorWording.java"));
        List<String> flags = Pattern.compile("--[a-z-]+")
                .matcher(wording)
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(Command.run("solve", "--help").out().split("[^a-z-]+")).containsAll(flags);
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        Path file = write("job.json", """
                {"requestId":"j","binTypes":[{"capacity":10}],"items":[{"size":5,"quantity":2}],"seed":1}""");

        assertThat(Command.solve(file).out()).contains("j: OPTIMAL, 1 bin,");
        assertThat(Command.solve(file, "--kerf", "0.5", "--seed", "9").out()).contains("2 bins", "seed 9");
        assertThat(Command.solve(file, "--capacity", "7").out()).contains("2 bins");
        assertThat(Command.solve(file, "--max-items", "1").out()).contains("2 bins");
    }

    @Test
    void binTypesComeFromAFile() throws IOException {
        Path bins = write("stock.csv", "Name;Length (m);Price;Qty\nbar;6;42,50;\noffcut;2,5;0;1\n");

        Command solve = Command.solve(write("cuts.txt", "2.4\n5\n"), "--bins", bins);

        assertThat(solve.out()).contains("2 bins, cost 42.5", "offcut (2.5 m)");
    }

    @Test
    void aPrintedResultServesAsAWarmStartUntilTheRowsChange() throws IOException {
        Path start = write(
                "start.json",
                Command.solve(write("a.csv", "id,size\nx,2.5\ny,7.5\n"), "--capacity", 10, "--json")
                        .out());

        Command grown = Command.solve(
                write("b.csv", "id,size\nx,2.5\ny,7.5\nz,1.25\n"), "--capacity", 10, "--warm-start", start);
        Command changed =
                Command.solve(write("c.csv", "id,size\ny,7.5\nx,2.5\n"), "--capacity", 10, "--warm-start", start);

        assertThat(grown.err()).contains("2 bins", "warm-start");
        assertThat(changed.out()).contains("REJECTED", "the warm start's patterns[0].items[0].id");
    }

    @Test
    void theWiderProblemsHaveFlags() throws IOException {
        Path jobs = write("jobs.csv", "id,size,qty,cpu\na,3,2,1.5\nb,2,3,0.5\n");

        assertThat(Command.solve(jobs, "--balance", 2).out()).contains("2 bins, heaviest load 6, bound 6");
        assertThat(Command.solve(jobs, "--capacity", 12, "--limit", "cpu=1.75").out())
                .contains("3 bins");
        assertThat(Command.solve(jobs, "--bin", "5::2", "--pack-what-fits").out())
                .contains("2 bins, bound 2", "Left out: b (2)");
        assertThat(Command.solve(jobs, "--capacity", 9, "--prefer", "even-loads", "--json")
                        .json()
                        .get(0)
                        .findValuesAsText("load"))
                .containsOnly("6");
    }

    @Test
    void aPenaltyWithDecimalsIsWeighedAgainstTheDefaultCost() throws IOException {
        Path file = write("job.json", """
                {"binTypes":[{"capacity":10}],"items":[{"size":10},{"size":9,"penalty":0.5},{"size":8,"penalty":1.5}]}""");

        assertThat(Command.solve(file).out()).contains("2 bins, cost 2.5");
    }

    @Test
    void exitStatusesTellRefusalFromMisuse() throws IOException {
        Path file = write("job.txt", "1\n10\n11\n");

        assertThat(Command.solve(file).status()).isEqualTo(ExitStatus.JOB_FAILED);
        assertThat(Command.solve(file, "--leave-out-oversize").status()).isEqualTo(ExitStatus.DONE);
        assertThat(Command.run("solve", file, "--budget", "soon").status()).isEqualTo(ExitStatus.USAGE);
        assertThat(Command.solve(file, "--output", "x.pdf").status()).isEqualTo(ExitStatus.USAGE);
        assertThat(Command.solve(folder.resolve("absent")).err()).contains("no such file");
        assertThat(Command.run().status()).isEqualTo(ExitStatus.USAGE);
    }

    @Test
    void idsStayTextInEveryOutput() throws IOException {
        Path file = write("job.json", """
                {"requestId":"<b>\\u001b[2J","binTypes":[{"capacity":9,"id":"@bin"}],
                 "items":[{"size":4,"id":"=1+1"},{"size":5,"id":"\\"><script>"}]}""");

        Command solve = Command.solve(file, "--output", folder.resolve("o.csv"), "--output", folder.resolve("o.html"));

        assertThat(solve.out() + solve.err()).doesNotContain("\u001b");
        assertThat(Files.readString(folder.resolve("o.csv"))).contains(",'=1+1,4,1", ",'@bin,9,9,0,");
        assertThat(Files.readString(folder.resolve("o.html")))
                .contains("\"&gt;&lt;script&gt;", "&lt;b&gt;")
                .doesNotContain("<script", "\u001b");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path file = write("order.csv", "size\n1\n");

        assertThat(Command.solve(file, "--capacity", 5, "--output", file).status())
                .isEqualTo(ExitStatus.USAGE);
        assertThat(file).hasContent("size\n1\n");
    }

    @ParameterizedTest
    @CsvSource({
        "orlib-binpack2.txt,20,u250_00,99",
        "orlib-binpack5.txt,20,t60_00,20",
        "WAE_GAU2.BPP,5,TEST0049,11",
        "bpplib-csp-Hard28_BPP13.txt,1,bpplib-csp-Hard28_BPP13,67"
    })
    void thePublicLayoutsAreRead(String file, int jobs, String firstId, int firstBound) {
        List<JsonNode> results = Command.run(
                        "solve", External.data().resolve("formats").resolve(file), "--json", "--budget", "0")
                .json();

        assertThat(results).hasSize(jobs);
        assertThat(results.get(0).get("requestId").asText()).isEqualTo(firstId);
        assertThat(results.get(0).get("lowerBound").asInt()).isEqualTo(firstBound);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
