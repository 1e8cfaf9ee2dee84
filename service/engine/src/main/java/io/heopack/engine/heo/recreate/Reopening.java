package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Holdings;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Opens existing bins that a plan has emptied, and gives them back what they held. That costs more, until other bins are emptied instead. */
final class Reopening {
    private final Placement placement;
    private final Holdings holdings;

    private Reopening(Placement placement) {
        this.placement = placement;
        holdings = placement.instance.holdings();
    }

    /** The existing bins that are neither drained nor in use. */
    static int[] emptiedTypes(Instance instance, IntToLongFunction stockLeft) {
        return IntStream.range(0, instance.typeCount())
                .filter(type -> instance.holdings().holdsAny(type) && stockLeft.applyAsLong(type) > 0)
                .toArray();
    }

    /** Reopens up to that many bins at random, and returns their types. The placement must be a plan, and stays one. */
    static BitSet ofSome(Placement placement, int bins, SplittableRandom random) {
        Reopening reopening = new Reopening(placement);
        int[] emptied = emptiedTypes(placement.instance, placement::stockLeft);
        BitSet reopened = new BitSet();
        for (int drawn = 0; drawn < Math.min(bins, emptied.length); drawn++) {
            reopened.set(emptied[random.nextInt(emptied.length)]);
        }
        reopened.stream().forEach(reopening::reopen);
        return reopened;
    }

    private void reopen(int type) {
        PlacedBin home = placement.emptyBin(type);
        for (int entry = holdings.start(type); entry < holdings.end(type); entry++) {
            int item = holdings.item(entry);
            boolean hasReturned = true;
            while (hasReturned && placement.lost(home, item) > 0) {
                hasReturned = bringBack(home, item);
            }
        }
    }

    /** Returns whether any piece of the class has come back. */
    private boolean bringBack(PlacedBin home, int item) {
        PlacedBin from = binThatGained(item);
        if (from == null) {
            return false;
        }
        int freed = Math.min(placement.lost(home, item), gained(from, item));
        placement.change(from, item, -freed);
        int returned = placement.fitting(home, item, freed);
        if (returned > 0) {
            placement.change(home, item, returned);
        }
        if (returned < freed) {
            placement.change(from, item, freed - returned);
        }
        return returned > 0;
    }

    private @Nullable PlacedBin binThatGained(int item) {
        for (int position = 0; position < placement.usedCount(); position++) {
            if (gained(placement.used(position), item) > 0) {
                return placement.take(placement.used(position), 1);
            }
        }
        return null;
    }

    private int gained(PlacedBin bin, int item) {
        return bin.quantityOf(item) - holdings.quantity(holdings.find(bin.type(), item));
    }
}
