package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
    @TempDir
    Path folder;

    @Test
    void theTerminalEndsWithTheSummaryAndKeepsTo80Columns() throws IOException {
        Path file = write(
                "a-rather-long-name-for-an-order.csv",
                "part,length,qty\n" + "長".repeat(70) + ",1000,1\n"
                        + IntStream.range(0, 30)
                                .mapToObj(n -> "left glazing bar " + n + ",100,1\n")
                                .collect(Collectors.joining()));

        List<String> lines = Command.solve(file, "--capacity", 6000, "--seed", 1_234_567_890)
                .out()
                .lines()
                .toList();

        assertThat(lines).allMatch(line -> line.replace("長", "xx").length() <= 80);
        assertThat(lines.get(lines.size() - 1))
                .isEqualTo("a-rather-long-name-for-an-order: OPTIMAL, 1 bin, bound 1, gap 0.00%");
    }

    @Test
    void binsThatLookIdenticalShareALineWithTheOffcutAfterTheLastCut() throws IOException {
        String out = Command.solve(write("a.txt", "497\n497\n497\n497\n1000\n"), "--capacity", 1000, "--kerf", 2)
                .out();

        assertThat(out.lines()).contains("     2   994       2  2 x 497", "     1  1000       0  1000");
    }

    @Test
    void sizesAreShownAsTheyWereWritten() throws IOException {
        assertThat(solveInput("fractions.txt", "--capacity", 96, "--kerf", "1/8")
                        .out())
                .contains("31 7/8");
        assertThat(solveInput("framing.txt", "--capacity", "16ft").out()).contains("16' 0\"", "8' 6\", 7' 0\"");
        assertThat(solveInput("tracks.csv", "--capacity", "15:00").out()).contains("song (12:10)", "2:50");
        assertThat(solveInput("du-h.txt", "--capacity", "4.3G").out()).contains("films (2.1 GiB)", "scans (850 MiB)");
        assertThat(Command.solve(write("a.csv", "length (cm)\n215\n"), "--capacity", "8ft")
                        .out())
                .contains("243.84 cm", "28.84");
    }

    @Test
    void errorsSpeakOfTheUsersLinesUnitsAndFlags() throws IOException {
        Path parts = Command.INPUTS.resolve("parts.csv");
        Path machines = write("vm.csv", "name,size,qty,memory (GiB)\napi,1.5,3,0.5\n");

        assertThat(Command.solve(parts, "--capacity", "2000mm").out())
                .contains(
                        "the size of 'jamb' on line 2 is 2150 mm; the largest capacity is 2000 mm, so add a larger bin type or give --leave-out-oversize");
        assertThat(Command.solve(parts, "--bin", "6000::2").out())
                .contains("the pieces need 44065 in size", "have 12000, which is 32065 short", "--pack-what-fits");
        assertThat(Command.solve(machines, "--capacity", 8, "--limit", "memory=0.25GiB")
                        .out())
                .contains("the \"memory\" of 'api' on line 2 is 0.5 GiB; the largest limit is 0.25 GiB");
        assertThat(Command.solve(machines, "--bin", "8::1", "--limit", "memory=1GiB")
                        .out())
                .contains(
                        "need 1.5 GiB of \"memory\", and the bins that can take them have 1 GiB, which is 0.5 GiB short");
    }

    @Test
    void aMisspeltCommandOrFlagGetsASuggestion() {
        assertThat(Command.run("slove", "a.csv").err()).contains("Did you mean solve?");
        assertThat(Command.solve("a.csv", "--capcity", 5).err()).contains("Did you mean --capacity?");
        assertThat(Command.solve("a.csv", "--zzzzzzzz").err()).doesNotContain("Did you mean");
    }

    @Test
    void thePageLeadsWithTheStockAndNamesEveryPieceOfEveryPattern() throws IOException {
        Path page = folder.resolve("plan.html");
        JsonNode result = solveInput(
                        "shop.csv",
                        "--capacity",
                        6000,
                        "--kerf",
                        3,
                        "--json",
                        "--seed",
                        1,
                        "--max-iterations",
                        2000,
                        "--output",
                        page)
                .json()
                .get(0);
        String html = Files.readString(page);

        assertThat(html)
                .containsSubsequence(
                        "To buy or take from stock",
                        "Yield",
                        "Waste",
                        "offcuts",
                        "size 'length'",
                        "<h2>Patterns",
                        "<h2>Parts",
                        "<h2>Convergence");
        assertThat(result.get("patterns").size()).isGreaterThan(60);
        assertThat(matches(html, "<li>.*?</li>"))
                .hasSize(result.get("patterns").findValues("index").size());
        assertThat(matches(html, "(?<=href=\"#)\\w+")).isNotEmpty().isSubsetOf(matches(html, "(?<= id=\")\\w+"));
    }

    @Test
    void controlCharactersReachNoOutput() throws IOException {
        Command solve = solveInput(
                "awkward-ids.csv",
                "--capacity",
                1000,
                "--output",
                folder.resolve("o.csv"),
                "--output",
                folder.resolve("o.html"));

        for (String text : List.of(
                solve.out(),
                solve.err(),
                Files.readString(folder.resolve("o.csv")).replace("\r\n", "\n"),
                Files.readString(folder.resolve("o.html")))) {
            assertThat(text.chars().filter(c -> c != '\n' && Character.isISOControl(c)))
                    .isEmpty();
        }
        assertThat(Files.readAllLines(folder.resolve("o.csv"))).hasSize(11);
    }

    @Test
    void noOutputReplacesAnyInput() throws IOException {
        Path items = write("items.csv", "size\n1\n");
        Path stock = write("stock.csv", "capacity\n5\n");
        Path start = write("start.csv", "{\"patterns\":[]}");

        for (Path output : List.of(
                stock,
                start,
                Files.createSymbolicLink(folder.resolve("link.csv"), items),
                Files.createLink(folder.resolve("hard.csv"), stock))) {
            String before = Files.readString(output);

            assertThat(Command.solve(items, "--bins", stock, "--warm-start", start, "--output", output)
                            .err())
                    .contains("is an input");
            assertThat(output).hasContent(before);
        }
    }

    @Test
    void aResultInAnotherUnitThanTheRequestsServesAsAWarmStart() throws IOException {
        Path file = write("a.csv", "length,qty\n33 1/3 in,2\n500 mm,1\n");
        Path start = write(
                "start.json", Command.solve(file, "--capacity", "8ft", "--json").out());

        assertThat(Command.solve(file, "--capacity", "8ft", "--warm-start", start)
                        .err())
                .contains("warm-start");
    }

    private static List<String> matches(String text, String regex) {
        return java.util.regex.Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static Command solveInput(String name, Object... flags) {
        return Command.solve(Stream.concat(Stream.of(Command.INPUTS.resolve(name)), Stream.of(flags))
                .toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
