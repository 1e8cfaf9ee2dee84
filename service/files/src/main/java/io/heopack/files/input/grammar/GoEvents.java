package io.heopack.files.input.grammar;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.schemas.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/** Reads the output of {@code go test -json}. A piece is a test with all its subtests, since those cannot run without it. */
final class GoEvents {
    private static final Pattern START = Pattern.compile(
            "(?:\\s*+#.*+){0,100}+\\s*+\\{(?=.{0,2000}\"(Package|ImportPath)\" ?:).{0,2000}\"Action\" ?:");

    private GoEvents() {}

    static boolean mayBeThem(InputFile source) {
        return START.matcher(source.text()).lookingAt();
    }

    /** Parallel subtests are not in their parent's time, so a test takes at least as long as its longest. Lines of the compiler are no JSON. */
    static Table tableOf(InputFile source) {
        ObjectMapper json = new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
        Map<String, TestTimes.Test> longest = new LinkedHashMap<>();
        for (Line each : (Iterable<Line>) source.lines()::iterator) {
            int number = each.number;
            String line = each.first();
            try {
                JsonNode event = line.startsWith("{") ? json.readTree(line) : json.missingNode();
                if (event.isObject()
                        && (!event.path("Action").asText().matches("(?!null)[a-z-]+")
                                || (event.has("Elapsed")
                                        && !event.get("Elapsed").isNumber()))) {
                    throw source.error(number, "its Action or its Elapsed is not as go test writes it");
                }
                if (event.has("Test") && event.path("Action").asText().matches("pass|fail|skip")) {
                    String home = event.path("Package").asText();
                    TestTimes.Test test = new TestTimes.Test(
                            number,
                            home + "." + event.path("Test").asText().replaceFirst("/.*", ""),
                            event.path("Elapsed").decimalValue(),
                            home,
                            "",
                            home);
                    longest.merge(test.id(), test, BinaryOperator.maxBy(Comparator.comparing(TestTimes.Test::seconds)));
                }
            } catch (JsonProcessingException e) {
                throw source.error(number, "this is not valid JSON: " + Json.describe(e));
            }
        }
        TestTimes tests = new TestTimes(source);
        longest.values().forEach(tests::add);
        return tests.toTable();
    }
}
