package io.heopack.translate;

import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Pattern;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.SolveOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A request that has passed validation, in the engine's terms. Immutable. */
public final class Order {
    private final String requestId;
    private final Problem problem;
    private final RowIds ids;
    private final @Nullable Details details;
    private final Duration budget;
    private final long seed;
    private final @Nullable Instant deadline;

    private final SolveOptions.Builder options;

    /** Validates, or throws {@link InvalidProblemException}. */
    public Order(PackingRequest request, RequestRules rules) {
        this(request, rules, ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE));
    }

    /** {@code drawnSeed} is used if the request has none. */
    public Order(PackingRequest request, RequestRules rules, long drawnSeed) {
        requestId = request.getRequestId();
        if (requestId.isEmpty()) {
            throw new InvalidProblemException(Code.INVALID_FIELD, "requestId", "empty", "give the request an id");
        }
        budget = budgetOf(request, rules);
        seed = request.getSeed() != null ? request.getSeed() : drawnSeed;
        Instant asked = request.getDeadline();
        deadline = asked == null ? null : max(asked, Instant.EPOCH).minus(rules.deadlineMargin());
        options = optionsOf(request);
        try {
            problem = Problems.builderFor(request).build(rules.limits());
        } catch (InvalidProblemException fault) {
            throw fault.code() == Code.OVERSIZE_ITEM
                    ? fault.namingItem(row -> request.getItems().get(row).getId())
                    : fault;
        }
        ids = new RowIds(request.getItems());
        details = Details.areAskedFor(request) ? new Details(request, problem) : null;
        checkWarmStartLabels(request.getInitialSolution());
    }

    public String requestId() {
        return requestId;
    }

    public Problem problem() {
        return problem;
    }

    public Duration budget() {
        return budget;
    }

    public long seed() {
        return seed;
    }

    /** When the search must end for the result to be out by the request's deadline. */
    public @Nullable Instant deadline() {
        return deadline;
    }

    /** For a search by up to that many threads. */
    public SolveOptions options(int threads) {
        synchronized (options) {
            return options.threads(threads).build();
        }
    }

    String idOf(int row) {
        return ids.of(row);
    }

    /** Null unless the request asks for them. */
    @Nullable
    Details details() {
        return details;
    }

    RowIds ids() {
        return ids;
    }

    long loadOf(PackedBins bins) {
        long load = 0;
        for (Pieces pieces : bins.items()) {
            load += problem.size(pieces.row()) * pieces.quantity();
        }
        return load;
    }

    private static Duration budgetOf(PackingRequest request, RequestRules rules) {
        Long millis = request.getTimeBudgetMs();
        if (millis == null) {
            return rules.defaultBudget();
        }
        long most = rules.maxBudget().toMillis();
        if (millis < 0 || millis > most) {
            Code code = millis < 0 ? Code.INVALID_FIELD : Code.LIMIT_EXCEEDED;
            throw new InvalidProblemException(code, "timeBudgetMs", millis, "give from 0 to " + most);
        }
        return Duration.ofMillis(millis);
    }

    private SolveOptions.Builder optionsOf(PackingRequest request) {
        SolveOptions.Builder builder = SolveOptions.builder()
                .timeBudget(budget)
                .seed(seed)
                .targetGap(request.getTargetGap())
                .algorithm(io.heopack.engine.Algorithm.valueOf(
                        request.getAlgorithm().name()));
        Optional.ofNullable(deadline).ifPresent(builder::deadline);
        Optional.ofNullable(request.getUnimprovedMs()).map(Duration::ofMillis).ifPresent(builder::unimproved);
        Optional.ofNullable(request.getMaxIterations()).ifPresent(builder::maxIterations);
        Optional.ofNullable(request.getTau()).ifPresent(builder::tau);
        return builder;
    }

    /** A load or an id that does not match means that the rows have changed under the warm start. */
    private void checkWarmStartLabels(List<Pattern> patterns) {
        for (int at = 0; at < patterns.size(); at++) {
            List<PackedItem> items = patterns.get(at).getItems();
            for (int i = 0; i < items.size(); i++) {
                String id = items.get(i).getId();
                if (!id.isEmpty() && !id.equals(idOf(items.get(i).getIndex()))) {
                    throw staleWarmStart(
                            at,
                            "items[" + i + "].id",
                            "not the id of items[" + items.get(i).getIndex() + "]");
                }
            }
            long stated = patterns.get(at).getLoad();
            long load = loadOf(problem.initialSolution().get(at));
            if (stated != 0 && stated != load) {
                throw staleWarmStart(at, "load", stated + ", but its items add up to " + load);
            }
            if (details != null) {
                checkDetails(at, patterns.get(at), details);
            }
        }
    }

    private void checkDetails(int at, Pattern pattern, Details known) {
        if (!pattern.getBinTypeId().isEmpty() && !pattern.getBinTypeId().equals(known.idOf(pattern.getBinType()))) {
            throw staleWarmStart(at, "binTypeId", "not the id of binTypes[" + pattern.getBinType() + "]");
        }
        Map<String, Long> uses = known.usesOf(problem.initialSolution().get(at));
        if (!pattern.getUses().entrySet().stream()
                .allMatch(use -> use.getValue().equals(uses.getOrDefault(use.getKey(), 0L)))) {
            throw staleWarmStart(at, "uses", "not what its items add up to");
        }
    }

    private static InvalidProblemException staleWarmStart(int pattern, String field, String value) {
        return new InvalidProblemException(
                Code.INVALID_WARM_START,
                "initialSolution[" + pattern + "]." + field,
                value,
                "keep the rows as they were and add new ones at the end, or correct the pattern");
    }

    private static Instant max(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }
}
