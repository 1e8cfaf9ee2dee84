package io.heopack.engine.goal;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the patterns of one type that some pieces can make, if a bin may waste only so much. */
final class WindowPatterns {
    private static final int MOST_STEPS = 30_000;
    private static final int MOST_PATTERNS = 1_500;

    /**
     * A pattern over the window's classes, which are numbered from 0.
     *
     * @param mask a bit for each of its classes
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Column(int[] classes, int[] quantities, long mask, long waste) {}

    private final Instance instance;
    private final Bin bin;
    private final List<Column> found = new ArrayList<>();
    private int[] items = new int[0];
    private long[] demands = new long[0];
    private int[] chosen = new int[0];
    private long mostWaste;
    private int steps;

    WindowPatterns(Instance instance) {
        this.instance = instance;
        bin = new Bin(instance, 0);
    }

    /** The patterns that the pieces and the waste allow, or null if they are too many. The classes ascend. */
    @Nullable
    List<Column> list(int type, int[] windowItems, long[] windowDemands, long waste) {
        items = windowItems;
        demands = windowDemands;
        chosen = new int[items.length];
        mostWaste = waste;
        found.clear();
        steps = 0;
        bin.open(type);
        extend(0, instance.capacity(type));
        return isComplete() ? found : null;
    }

    /** The work of the last listing. */
    long work() {
        return 20L * steps + 100L * found.size();
    }

    Pattern patternOf(int type, Column column) {
        return new Pattern(
                instance,
                type,
                Arrays.stream(column.classes()).map(at -> items[at]).toArray(),
                column.quantities());
    }

    private boolean isComplete() {
        return steps < MOST_STEPS && found.size() < MOST_PATTERNS;
    }

    private void extend(int from, long room) {
        if (room <= mostWaste && bin.entries() > 0) {
            keep(room);
        }
        long lightest = instance.weight(items[items.length - 1]);
        for (int at = from; at < items.length && isComplete(); at++) {
            long weight = instance.weight(items[at]);
            if (Saturating.multiply(bin.slots(), weight) < room - mostWaste) {
                return;
            }
            for (long quantity = instance.fitting(items[at], room, demands[at]);
                    quantity > 0 && isComplete();
                    quantity--) {
                long rest = room - quantity * weight;
                steps++;
                if ((rest <= mostWaste || rest >= lightest) && bin.fitting(items[at], quantity) == quantity) {
                    chosen[bin.entries()] = at;
                    bin.change(items[at], (int) quantity);
                    extend(at + 1, rest);
                    bin.change(items[at], (int) -quantity);
                }
            }
        }
    }

    private void keep(long waste) {
        int[] quantities = new int[bin.entries()];
        long mask = 0;
        for (int entry = 0; entry < quantities.length; entry++) {
            quantities[entry] = bin.quantity(entry);
            mask |= 1L << chosen[entry];
        }
        found.add(new Column(Arrays.copyOf(chosen, quantities.length), quantities, mask, waste));
    }
}
