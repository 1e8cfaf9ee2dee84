package io.heopack.loadtest.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Costs;
import io.heopack.avro.Family;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.engine.Solver;
import io.heopack.schemas.moves.Move;
import io.heopack.schemas.moves.Moves;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Solves seeded jobs with crowded bins and all rules of a bin, and replays their steps. */
class ReplayTest {
    @Test
    void noStepBreaksARuleWhateverElseItsWaveDoes() {
        Map<String, Integer> seen = new TreeMap<>();
        for (int seed = 0; seed < (Boolean.getBoolean("test.slow") ? 1_500 : 200); seed++) {
            PackingRequest request = crowded(new SplittableRandom(seed));
            PackingResult result = solve(request);
            if (result.getError() == null) {
                Replay.of(request, result);
                Costs costs = result.getCosts();
                assertThat(costs.getBins() + costs.getMoves() + costs.getSetups() + costs.getPenalties())
                        .isEqualTo(result.getCost());
                assertThat(Moves.of(request, result).total(Move::quantity)).isEqualTo(costs.getMoves());
                result.getSteps()
                        .forEach(step ->
                                seen.merge(step.getAction() + " " + Math.min(1, step.getWave()), 1, Integer::sum));
            }
            seen.merge(result.getStatus().name(), 1, Integer::sum);
        }
        assertThat(seen)
                .containsKeys("MOVE 0", "MOVE 1", "STOP 0", "START 0", "START 1", "OPTIMAL", "PARTIAL", "INFEASIBLE");
    }

    @Test
    void aStepThatComesTooEarlyOrNotAtAllIsFound() {
        PackingRequest request = IntStream.range(0, 200)
                .mapToObj(seed -> crowded(new SplittableRandom(seed)))
                .filter(each -> solve(each).getSteps().stream()
                        .anyMatch(step -> step.getAction() == Action.MOVE && step.getWave() > 0))
                .findFirst()
                .orElseThrow();
        PackingResult hasty = solve(request);
        PackingResult lacking = solve(request);

        hasty.getSteps().forEach(step -> step.setWave(0));
        lacking.setSteps(lacking.getSteps().subList(0, lacking.getSteps().size() - 1));

        assertThatThrownBy(() -> Replay.of(request, hasty)).hasMessageContaining("breaks a rule");
        assertThatThrownBy(() -> Replay.of(request, lacking)).hasMessageContaining("do not lead to the patterns");
    }

    private static PackingResult solve(PackingRequest request) {
        Order order = new Order(request, RequestRules.DEFAULT);
        return Results.of(order, Solver.solve(order.problem(), order.options(1)));
    }

    private static PackingRequest crowded(SplittableRandom random) {
        List<BinType> types = IntStream.range(0, 5)
                .mapToObj(type -> BinType.newBuilder()
                        .setCapacity(14)
                        .setCost(type == 4 ? 500L : 50L)
                        .setStock(type == 4 ? random.nextLong(3) : 1)
                        .setLimits(Map.of("memory", 12L))
                        .setZone("zone" + type % 2)
                        .setTags(List.of("tag" + type % 3))
                        .setHolds(new ArrayList<>())
                        .build())
                .toList();
        List<Item> items = new ArrayList<>();
        for (int row = 0; row < 7; row++) {
            Item item = Item.newBuilder()
                    .setSize(random.nextLong(1, 7))
                    .setQuantity(random.nextLong(1, 4))
                    .setUses(Map.of("memory", random.nextLong(6)))
                    .setMoveCost(1)
                    .setFamily(row == 0 ? "red" : "")
                    .build();
            item.setAllowed(random.nextInt(5) == 0 ? List.of("tag0", "tag" + random.nextInt(3)) : List.of());
            item.setPenalty(random.nextInt(6) == 0 ? (Long) 40L : null);
            item.setMaxSkew(random.nextInt(5) == 0 ? (Integer) 1 : null);
            item.setMaxPerBin(random.nextInt(5) == 0 ? (Integer) 1 : null);
            for (int piece = 0; piece < item.getQuantity() && (row == 0 || random.nextInt(8) > 0); piece++) {
                types.get(random.nextInt(4)).getHolds().add(new Held(row, 1L, random.nextInt(25) == 0));
            }
            items.add(item);
        }
        return PackingRequest.newBuilder()
                .setRequestId("crowded")
                .setBinTypes(types)
                .setItems(items)
                .setConflicts(List.of(List.of(1, 2)))
                .setFamilies(List.of(new Family("red", 1L, 3L, false)))
                .setKerf(random.nextLong(2))
                .setDetails(true)
                .setBestEffort(random.nextBoolean())
                .setStartBeforeStop(random.nextInt(4) == 0)
                .setSeed(1L)
                .setMaxIterations(2_000L)
                .setTimeBudgetMs(60_000L)
                .build();
    }
}
