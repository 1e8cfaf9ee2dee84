package io.heopack.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.testkit.Harness;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command line in this process. */
record Command(int status, String out, String err) {
    /** Files as people have them. */
    static final Path INPUTS = Path.of("../files/src/test/resources/inputs");

    static Command run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Command(status, out.toString(), err.toString());
    }

    /** Runs {@code solve} with time to spare, for a test that expects a proof or the best plan. */
    static Command solve(Object... args) {
        return run(Stream.concat(Stream.of("solve", "--budget=" + Harness.AMPLE_BUDGET), Stream.of(args))
                .toArray());
    }

    /** Runs the command that this one printed to settle its questions. */
    Command runOffered() {
        String offered = err.lines()
                .filter(line -> line.startsWith("  heopack "))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No command is offered: " + err));
        return run(Pattern.compile("'([^']*)'|\\S+")
                .matcher(offered)
                .results()
                .skip(1)
                .map(word -> word.group(word.group(1) == null ? 0 : 1))
                .toArray());
    }

    List<JsonNode> json() {
        return out.lines().map(Command::parse).toList();
    }

    static JsonNode parse(String line) {
        try {
            return new ObjectMapper().readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
