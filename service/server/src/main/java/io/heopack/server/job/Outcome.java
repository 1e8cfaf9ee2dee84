package io.heopack.server.job;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.observe.JobMetrics;
import io.heopack.translate.Results;
import java.time.Duration;

/** How a job ends. */
public sealed interface Outcome {
    void countIn(JobMetrics metrics);

    /**
     * A final result.
     *
     * @param summary the result without its patterns
     * @param encoded the whole result, framed for the results topic
     * @param budget the solver time that the job was allowed; zero if it never ran
     */
    record Answer(PackingResult summary, Encoded encoded, Duration budget) implements Outcome {
        /**
         * The small result that stands in for one that Kafka cannot take. {@code why} ends the sentence on its size.
         */
        public static Answer tooLarge(String requestId, long bytes, String why, ReplyFormat format) {
            String message = "The result is at least " + bytes + " bytes, " + why;
            PackingResult result = Results.withError(requestId, Status.FAILED, "RESULT_TOO_LARGE", message);
            return new Answer(result, Encoded.of(format.encode(format.results(), result)), Duration.ZERO);
        }

        @Override
        public void countIn(JobMetrics metrics) {
            metrics.answered(summary, budget);
        }
    }

    /** The record cannot be decoded. */
    record DeadLetter(UndecodableException.Cause cause, String message) implements Outcome {
        @Override
        public void countIn(JobMetrics metrics) {
            metrics.deadLetter(cause);
        }
    }
}
