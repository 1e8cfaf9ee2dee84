package io.heopack.server.http;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.client.ClientException;
import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.files.input.job.JobHeaders;
import io.heopack.files.report.html.LiveView;
import io.heopack.files.report.plan.Solved;
import io.heopack.schemas.HeaderNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A job that is not waiting, as far as Kafka has it and it is small enough to decode. */
final class StoredJob {
    final Solved solved;

    /** Whether both the request and the patterns are there. */
    final boolean isWhole;

    /** {@code mostBytes} bounds the request's record, and the result's. */
    StoredJob(JobBoard board, JobState job, int mostBytes) {
        Optional<PackingResult> result = job.bytes() <= mostBytes ? Optional.of(board.result(job)) : Optional.empty();
        // A request that was not accepted may not be one at all, and one that failed may be what exhausts a heap.
        boolean isReadable =
                job.stage() != JobState.Stage.NOT_ACCEPTED && job.summary().getStatus() != Status.FAILED;
        Optional<PackingRequest> request =
                result.filter(whole -> isReadable).flatMap(whole -> requestOf(board, job, mostBytes));
        PackingResult shown = result.orElse(job.summary());
        // Events run ahead of the packing that is shown.
        List<ImprovementEvent> events = board.history(job).stream()
                .filter(event -> job.isOver() || event.getElapsedMs() <= shown.getSolveMs())
                .toList();
        String display =
                job.units().isEmpty() || request.isEmpty() ? "" : board.requestHeader(job, HeaderNames.DISPLAY);
        solved = new Solved(JobHeaders.jobOf(request.orElseGet(() -> blank(job)), job.units(), display), shown, events);
        isWhole = request.isPresent();
    }

    static boolean hasPlan(JobState job) {
        return job.stage() != JobState.Stage.WAITING
                && Set.of(Status.RUNNING, Status.FEASIBLE, Status.OPTIMAL, Status.PARTIAL)
                        .contains(job.summary().getStatus());
    }

    String drawing() {
        return LiveView.of(solved, isWhole);
    }

    /** A request may have been rejected because it cannot be decoded, and then its error is all there is to show. */
    private static Optional<PackingRequest> requestOf(JobBoard board, JobState job, int mostBytes) {
        try {
            return board.request(job, mostBytes);
        } catch (ClientException e) {
            if (hasPlan(job)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static PackingRequest blank(JobState job) {
        return PackingRequest.newBuilder()
                .setRequestId(job.requestId())
                .setBinTypes(List.of())
                .setItems(List.of())
                .build();
    }
}
