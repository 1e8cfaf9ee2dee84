package io.heopack.files.input.grammar;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.files.input.grammar.TestTimes.Test;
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
        Map<String, Test> longest = new LinkedHashMap<>();
        source.lines().filter(line -> line.first().startsWith("{")).forEach(line -> {
            JsonNode event = eventOn(line, json, source);
            if (event.has("Test") && event.path("Action").asText().matches("pass|fail|skip")) {
                String home = event.path("Package").asText();
                String id = home + "." + event.path("Test").asText().replaceFirst("/.*", "");
                Test test = new Test(line.number, id, event.path("Elapsed").decimalValue(), home, "", home);
                longest.merge(id, test, BinaryOperator.maxBy(Comparator.comparing(Test::seconds)));
            }
        });
        TestTimes tests = new TestTimes(source);
        longest.values().forEach(tests::add);
        return tests.toTable();
    }

    private static JsonNode eventOn(Line line, ObjectMapper json, InputFile source) {
        try {
            JsonNode event = json.readTree(line.first());
            boolean hasAnAction = event.path("Action").asText().matches("(?!null)[a-z-]+");
            if (!hasAnAction || (event.has("Elapsed") && !event.get("Elapsed").isNumber())) {
                throw source.error(line.number, "its Action or its Elapsed is not as go test writes it");
            }
            return event;
        } catch (JsonProcessingException e) {
            throw source.error(line.number, "this is not valid JSON: " + Json.describe(e));
        }
    }
}
