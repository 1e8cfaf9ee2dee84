package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Balances over named bins, of several resources, and with moves that cost. */
class BalanceFlagsTest {
    @TempDir
    Path folder;

    private Path guests;
    private Path hosts;

    @BeforeEach
    void writeTables() throws IOException {
        guests = Files.writeString(
                folder.resolve("guests.csv"),
                "name,host,weight (kg),CPU,move cost\na,h1,10,4,2.5\nb,h1,10,1,0.5\nc,h1,10,1,0.25\nd,h1,10,4,9\n");
        hosts = Files.writeString(
                folder.resolve("hosts.csv"), "host,weight (kg),CPU,price\nh1,100,16,5\n<h2>,100,16,7\n");
    }

    @Test
    void namedBinsNeedNoCountAndAFileMayFollowTheFlag() {
        Command run =
                Command.solve("--balance", guests, "--bins", hosts, "--current-column", "host", "--json", "--details");

        assertThat(figuresOf(run)).containsExactly("OPTIMAL", "20", "0.75");
        assertThat(run.err()).contains("costs play no part in a balance");
    }

    @Test
    void theBinsOfOneTypeAreThoseThatTheColumnNames() throws IOException {
        Path tests =
                Files.writeString(folder.resolve("tests.csv"), "name,runner,size\na,r1,3\nb,r1,3\nc,r1,2\nd,r2,4\n");

        assertThat(figuresOf(Command.solve(tests, "--current-column", "runner", "--balance", "--json")))
                .startsWith("OPTIMAL", "6");
        assertThat(Command.solve(tests, "--ignore-column", "runner", "--balance")
                        .err())
                .contains("Give their number after --balance");
    }

    @Test
    void resourcesGoByTheirHeadingsAndTheCheapestMovesAreMade() {
        assertThat(figuresOf(balance("--balanced", "Weight,cpu", "--json")))
                .containsExactly("OPTIMAL", "1000000", "2.75");
    }

    @Test
    void evenEnoughIsAShareOrASize() {
        assertThat(figuresOf(balance("--balanced", "size,cpu", "--even-enough", "180%", "--json")))
                .containsExactly("OPTIMAL", "1800000", "0.25");
        assertThat(figuresOf(balance("--balanced", "size,cpu", "--even-enough", "2000000", "--json")))
                .containsExactly("OPTIMAL", "2000000", "0");
        assertThat(figuresOf(balance("--balance", "--even-enough", "30500 g", "--json")))
                .containsExactly("OPTIMAL", "30.5", "0.25");
    }

    @Test
    void aRequestsEvenEnoughIsScaledWithItsSizes() throws IOException {
        Path job = Files.writeString(folder.resolve("job.json"), """
 {"objective": "BALANCE", "evenEnough": 2, "binTypes": [{"capacity": 9, "stock": 2}], "items": [{"size": 0.25, "quantity": 4}]}""");

        assertThat(figuresOf(Command.solve(job, "--json"))).startsWith("OPTIMAL", "2");
    }

    @Test
    void eachMistakeIsNamedWithItsFix() {
        assertThat(balance("--balanced", "cpu", "--even-enough", "1.1").err()).contains("such as 110%");
        assertThat(balance("--balance", "3").err()).contains("--balance is 3, but 2 bins are listed");
        assertThat(balance("--balanced", "ram").out()).contains("--balanced has \"ram\"", "or with --limit");
        assertThat(balance("--even-enough", "30").out()).contains("Only --balance takes --even-enough");
    }

    @Test
    void theReportsGiveEachBinsSharesBeforeAndAfter() throws IOException {
        Path page = folder.resolve("plan.html");

        Command run = balance("--balanced", "size,cpu", "--output", page);

        assertThat(run.out())
                .contains(
                        "h1       size 200% to 100%, cpu 200% to 100%",
                        "<h2>     size 0% to 100%, cpu 0% to 100%", "The moves cost 2.75.", "highest share 100.00%");
        assertThat(Files.readString(page))
                .contains(
                        "<b>&lt;h2&gt;</b>",
                        "<span>size 0% to 100%<s><i class=\"before\" style=\"width:0.0%\"></i><i class=\"after\" style=\"width:47.6%\"></i><u style=\"left:47.6%\">")
                .doesNotContain("Heaviest load");
    }

    private Command balance(Object... flags) {
        return Command.solve(
                Stream.concat(Stream.of(guests, "--bins", hosts, "--current-column", "host"), Stream.of(flags))
                        .toArray());
    }

    private static List<String> figuresOf(Command run) {
        JsonNode result = run.json().get(0);
        return List.of(
                result.path("status").asText(),
                result.path("cost").asText(),
                result.at("/costs/moves").asText());
    }
}
