package io.heopack.translate;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Rule;
import io.heopack.engine.Cause;
import io.heopack.engine.Costs;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.schemas.moves.Steps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds what version 2 of a result has beyond version 1. A request of version 4 asks for that. Immutable. */
public final class Details {

    /** In Avro, a step's or a cause's numbers take at least this many bytes. */
    private static final int LEAST_BYTES_OF_AN_ENTRY = 7;

    private final Problem problem;
    private final List<String> typeIds;

    /** It is kept only if there are steps to work out. */
    private final @Nullable PackingRequest request;

    Details(PackingRequest request, Problem problem) {
        this.problem = problem;
        typeIds = request.getBinTypes().stream()
                .map(io.heopack.avro.BinType::getId)
                .toList();
        this.request = problem.hasHeldPieces() ? request : null;
    }

    /** Whether it sets a field of version 4. Every request passes here, and to compare it with each schema takes several times as long. */
    public static boolean areAskedFor(PackingRequest request) {
        return request.getDetails()
                || request.getBestEffort()
                || request.getStartBeforeStop()
                || !request.getBalanced().isEmpty()
                || request.getEvenEnough() != 0
                || request.getItems().stream().anyMatch(item -> item.getMaxMoves() != null || item.getMaxSkew() != null)
                || request.getInitialSolution().stream()
                        .anyMatch(pattern -> !pattern.getBinTypeId().isEmpty()
                                || !pattern.getUses().isEmpty());
    }

    /** Makes a result that has no packing one of version 2, and returns it. */
    public static PackingResult inVersionTwo(PackingResult result) {
        result.setCosts(
                Objects.requireNonNullElseGet(result.getCosts(), () -> new io.heopack.avro.Costs(0L, 0L, 0L, 0L, 0L)));
        return result;
    }

    /** The least that the result's steps and causes take in a message. */
    public static long bytesOf(PackingResult result) {
        return result.getSteps().stream()
                        .mapToLong(
                                step -> LEAST_BYTES_OF_AN_ENTRY + step.getId().length())
                        .sum()
                + result.getCauses().stream()
                        .mapToLong(cause -> LEAST_BYTES_OF_AN_ENTRY
                                + cause.getId().length()
                                + cause.getMessage().length())
                        .sum();
    }

    /** The same for the type's id and the resources' names in one pattern. */
    long bytesOf(PackedBins bins) {
        return typeIds.get(bins.binType()).length()
                + problem.resources().stream().mapToLong(String::length).sum();
    }

    String idOf(int type) {
        return typeIds.get(type);
    }

    Map<String, Long> usesOf(PackedBins bins) {
        Map<String, Long> uses = new LinkedHashMap<>();
        problem.resources().forEach(resource -> uses.put(resource, bins.useOf(problem, resource)));
        return uses;
    }

    void addCosts(PackingResult result, @Nullable Packing packing) {
        Costs costs = packing == null ? new Costs(0, 0, 0, 0, 0) : Costs.of(problem, packing);
        result.setCosts(new io.heopack.avro.Costs(
                costs.bins(), costs.moves(), costs.setups(), costs.penalties(), costs.before()));
    }

    /** For a final result, which has its patterns. */
    void addStepsAndCauses(PackingResult result, Solution solution, RowIds ids) {
        result.setSteps(request == null ? List.of() : Steps.of(request, result));
        result.setCauses(Solver.causes(problem, solution).stream()
                .map(cause -> new io.heopack.avro.Cause(
                        Rule.valueOf(cause.rule().name()),
                        orNull(cause.row()),
                        cause.row() == Cause.NONE ? "" : ids.of(cause.row()),
                        orNull(cause.binType()),
                        cause.quantity(),
                        cause.message()))
                .toList());
    }

    private static @Nullable Integer orNull(int position) {
        return position == Cause.NONE ? null : position;
    }
}
