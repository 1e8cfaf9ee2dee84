package io.heopack.files.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.avro.PackingResult;
import io.heopack.files.units.Units;
import io.heopack.schemas.Json;
import io.heopack.support.Printable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;

/**
 * One job in a list of jobs, as {@code heopack jobs --json} and the HTTP route write it.
 *
 * @param summary its figures in words, in the units of whoever sent it
 */
public record JobLine(
        String requestId,
        String status,
        long binCount,
        BigDecimal cost,
        BigDecimal lowerBound,
        double gap,
        double solveMs,
        String submittedAt,
        String summary) {
    private static final ObjectMapper JSON = new ObjectMapper(Json.factory().copy());

    /** {@code numbers} are the units of its cost and bound, and {@code words} those of its summary. */
    public static JobLine of(PackingResult result, Instant submittedAt, Units numbers, Units words) {
        return new JobLine(
                result.getRequestId(),
                result.getStatus().name(),
                result.getBinCount(),
                numbers.cost().value(result.getCost()),
                numbers.cost().value(result.getLowerBound()),
                result.getGap(),
                result.getSolveMs(),
                submittedAt.toString(),
                Lines.standing(result, words));
    }

    /** Writes one line, or a list of them, as JSON. */
    public static String toJson(Object lines) {
        try {
            return Printable.of(JSON.writeValueAsString(lines));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
