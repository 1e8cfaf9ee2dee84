package io.heopack.files.report.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.avro.JobError;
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
 * @param stage WAITING, RUNNING, FINISHED, or NOT_ACCEPTED for a dead letter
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
        String summary,
        String stage) {
    private static final String WAITING = "WAITING";
    private static final ObjectMapper JSON = new ObjectMapper(Json.factory().copy());

    /** {@code numbers} are the units of its cost and bound, and {@code words} those of its summary. */
    public static JobLine of(PackingResult result, String stage, Instant submittedAt, Units numbers, Units words) {
        boolean waits = stage.equals(WAITING);
        JobError error = result.getError();
        return new JobLine(
                result.getRequestId(),
                waits ? WAITING : result.getStatus().name(),
                result.getBinCount(),
                numbers.cost().value(result.getCost()),
                numbers.cost().value(result.getLowerBound()),
                result.getGap(),
                result.getSolveMs(),
                submittedAt.toString(),
                waits
                        ? "no packing yet"
                        : error != null ? error.getMessage() : Lines.standing(result, words, words.wordForCost()),
                stage);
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
