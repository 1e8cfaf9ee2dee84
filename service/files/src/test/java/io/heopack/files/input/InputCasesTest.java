package io.heopack.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.files.input.job.JobFile;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people have them. A case has the words of its question, if it has one, and the request that the likeliest answers give. Its optimum was worked out without the readers. */
class InputCasesTest {
    private static final Path INPUTS = Path.of("src/test/resources/inputs");

    static Stream<JsonNode> cases() throws IOException {
        return new ObjectMapper()
                        .readerFor(JsonNode.class)
                        .<JsonNode>readValues(INPUTS.resolve("cases.jsonl").toFile())
                        .readAll()
                        .stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theQuestionAndTheRequestAreTheRightOnes(JsonNode expected) {
        Reading reading = Reading.of(expected.get("args")
                .valueStream()
                .map(JsonNode::asText)
                .map(arg -> Files.exists(INPUTS.resolve(arg)) ? INPUTS.resolve(arg) : arg)
                .toArray());
        if (expected.has("asksAbout")) {
            assertThat(reading.complaint()).contains(expected.get("asksAbout").asText());
            reading = reading.answered();
        }
        if (expected.has("request")) {
            assertThat(reading.request()).isEqualTo(expected.get("request").asText());
            assertOptimum(expected, reading.job());
        }
    }

    private static void assertOptimum(JsonNode expected, JobFile job) {
        if (expected.has("cost") || expected.has("binCount")) {
            Solution best = Solver.solve(
                    new Order(job.request(), RequestRules.DEFAULT).problem(),
                    SolveOptions.builder().timeBudget(Duration.ofMinutes(1)).build());
            assertThat(best.status()).isEqualTo(Solution.Status.OPTIMAL);
            assertThat(
                            expected.has("cost")
                                    ? job.units().cost().value(best.cost()).doubleValue()
                                    : (double) best.packing().binCount())
                    .as("%s", expected)
                    .isEqualTo(expected.get(expected.has("cost") ? "cost" : "binCount")
                            .asDouble());
        }
    }
}
