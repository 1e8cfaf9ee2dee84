package io.heopack.server.http;

import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Priority;
import io.heopack.server.http.limits.HttpProblem;
import io.heopack.support.Durations;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a POST asks for beside its body.
 *
 * @param headers those that go into the request's record
 * @param idempotencyKey null if it has none
 */
record PostOptions(
        Duration longestWait,
        Map<String, String> headers,
        @Nullable String idempotencyKey) {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
    private static final int LONGEST_KEY = 255;

    static PostOptions of(HttpRequest<?> call) {
        Map<String, String> headers = traceOf(call.getHeaders());
        String priority = call.getHeaders().get(HeaderNames.PRIORITY);
        if (priority != null) {
            headers.put(
                    HeaderNames.PRIORITY,
                    Priority.of(priority)
                            .orElseThrow(() -> new HttpProblem(
                                    HttpStatus.BAD_REQUEST,
                                    "The header " + HeaderNames.PRIORITY + " is not high, normal or low."))
                            .toHeader());
        }
        String supersede = call.getHeaders().get(HeaderNames.SUPERSEDE);
        if (supersede != null && !supersede.matches("(?i)true|false")) {
            throw new HttpProblem(
                    HttpStatus.BAD_REQUEST, "The header " + HeaderNames.SUPERSEDE + " is neither true nor false.");
        }
        if (Boolean.parseBoolean(supersede)) {
            headers.put(HeaderNames.SUPERSEDE, "true");
        }
        return new PostOptions(waitOf(call), headers, keyOf(call.getHeaders()));
    }

    /** They are passed on as they are, and whoever reads them judges them. A state means nothing without its parent. */
    private static Map<String, String> traceOf(HttpHeaders given) {
        Map<String, String> headers = new HashMap<>();
        String parent = given.get(HeaderNames.TRACEPARENT);
        if (parent != null) {
            headers.put(HeaderNames.TRACEPARENT, parent);
            if (given.contains(HeaderNames.TRACESTATE)) {
                headers.put(HeaderNames.TRACESTATE, String.join(",", given.getAll(HeaderNames.TRACESTATE)));
            }
        }
        return headers;
    }

    /** The header's specification puts the key in quotes, and most callers do not. */
    private static @Nullable String keyOf(HttpHeaders given) {
        List<String> keys = given.getAll(IDEMPOTENCY_KEY);
        String key = keys.isEmpty() ? null : keys.get(0).replaceFirst("^\"(.*)\"$", "$1");
        if (key != null && (keys.size() > 1 || key.isEmpty() || key.length() > LONGEST_KEY)) {
            throw new HttpProblem(
                    HttpStatus.BAD_REQUEST,
                    "Give one " + IDEMPOTENCY_KEY + " of 1 to " + LONGEST_KEY + " characters, such as a UUID.");
        }
        return key;
    }

    private static Duration waitOf(HttpRequest<?> call) {
        try {
            Duration asked = Durations.parse(
                    Objects.requireNonNullElse(call.getParameters().get("wait"), "0"));
            return asked.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : asked;
        } catch (IllegalArgumentException e) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, "wait is not a duration. " + e.getMessage());
        }
    }
}
