package io.heopack.schemas.moves;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The pieces in one bin, with the sums that the rules ask about. */
final class Contents {
    private final Rules rules;
    private final BinType binType;
    private final Map<Integer, Long> pieces = new HashMap<>();
    private final Map<String, Long> uses = new HashMap<>();
    private final Map<String, Long> piecesOfFamily = new HashMap<>();
    private final Map<String, Long> piecesOfGroup = new HashMap<>();
    private final Clashes clashes;
    private long size;
    private long count;

    /** What all bins of a request look up. */
    record Rules(PackingRequest request, Map<String, Long> setupSizes, Map<Integer, Set<Integer>> listsOfRow) {
        static Rules of(PackingRequest request) {
            Map<Integer, Set<Integer>> listsOfRow = new HashMap<>();
            for (int list = 0; list < request.getConflicts().size(); list++) {
                for (int row : request.getConflicts().get(list)) {
                    listsOfRow.computeIfAbsent(row, unused -> new HashSet<>()).add(list);
                }
            }
            return new Rules(
                    request,
                    request.getFamilies().stream()
                            .collect(Collectors.toMap(Family::getName, Family::getSetupSize, (first, second) -> first)),
                    listsOfRow);
        }
    }

    private Contents(Rules rules, int type) {
        this.rules = rules;
        clashes = new Clashes(rules.listsOfRow());
        binType = rules.request().getBinTypes().get(type);
    }

    /** The bin as it stands. */
    static Contents heldIn(Rules rules, int type) {
        Contents contents = new Contents(rules, type);
        contents.binType.getHolds().forEach(held -> contents.change(held.getIndex(), held.getQuantity()));
        return contents;
    }

    /** How many pieces of the row may join. */
    long roomFor(int row) {
        Item item = rules.request().getItems().get(row);
        if (isKeptOut(row, item) || isOverALimit()) {
            return 0;
        }
        long room = room() - (piecesOfFamily.containsKey(item.getFamily()) ? 0 : setupSizeOf(item));
        long most = Math.min(
                timesWithin(item.getSize() + rules.request().getKerf(), room),
                orUnlimited(rules.request().getMaxItemsPerBin()) - count);
        for (Map.Entry<String, Long> use : item.getUses().entrySet()) {
            most = Math.min(most, timesWithin(use.getValue(), roomIn(use.getKey())));
        }
        return Math.max(0, most);
    }

    boolean keepsAllRules() {
        return room() >= 0
                && !isOverALimit()
                && count <= orUnlimited(rules.request().getMaxItemsPerBin())
                && piecesOfGroup.size() <= 1
                && piecesOfFamily.size() <= orUnlimited(rules.request().getMaxFamiliesPerBin())
                && clashes.areNone();
    }

    /** A negative quantity leaves. */
    void change(int row, long quantity) {
        Item item = rules.request().getItems().get(row);
        size -= piecesOfFamily.containsKey(item.getFamily()) ? setupSizeOf(item) : 0;
        add(piecesOfFamily, item.getFamily(), item.getFamily().isEmpty() ? 0 : quantity);
        size += (piecesOfFamily.containsKey(item.getFamily()) ? setupSizeOf(item) : 0)
                + quantity * (item.getSize() + rules.request().getKerf());
        count += quantity;
        add(piecesOfGroup, item.getGroup(), quantity);
        item.getUses().forEach((resource, use) -> add(uses, resource, use * quantity));
        int rowsBefore = pieces.size();
        add(pieces, row, quantity);
        if (pieces.size() > rowsBefore) {
            clashes.join(row);
        } else if (pieces.size() < rowsBefore) {
            clashes.leave(row);
        }
    }

    /** A key whose sum is 0 is absent. */
    static <K> void add(Map<K, Long> sums, K key, long change) {
        if (change != 0 && sums.merge(key, change, Long::sum) == 0) {
            sums.remove(key);
        }
    }

    private long room() {
        return binType.getCapacity() - binType.getTrim() + rules.request().getKerf() - size;
    }

    private long roomIn(String resource) {
        return binType.getLimits().getOrDefault(resource, 0L) - uses.getOrDefault(resource, 0L);
    }

    private boolean isOverALimit() {
        return !uses.isEmpty() && uses.keySet().stream().anyMatch(resource -> roomIn(resource) < 0);
    }

    private boolean isKeptOut(int row, Item item) {
        boolean addsAFamily = !item.getFamily().isEmpty() && !piecesOfFamily.containsKey(item.getFamily());
        return piecesOfGroup.getOrDefault(item.getGroup(), 0L) < count
                || piecesOfFamily.size() + (addsAFamily ? 1 : 0)
                        > orUnlimited(rules.request().getMaxFamiliesPerBin())
                || clashes.with(row, pieces.containsKey(row)) > 0;
    }

    private long setupSizeOf(Item item) {
        return rules.setupSizes().getOrDefault(item.getFamily(), 0L);
    }

    private static long timesWithin(long each, long room) {
        return room < 0 ? 0 : each == 0 ? Long.MAX_VALUE : room / each;
    }

    private static long orUnlimited(@Nullable Integer limit) {
        return limit == null ? Long.MAX_VALUE : limit;
    }
}
