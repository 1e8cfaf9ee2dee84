package io.heopack.loadtest.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Costs;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Step;
import io.heopack.client.PackingClient;
import io.heopack.loadtest.report.Report;
import io.heopack.loadtest.rig.Replay;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.UndecodableException;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "loop",
        description =
                "An autoscaler's control loop through Kafka. It replays each result's steps, and makes the next request from where they lead.")
@SuppressWarnings("NullAway.Init")
public final class LoopCommand implements Callable<Integer> {
    /** In a round of churn, one row in this many grows or shrinks. */
    private static final int CHANGED_DIVISOR = 8;

    private static final int BUDGET_DIVISOR = 4;

    @Mixin
    RigOptions rigOptions;

    @Mixin
    Report report;

    @Parameters(paramLabel = "FILE", description = "A .jsonl file of requests and their bounds.")
    Path file;

    @Option(names = "--name", paramLabel = "ID", description = "The request to start from, whose bins hold nothing.")
    String name = "web-40-start";

    @Option(names = "--rounds", paramLabel = "N")
    int rounds = 20;

    @Option(names = "--churn", paramLabel = "N", description = "The services change before each of the first N rounds.")
    int churn = 10;

    @Option(names = "--budget", paramLabel = "TIME")
    Duration budget = Duration.ofSeconds(1);

    @Option(names = "--seed", paramLabel = "N")
    long seed = 1;

    /** A step that breaks a rule ends it with an exception. */
    @Override
    public Integer call() throws IOException, UndecodableException {
        PackingRequest request = firstRequest();
        List<BinType> offers = request.getBinTypes();
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Object>> rows = new ArrayList<>();
        try (Rig rig = new Rig(rigOptions, report.folder())) {
            rig.startService().awaitReady();
            try (PackingClient client = rig.connect()) {
                for (int round = 1; round <= rounds; round++) {
                    request.setSeed(seed + round);
                    PackingResult result = client.submit(request, Map.of(HeaderNames.SUPERSEDE, "true"), event -> {})
                            .result()
                            .join();
                    if (result.getError() != null) {
                        throw new IllegalStateException(result.getError().getMessage());
                    }
                    rows.add(figuresOf(round, result));
                    request.setBinTypes(Stream.concat(nodesAfter(request, result).stream(), offers.stream())
                            .toList());
                    if (round < churn) {
                        changeSomeRows(request, random);
                    }
                }
            }
        }
        report.table(
                name + ", " + budget.toMillis() + " ms a round",
                "round|services|status|nodes|before|bins|moves cost|saved %|moved|stopped|waves",
                rows);
        report.write("loop");
        return 0;
    }

    private PackingRequest firstRequest() throws IOException, UndecodableException {
        ObjectMapper json = new ObjectMapper();
        for (String line : Files.readAllLines(file)) {
            JsonNode given = json.readTree(line).path("request");
            if (given.path("requestId").asText().equals(name)) {
                PackingRequest request = Json.read(MessageType.REQUEST, json.writeValueAsBytes(given), Map.of());
                request.setTimeBudgetMs(budget.toMillis());
                request.setStartBeforeStop(true);
                request.setBestEffort(true);
                for (Item item : request.getItems()) {
                    item.setMaxSkew(item.getMaxPerZone() == null ? null : 1);
                    item.setMaxPerZone(null);
                    item.setMaxMoves(Math.max(1, item.getQuantity() / BUDGET_DIVISOR));
                }
                return request;
            }
        }
        throw new UsageException(file + " has no request called " + name + ".");
    }

    /** The saving is what the bins cost less, after the moves have been paid for. */
    private List<Object> figuresOf(int round, PackingResult result) {
        Costs costs = result.getCosts();
        return List.of(
                round,
                round <= churn ? "changed" : "the same",
                result.getStatus(),
                result.getBinCount(),
                costs.getBefore(),
                costs.getBins(),
                costs.getMoves(),
                costs.getBefore() == 0 ? 0.0 : 100.0 * (costs.getBefore() - result.getCost()) / costs.getBefore(),
                piecesOf(result, Action.MOVE),
                piecesOf(result, Action.STOP),
                result.getSteps().stream().map(Step::getWave).distinct().count());
    }

    private static long piecesOf(PackingResult result, Action action) {
        return result.getSteps().stream()
                .filter(step -> step.getAction() == action)
                .mapToLong(step -> step.getQuantity() * step.getBins())
                .sum();
    }

    private static List<BinType> nodesAfter(PackingRequest request, PackingResult result) {
        List<BinType> nodes = new ArrayList<>();
        Replay.of(request, result)
                .forEach((place, pieces) ->
                        nodes.add(BinType.newBuilder(request.getBinTypes().get(place.type()))
                                .setId("node-" + nodes.size())
                                .setStock(1L)
                                .setHolds(new ArrayList<>(pieces.entrySet().stream()
                                        .map(each -> new Held(each.getKey(), each.getValue(), false))
                                        .toList()))
                                .build()));
        return nodes;
    }

    /** A service that shrinks loses pods at random, which can leave its zones uneven. */
    private static void changeSomeRows(PackingRequest request, SplittableRandom random) {
        List<Held> all = request.getBinTypes().stream()
                .flatMap(type -> type.getHolds().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(all, new Random(random.nextLong()));
        long[] leaving = new long[request.getItems().size()];
        for (int row = 0; row < leaving.length; row++) {
            Item item = request.getItems().get(row);
            long change = random.nextInt(CHANGED_DIVISOR) > 0
                    ? 0
                    : random.nextLong(-item.getQuantity() / 2, item.getQuantity() / 2 + 2);
            item.setQuantity(item.getQuantity() + change);
            item.setMaxMoves(Math.max(1, item.getQuantity() / BUDGET_DIVISOR));
            leaving[row] = Math.max(0, -change);
        }
        for (Held held : all) {
            long gone = Math.min(held.getQuantity(), leaving[held.getIndex()]);
            held.setQuantity(held.getQuantity() - gone);
            leaving[held.getIndex()] -= gone;
        }
    }
}
