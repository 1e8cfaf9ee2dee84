package io.heopack.schemas.moves;

import io.heopack.avro.BinType;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One bin while pieces come and go: what it holds, and what it has yet to gain and to lose. */
final class BinInTransit {
    final int type;
    final Map<Integer, Long> gains = new LinkedHashMap<>();
    final Map<Integer, Long> losses = new LinkedHashMap<>();

    /** The rows of its gains, in the order in which they are next looked at. Some may have arrived already. */
    final Queue<Integer> turns = new ArrayDeque<>(1);

    /** Its position in the result's patterns, if it is not emptied. */
    int pattern = Move.NOWHERE;

    private final Contents.Rules rules;

    /** Null unless it both gains and loses. A bin that only gains has room all along, since the result keeps the rules. */
    private @Nullable Load load;

    private record Load(Contents now, Contents withGains) {}

    /** It starts with what the type holds, all of which it is to lose until {@link #endWith} says otherwise. */
    BinInTransit(Contents.Rules rules, int type) {
        this.rules = rules;
        this.type = type;
        binType().getHolds().forEach(held -> Contents.add(losses, held.getIndex(), held.getQuantity()));
    }

    void endWith(int position, Pattern contents) {
        pattern = position;
        for (PackedItem item : contents.getItems()) {
            long kept = Math.min(item.getQuantity(), losses.getOrDefault(item.getIndex(), 0L));
            Contents.add(losses, item.getIndex(), -kept);
            Contents.add(gains, item.getIndex(), item.getQuantity() - kept);
        }
        turns.addAll(gains.keySet());
        if (!gains.isEmpty() && !losses.isEmpty()) {
            load = new Load(Contents.heldIn(rules, type), Contents.heldIn(rules, type));
            gains.forEach(load.withGains()::change);
        }
    }

    String zone() {
        return binType().getZone();
    }

    void gain(int row, long quantity) {
        Contents.add(gains, row, -quantity);
        if (load != null) {
            load.now().change(row, quantity);
        }
    }

    void lose(int row, long quantity) {
        Contents.add(losses, row, -quantity);
        if (load != null) {
            load.now().change(row, -quantity);
            load.withGains().change(row, -quantity);
        }
    }

    /** How many of the pieces of the row that it is to gain may join it now. */
    long fitting(int row) {
        return Math.min(
                gains.getOrDefault(row, 0L),
                load == null ? Long.MAX_VALUE : load.now().roomFor(row));
    }

    /** Whether it has room for all its gains at once, so that none of them can keep another out. */
    boolean takesAllGains() {
        return load == null || losses.isEmpty() || load.withGains().keepsAllRules();
    }

    private BinType binType() {
        return rules.request().getBinTypes().get(type);
    }
}
