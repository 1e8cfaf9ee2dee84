package io.heopack.engine.pricing;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.rule.LinkingRule;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The contents of one bin of one type: a column of the LP. Immutable. Entries ascend by class. */
public final class Pattern {
    /** The type of a column that leaves one piece out, at its penalty. No pricer returns one. */
    private static final int LEFT_OUT = LinkingRule.LEFT_OUT;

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

    public static Pattern of(Instance instance, Bin bin) {
        int[] items = new int[bin.entries()];
        Arrays.setAll(items, bin::item);
        Arrays.sort(items);
        int[] quantities = new int[items.length];
        Arrays.setAll(quantities, entry -> bin.quantityOf(items[entry]));
        return new Pattern(instance, bin.type(), items, quantities);
    }

    public static Pattern leavingOut(Instance instance, int item) {
        return new Pattern(instance, LEFT_OUT, new int[] {item}, new int[] {1});
    }

    /** Whether it stands for a piece that is left out, and so has no {@link #type}. */
    public boolean isOmission() {
        return type == LEFT_OUT;
    }

    public long cost(Instance instance) {
        return isOmission() ? instance.classes().penalty(items[0]) : instance.cost(type);
    }

    /** Puts the contents into the builder's open bin. */
    public void copyTo(PlanBuilder plan) {
        for (int entry = 0; entry < items.length; entry++) {
            plan.add(items[entry], quantities[entry]);
        }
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

    public long pieces() {
        return Arrays.stream(quantities).asLongStream().sum();
    }

    public long load() {
        return load;
    }

    /** With its set-ups. */
    public long size(Instance instance) {
        return use(0, instance) + overFamilies(instance, instance.families()::setupSize);
    }

    public long setupCost(Instance instance) {
        return overFamilies(instance, instance.families()::setupCost);
    }

    /** Adds something up over the families that are set up in its bin. */
    long overFamilies(Instance instance, IntToLongFunction ofFamily) {
        return isOmission() ? 0 : instance.families().sum(items, 0, items.length, ofFamily);
    }

    long use(int resource, Instance instance) {
        long use = 0;
        for (int entry = 0; entry < items.length; entry++) {
            use += instance.classes().use(resource, items[entry]) * quantities[entry];
        }
        return use;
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
