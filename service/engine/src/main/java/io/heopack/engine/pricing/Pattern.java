package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The contents of one bin of one type: a column of the LP. Immutable. Entries ascend by class. */
public final class Pattern {
    private final int type;
    private final int[] items;
    private final int[] quantities;
    private final long load;
    private final int hash;

    /** Takes over the arrays. */
    public Pattern(Instance instance, int type, int[] items, int[] quantities) {
        this.type = type;
        this.items = items;
        this.quantities = quantities;
        long weight = 0;
        int mixed = type;
        for (int entry = 0; entry < items.length; entry++) {
            weight += instance.weight(items[entry]) * quantities[entry];
            mixed = (mixed + items[entry] + 1) * 0x9E3779B1 + quantities[entry] * 0x85EBCA6B;
            mixed ^= mixed >>> 15;
        }
        load = weight;
        hash = mixed;
    }

    public static Pattern of(Instance instance, Plan plan, int pattern) {
        int start = plan.start(pattern);
        int[] items = new int[plan.end(pattern) - start];
        int[] quantities = new int[items.length];
        for (int entry = 0; entry < items.length; entry++) {
            items[entry] = plan.item(start + entry);
            quantities[entry] = plan.quantity(start + entry);
        }
        return new Pattern(instance, plan.type(pattern), items, quantities);
    }

    public int type() {
        return type;
    }

    public int entries() {
        return items.length;
    }

    public int item(int entry) {
        return items[entry];
    }

    public int quantity(int entry) {
        return quantities[entry];
    }

    public long load() {
        return load;
    }

    public long value(long[] prices) {
        long value = 0;
        for (int entry = 0; entry < items.length; entry++) {
            value += prices[items[entry]] * quantities[entry];
        }
        return value;
    }

    public int quantityOf(int item) {
        for (int entry = 0; entry < items.length; entry++) {
            if (items[entry] == item) {
                return quantities[entry];
            }
        }
        return 0;
    }

    /** How many such bins the demand can fill. */
    public long timesWithin(long[] demand) {
        long times = Long.MAX_VALUE;
        for (int entry = 0; entry < items.length; entry++) {
            times = Math.min(times, demand[items[entry]] / quantities[entry]);
        }
        return times;
    }

    public boolean fitsWithin(long[] demand) {
        for (int entry = 0; entry < items.length; entry++) {
            if (quantities[entry] > demand[items[entry]]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pattern that
                && hash == that.hash
                && type == that.type
                && Arrays.equals(items, that.items)
                && Arrays.equals(quantities, that.quantities);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
