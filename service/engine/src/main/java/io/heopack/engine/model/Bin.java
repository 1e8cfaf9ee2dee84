package io.heopack.engine.model;

import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/** One bin with its pieces and the room that they leave of each resource. It checks nothing as pieces come and go. */
public class Bin implements WorkingPlan.Part {
    protected final Instance instance;
    protected final long[] room;
    private int type;
    private long slots;
    private long weight;
    private int entries;
    private int[] items = new int[4];
    private int[] quantities = new int[4];

    public Bin(Instance instance) {
        this.instance = instance;
        room = new long[instance.classes().resources()];
    }

    /** Starts over as an empty bin of the type. */
    public final void open(int binType) {
        while (entries > 0) {
            removeLast();
        }
        type = binType;
        slots = instance.maxItems();
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] = instance.types().limit(resource, type);
        }
    }

    /** Starts over as a bin of the pattern. */
    public final void open(Plan plan, int pattern) {
        open(plan.type(pattern));
        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            add(plan.item(entry), plan.quantity(entry));
        }
    }

    /** Adds an entry at the end. A class may have several. */
    public final void add(int item, int quantity) {
        if (entries == items.length) {
            items = Arrays.copyOf(items, 2 * entries);
            quantities = Arrays.copyOf(quantities, 2 * entries);
        }
        items[entries] = item;
        quantities[entries++] = quantity;
        count(item, quantity);
    }

    public final void removeLast() {
        remove(entries - 1);
    }

    /** Removes an entry, whose place the last one takes. */
    public final void remove(int entry) {
        count(items[entry], -quantities[entry]);
        items[entry] = items[--entries];
        quantities[entry] = quantities[entries];
    }

    /** Adds a piece of the class, or with a change of -1 removes one. It keeps to one entry for each class. */
    public final void change(int item, int change) {
        int entry = entries - 1;
        while (entry >= 0 && items[entry] != item) {
            entry--;
        }
        if (entry < 0) {
            add(item, change);
        } else if (quantities[entry] + change == 0) {
            remove(entry);
        } else {
            quantities[entry] += change;
            count(item, change);
        }
    }

    /** Whether a bin of the other type could hold the same pieces. */
    public final boolean wouldFit(int otherType) {
        boolean fits = true;
        for (int resource = 0; fits && resource < room.length; resource++) {
            fits = used(resource) <= instance.types().limit(resource, otherType);
        }
        for (int entry = 0; fits && entry < entries; entry++) {
            fits = instance.rules().isEligible(otherType, items[entry]);
        }
        return fits;
    }

    /** Moves the pieces to a bin of a type that they {@link #wouldFit}. */
    public final void retype(int otherType) {
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] = instance.types().limit(resource, otherType) - used(resource);
        }
        type = otherType;
    }

    /** What it would cost to leave its pieces out; {@link Long#MAX_VALUE} if one must be packed. */
    public final long penalties() {
        long sum = 0;
        for (int entry = 0; entry < entries; entry++) {
            sum = Saturating.add(sum, Saturating.multiply(instance.classes().penalty(items[entry]), quantities[entry]));
        }
        return sum;
    }

    @Override
    public final void copyTo(PlanBuilder plan) {
        for (int entry = 0; entry < entries; entry++) {
            plan.add(items[entry], quantities[entry]);
        }
    }

    @Override
    public final int type() {
        return type;
    }

    public final long room(int resource) {
        return room[resource];
    }

    public final long used(int resource) {
        return instance.types().limit(resource, type) - room[resource];
    }

    /** How many more pieces the limit on items allows. */
    public final long slots() {
        return slots;
    }

    public final long weight() {
        return weight;
    }

    public final int entries() {
        return entries;
    }

    public final int item(int entry) {
        return items[entry];
    }

    public final int quantity(int entry) {
        return quantities[entry];
    }

    /** Accounts for pieces that come, or with a negative change, go. */
    protected void count(int item, int change) {
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] -= instance.classes().use(resource, item) * change;
        }
        slots -= change;
        weight += instance.weight(item) * change;
    }
}
