package io.heopack.translate;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.JobError;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.engine.Improvement;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Pieces;
import io.heopack.engine.PlanTooLargeException;
import io.heopack.engine.Solution;
import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the messages that are published for a job. */
public final class Results {
    /** In Avro, its index, its quantity and the length of its id take at least a byte each. */
    private static final int LEAST_BYTES_OF_AN_ENTRY = 3;

    private Results() {}

    /** The final result. The caller sets {@code queuedMs}. */
    public static PackingResult of(Order order, Solution solution) {
        PackingResult result =
                blank(order.requestId(), Status.valueOf(solution.status().name()));
        result.setStopReason(StopReason.valueOf(solution.stopReason().name()));
        fill(result, order, solution.packing(), solution.lowerBound());
        result.setIterations(solution.iterations());
        result.setSolveMs(millis(solution.elapsed()));
        if (solution.packing() == null) {
            result.setError(
                    solution.shortage().isEmpty()
                            ? new JobError("CANCELLED", "The job was cancelled before its first packing was built.")
                            : new JobError(
                                    "INSUFFICIENT_STOCK",
                                    solution.shortageNamingItem(
                                            row -> row < order.problem().rowCount() ? order.idOf(row) : "")));
        }
        Details details = order.details();
        if (details != null) {
            details.addStepsAndCauses(result, solution, order.ids());
        }
        return result;
    }

    /** Completes a result of version 2 that was published while its job ran. */
    public static void addStepsAndCauses(Order order, PackingResult result) {
        Solution solution = new Solution(
                Solution.Status.FEASIBLE,
                io.heopack.engine.StopReason.CANCELLED,
                packingOf(result),
                result.getLowerBound(),
                result.getIterations(),
                Duration.ZERO,
                "",
                "");
        Objects.requireNonNull(order.details()).addStepsAndCauses(result, solution, order.ids());
    }

    /** The best packing so far. Builds and checks it, in time linear in the rows. */
    public static PackingResult running(Order order, Improvement improvement) {
        PackingResult result = blank(order.requestId(), Status.RUNNING);
        fill(result, order, improvement.packing().get(), improvement.lowerBound());
        result.setIterations(improvement.iterations());
        result.setSolveMs(millis(improvement.elapsed()));
        return result;
    }

    /**
     * The least that the packing's entries take in a message, found without building it. A row and its id are repeated for each pattern
     * that holds it, so this is the one part of a result that can be far larger than the request.
     */
    public static long entryBytes(Order order, @Nullable Packing packing) {
        if (packing == null) {
            return 0;
        }
        Details details = order.details();
        long bytes = entryBytes(order, packing.unpacked());
        for (PackedBins bins : packing.patterns()) {
            bytes += entryBytes(order, bins.items()) + (details == null ? 0 : details.bytesOf(bins));
        }
        return bytes;
    }

    /** A copy without its lists: the patterns, the unpacked rows, the steps and the causes. */
    public static PackingResult summary(PackingResult result) {
        PackingResult copy = new PackingResult();
        for (int field = 0; field < result.getSchema().getFields().size(); field++) {
            Object value = result.get(field);
            copy.put(field, value instanceof List ? List.of() : value);
        }
        return copy;
    }

    /** The packing of a result, in the engine's terms again. */
    public static Packing packingOf(PackingResult result) {
        return new Packing(
                result.getBinCount(),
                result.getCost(),
                result.getPatterns().stream().map(Problems::binsOf).toList(),
                result.getUnpacked().stream()
                        .map(item -> new Pieces(item.getIndex(), item.getQuantity()))
                        .toList());
    }

    public static PackingResult rejected(String requestId, InvalidProblemException cause) {
        return withError(requestId, Status.REJECTED, cause.code().name(), String.valueOf(cause.getMessage()));
    }

    public static PackingResult tooLarge(String requestId, PlanTooLargeException cause) {
        return withError(requestId, Status.FAILED, "RESULT_TOO_LARGE", String.valueOf(cause.getMessage()));
    }

    public static PackingResult withError(String requestId, Status status, String code, String message) {
        PackingResult result = blank(requestId, status);
        result.setError(new JobError(code, message));
        return result;
    }

    /** An event without its attempt and sequence, which are set as it is published. */
    public static ImprovementEvent event(String requestId, Improvement improvement) {
        return new ImprovementEvent(
                requestId,
                "",
                0L,
                ImprovementKind.valueOf(improvement.kind().name()),
                improvement.binCount(),
                improvement.cost(),
                improvement.lowerBound(),
                improvement.gap(),
                millis(improvement.elapsed()),
                improvement.source());
    }

    /** The last event of a job, likewise. */
    public static ImprovementEvent finished(PackingResult result, String source) {
        return new ImprovementEvent(
                result.getRequestId(),
                "",
                0L,
                ImprovementKind.FINISHED,
                result.getBinCount(),
                result.getCost(),
                result.getLowerBound(),
                result.getGap(),
                result.getSolveMs(),
                source);
    }

    private static long entryBytes(Order order, List<Pieces> entries) {
        long bytes = 0;
        for (Pieces pieces : entries) {
            bytes += LEAST_BYTES_OF_AN_ENTRY + order.ids().bytesOf(pieces.row());
        }
        return bytes;
    }

    private static PackingResult blank(String requestId, Status status) {
        PackingResult result = new PackingResult();
        result.setRequestId(requestId);
        result.setStatus(status);
        result.setPatterns(List.of());
        result.setUnpacked(List.of());
        return result;
    }

    private static void fill(PackingResult result, Order order, @Nullable Packing packing, long lowerBound) {
        result.setSeed(order.seed());
        result.setLowerBound(lowerBound);
        Optional.ofNullable(order.details()).ifPresent(details -> details.addCosts(result, packing));
        if (packing != null) {
            result.setBinCount(packing.binCount());
            result.setCost(packing.cost());
            result.setGap(Solution.gap(packing.cost(), lowerBound));
            result.setPatterns(view(packing.patterns(), bins -> patternOf(order, bins)));
            result.setUnpacked(view(packing.unpacked(), pieces -> itemOf(order, pieces)));
        }
    }

    private static Pattern patternOf(Order order, PackedBins bins) {
        Details details = order.details();
        return new Pattern(
                bins.binType(),
                bins.count(),
                order.loadOf(bins),
                view(bins.items(), pieces -> itemOf(order, pieces)),
                details == null ? "" : details.idOf(bins.binType()),
                details == null ? Map.of() : details.usesOf(bins));
    }

    private static PackedItem itemOf(Order order, Pieces pieces) {
        return new PackedItem(pieces.row(), order.idOf(pieces.row()), pieces.quantity());
    }

    /** Makes each element as it is written, so that a large result never exists as objects all at once. */
    private static <A, B> List<B> view(List<A> source, Function<A, B> mapping) {
        return new AbstractList<>() {
            @Override
            public B get(int index) {
                return mapping.apply(source.get(index));
            }

            @Override
            public int size() {
                return source.size();
            }
        };
    }

    private static double millis(Duration duration) {
        return Math.round(duration.toNanos() / 1e3) / 1e3;
    }
}
