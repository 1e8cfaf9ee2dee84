package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people have them, each with its right answer, or the words of a question that is right too. */
class InputCasesTest {
    static final Path INPUTS = Path.of("src/test/resources/inputs");

    static Stream<JsonNode> cases() throws IOException {
        return casesIn("cases.jsonl", "more.jsonl", "programs-and-doubts.jsonl");
    }

    static Stream<JsonNode> pinnedCases() throws IOException {
        return casesIn("evidence.jsonl", "evidence-more.jsonl");
    }

    private static Stream<JsonNode> casesIn(String... files) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String file : files) {
            lines.addAll(Files.readAllLines(INPUTS.resolve(file)));
        }
        return lines.stream()
                .map(Command::parse)
                .filter(each -> !each.path("kind").asText().equals("search"));
    }

    /** A case asks if it has "asksAbout", and only then. The command that the question offers must give the right answer. */
    @ParameterizedTest
    @MethodSource("pinnedCases")
    void theAnswerOrTheQuestionIsThePinnedOne(JsonNode expected) {
        Command solve = solve(expected);
        if (expected.has("asksAbout")) {
            assertThat(solve.status()).as("%s: %s", expected, solve.err()).isEqualTo(ExitStatus.USAGE);
            assertThat(solve.err()).contains(expected.get("asksAbout").asText());
        }
        if (expected.has("binCount") || expected.has("cost")) {
            assertRight(expected, expected.has("asksAbout") ? solve.runOffered() : solve);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theAnswerIsRightOrItAsks(JsonNode expected) {
        Command solve = solve(expected);
        if (expected.has("orAsksAbout")
                && (solve.status() == ExitStatus.USAGE || !(expected.has("binCount") || expected.has("cost")))) {
            assertThat(solve.status()).as("%s: %s", expected, solve.err()).isEqualTo(ExitStatus.USAGE);
            assertThat(solve.err())
                    .as("%s", expected)
                    .contains(expected.get("orAsksAbout").asText(), "--");
            return;
        }
        assertRight(expected, solve);
    }

    private static Command solve(JsonNode expected) {
        Stream<String> args = expected.get("args")
                .valueStream()
                .map(JsonNode::asText)
                .map(arg ->
                        Files.exists(INPUTS.resolve(arg)) ? INPUTS.resolve(arg).toString() : arg);
        return Command.solve(
                Stream.concat(Stream.of("--json", "--seed=1"), args).toArray());
    }

    private static void assertRight(JsonNode expected, Command solve) {
        assertThat(solve.json()).as("%s: %s", expected, solve.err()).hasSize(1);
        JsonNode result = solve.json().get(0);
        String figure = expected.has("cost") ? "cost" : "binCount";
        assertThat(result.get("status").asText() + " " + result.get(figure).asDouble())
                .as("%s: %s", expected, solve.err())
                .isEqualTo("OPTIMAL "
                        + expected.path(figure).asDouble(result.get(figure).asDouble()));
        long pieces = result.get("patterns")
                .valueStream()
                .mapToLong(pattern -> pattern.get("count").asLong()
                        * pattern.findValues("quantity").stream()
                                .mapToLong(JsonNode::asLong)
                                .sum())
                .sum();
        assertThat(pieces)
                .as("%s: %s", expected, solve.err())
                .isEqualTo(expected.path("pieces").asLong(pieces));
    }
}
