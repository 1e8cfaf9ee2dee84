package io.heopack.loadtest.rig;

import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out a result's steps on the bins of its request, wave by wave, and checks each with arithmetic of its own. It throws {@link IllegalStateException} at a fault. */
public final class Replay {
    private final PackingRequest request;
    private final PackingResult result;
    private final Map<Place, Map<Integer, Long>> bins = new LinkedHashMap<>();

    /** A bin that exists has no pattern here, and any other is one of a pattern's bins. */
    public record Place(int type, int pattern, long bin) {}

    private Replay(PackingRequest request, PackingResult result) {
        this.request = request;
        this.result = result;
        for (int type = 0; type < request.getBinTypes().size(); type++) {
            for (Held held : request.getBinTypes().get(type).getHolds()) {
                change(new Place(type, -1, 0), held.getIndex(), held.getQuantity());
            }
        }
    }

    /** What each bin holds after the steps, which must be what the patterns say. */
    public static Map<Place, Map<Integer, Long>> of(PackingRequest request, PackingResult result) {
        Replay replay = new Replay(request, result);
        List<Integer> waves = result.getSteps().stream().map(Step::getWave).toList();
        require(waves.equals(waves.stream().sorted().toList()), "the waves are not in order");
        result.getSteps().stream()
                .collect(Collectors.groupingBy(Step::getWave, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(replay::run);
        replay.bins.values().removeIf(Map::isEmpty);
        Map<Place, Map<Integer, Long>> planned = replay.planned();
        require(
                planned.equals(replay.bins)
                        || (result.getSteps().isEmpty()
                                && replay.bins.isEmpty()
                                && request.getBinTypes().stream()
                                        .allMatch(type -> type.getHolds().isEmpty())),
                "the steps do not lead to the patterns");
        return planned;
    }

    /** At worst, all of a wave's pieces arrive before any has left. */
    private void run(List<Step> wave) {
        require(
                !request.getStartBeforeStop() || wave.get(0).getWave() == 0,
                "a step must wait, though pieces start before others stop");
        for (Step step : wave) {
            require(
                    (step.getFrom() == null) == (step.getAction() == Action.START)
                            && (step.getPattern() == null) == (step.getAction() == Action.STOP),
                    "a step has the wrong ends");
            for (long bin = 0; step.getPattern() != null && bin < step.getBins(); bin++) {
                Place target = placeOf(step.getPattern(), step.getBin() + bin);
                change(target, step.getIndex(), step.getQuantity());
                require(takes(target, step.getIndex()), "a step breaks a rule of binTypes[" + target.type() + "]");
            }
        }
        wave.stream()
                .filter(step -> step.getFrom() != null)
                .forEach(step -> change(
                        new Place(step.getFrom(), -1, 0), step.getIndex(), -step.getQuantity() * step.getBins()));
    }

    private boolean takes(Place place, int row) {
        BinType type = request.getBinTypes().get(place.type());
        Item item = request.getItems().get(row);
        Map<Integer, Long> pieces = bins.getOrDefault(place, Map.of());
        Set<String> families = pieces.keySet().stream()
                .map(other -> request.getItems().get(other).getFamily())
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
        long setups = request.getFamilies().stream()
                .filter(family -> families.contains(family.getName()))
                .mapToLong(Family::getSetupSize)
                .sum();
        return sum(pieces, other -> other.getSize() + request.getKerf()) - request.getKerf() + setups + type.getTrim()
                        <= type.getCapacity()
                && item.getUses().keySet().stream()
                        .allMatch(name -> sum(pieces, other -> other.getUses().getOrDefault(name, 0L))
                                <= type.getLimits().getOrDefault(name, 0L))
                && isWithin(sum(pieces, other -> 1), request.getMaxItemsPerBin())
                && isWithin(pieces.getOrDefault(row, 0L), item.getMaxPerBin())
                && isWithin(families.size(), request.getMaxFamiliesPerBin())
                && sum(pieces, other -> other.getGroup().equals(item.getGroup()) ? 0 : 1) == 0
                && (item.getAllowed().isEmpty()
                        || item.getAllowed().stream()
                                .anyMatch(word -> word.equals(type.getId())
                                        || type.getTags().contains(word)))
                && request.getConflicts().stream()
                        .noneMatch(list -> list.contains(row)
                                && list.stream().anyMatch(other -> other != row && pieces.containsKey(other)));
    }

    private Map<Place, Map<Integer, Long>> planned() {
        Map<Place, Map<Integer, Long>> planned = new LinkedHashMap<>();
        for (int at = 0; at < result.getPatterns().size(); at++) {
            Pattern pattern = result.getPatterns().get(at);
            for (long bin = 0; bin < pattern.getCount(); bin++) {
                planned.put(
                        placeOf(at, bin),
                        pattern.getItems().stream()
                                .collect(Collectors.toMap(
                                        PackedItem::getIndex, PackedItem::getQuantity, Long::sum, TreeMap::new)));
            }
        }
        return planned;
    }

    private Place placeOf(int pattern, long bin) {
        int type = result.getPatterns().get(pattern).getBinType();
        return request.getBinTypes().get(type).getHolds().isEmpty()
                ? new Place(type, pattern, bin)
                : new Place(type, -1, bin);
    }

    private void change(Place place, int row, long pieces) {
        Map<Integer, Long> bin = bins.computeIfAbsent(place, unused -> new TreeMap<>());
        require(bin.merge(row, pieces, Long::sum) >= 0, "a step takes pieces that are not there");
        bin.remove(row, 0L);
    }

    private long sum(Map<Integer, Long> pieces, ToLongFunction<Item> ofPiece) {
        return pieces.entrySet().stream()
                .mapToLong(each -> ofPiece.applyAsLong(request.getItems().get(each.getKey())) * each.getValue())
                .sum();
    }

    private static boolean isWithin(long count, @Nullable Integer limit) {
        return limit == null || count <= limit;
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException("Invalid steps: " + fault + ".");
        }
    }
}
