package io.heopack.engine.check;

import io.heopack.engine.Held;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** What a packing changes in the bins that hold pieces, row by row. Immutable. */
public final class Changes {
    private final Map<Integer, Change> byType = new TreeMap<>();

    /** The pieces of each row that one bin holds now, and those that it has in the packing. No quantity is 0. */
    public record Change(int type, Map<Integer, Long> before, Map<Integer, Long> after) {
        public long lost(int row) {
            return Math.max(0, before.getOrDefault(row, 0L) - after.getOrDefault(row, 0L));
        }

        public long gained(int row) {
            return Math.max(0, after.getOrDefault(row, 0L) - before.getOrDefault(row, 0L));
        }

        public long kept(int row) {
            return before.getOrDefault(row, 0L) - lost(row);
        }

        public boolean gainsAny() {
            return after.keySet().stream().anyMatch(row -> gained(row) > 0);
        }

        /** All that it holds now and all that it gains. */
        public Map<Integer, Long> atOnce() {
            Map<Integer, Long> all = new LinkedHashMap<>(before);
            after.forEach((row, pieces) -> all.merge(row, pieces, Math::max));
            return all;
        }
    }

    private Changes() {}

    public static Changes of(Problem problem, List<PackedBins> patterns) {
        Changes changes = new Changes();
        for (int type = 0; type < problem.binTypes().size(); type++) {
            List<Pieces> held = heldIn(problem, type);
            if (!held.isEmpty()) {
                changes.byType.put(type, new Change(type, byRow(held), Map.of()));
            }
        }
        for (PackedBins bins : patterns) {
            if (bins.count() > 0) {
                changes.byType.computeIfPresent(
                        bins.binType(), (type, emptied) -> new Change(type, emptied.before(), byRow(bins.items())));
            }
        }
        return changes;
    }

    /** A row may come several times, but none with no pieces. */
    public static List<Pieces> heldIn(Problem problem, int type) {
        return problem.binTypes().get(type).holds().stream()
                .filter(held -> held.quantity() > 0)
                .map(held -> new Pieces(held.row(), held.quantity()))
                .toList();
    }

    /** How many pieces of each row are pinned in the type. */
    public static Map<Integer, Long> pinnedIn(Problem problem, int type) {
        return byRow(problem.binTypes().get(type).holds().stream()
                .filter(Held::pinned)
                .map(held -> new Pieces(held.row(), held.quantity()))
                .toList());
    }

    public static Map<Integer, Long> byRow(List<Pieces> bin) {
        Map<Integer, Long> pieces = new LinkedHashMap<>();
        bin.stream()
                .filter(some -> some.quantity() > 0)
                .forEach(some -> pieces.merge(some.row(), some.quantity(), Long::sum));
        return pieces;
    }

    /** In the order of the types. */
    public Collection<Change> all() {
        return byType.values();
    }

    /** For a pattern of any type. One that holds nothing gains all its pieces. */
    public Change of(PackedBins bins) {
        Change change = byType.get(bins.binType());
        return change != null ? change : new Change(bins.binType(), Map.of(), byRow(bins.items()));
    }

    /** The rows that have moves, and how many. */
    public Map<Integer, Long> movesByRow() {
        Map<Integer, Long> moves = new HashMap<>();
        all().forEach(change -> change.before().keySet().stream()
                .filter(row -> change.lost(row) > 0)
                .forEach(row -> moves.merge(row, change.lost(row), Long::sum)));
        return moves;
    }

    /** Adds up something of a row over all moves. */
    public long overMoves(IntToLongFunction ofPiece) {
        return movesByRow().entrySet().stream()
                .mapToLong(moves -> moves.getValue() * ofPiece.applyAsLong(moves.getKey()))
                .sum();
    }

    /** The pin or the limit on moves that the packing breaks; null if there is none. */
    public @Nullable String faultOfMoves(Problem problem) {
        for (Change change : all()) {
            for (Map.Entry<Integer, Long> pinned :
                    pinnedIn(problem, change.type()).entrySet()) {
                if (change.kept(pinned.getKey()) < pinned.getValue()) {
                    return "a pinned piece of items[" + pinned.getKey() + "] has left binTypes[" + change.type() + "]";
                }
            }
        }
        long total = 0;
        for (Map.Entry<Integer, Long> moves : movesByRow().entrySet()) {
            if (moves.getValue() > problem.maxMoves(moves.getKey())) {
                return "it has " + moves.getValue() + " moves of items[" + moves.getKey() + "], over its maxMoves";
            }
            total += moves.getValue();
        }
        return total > problem.maxMoves() ? "it has " + total + " moves, over maxMoves" : null;
    }
}
