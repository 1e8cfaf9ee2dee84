package io.heopack.engine.model;

import io.heopack.engine.rule.Families;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.IntTable;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/**
 * One bin with its pieces, and the one answer to "may this piece join?" under every rule of a single bin. It takes memory only for
 * what it holds, so all bins of a plan can be open at once. It checks nothing as pieces come and go, and so may be overloaded.
 */
public class Bin {
    /** The answer of {@link #opponentOf} if there is none. */
    public static final int NO_ITEM = -1;

    /** Up to this many entries are quicker to scan than to look up. */
    private static final int FEW_ENTRIES = 8;

    protected final Instance instance;
    private final ItemClasses itemClasses;
    private final Families families;
    private final long[] room;

    /**
     * For each family its entries, and for each longer conflict list the class that has it plus 1. Once the bin {@link #isIndexed}, it
     * also has the entry of each class plus 1.
     */
    private final IntTable table = new IntTable();

    private boolean isIndexed;
    private int type;
    private long slots;
    private long weight;
    private int entries;
    private int[] items = new int[4];
    private int[] quantities = new int[4];
    private int familyCount;
    private long setupSize;
    private long setupCost;

    public Bin(Instance instance, int type) {
        this.instance = instance;
        itemClasses = instance.classes();
        families = instance.families();
        room = new long[itemClasses.resources()];
        open(type);
    }

    /** Starts over as an empty bin of the type. */
    public final void open(int binType) {
        while (entries > 0) {
            change(items[entries - 1], -quantities[entries - 1]);
        }
        isIndexed = false;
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
            change(plan.item(entry), plan.quantity(entry));
        }
    }

    /** How many pieces of the class may join, up to {@code most}. */
    public int fitting(int item, long most) {
        if (most <= 0 || !hasRoomFor(item) || !admits(item, NO_ITEM)) {
            return 0;
        }
        long pieces = Math.min(most, slots);
        pieces = itemClasses.perBin(item) == Integer.MAX_VALUE
                ? pieces
                : Math.min(pieces, itemClasses.perBin(item) - quantityOf(item));
        pieces = Saturating.timesWithin(
                itemClasses.size(item),
                room[0] - (needsSetup(item) ? families.setupSize(families.of(item)) : 0),
                pieces);
        return (int) (pieces <= 1 ? pieces : instance.rules().mostInRoom(room, item, pieces));
    }

    /** Whether one piece fits by the resources alone, without its set-up. */
    public final boolean hasRoomFor(int item) {
        for (int resource = 0; resource < room.length; resource++) {
            if (itemClasses.use(resource, item) > room[resource]) {
                return false;
            }
        }
        return slots > 0;
    }

    /** Whether all rules but those on room let one piece join, once a piece of the other class {@code leaving} has gone, if any. */
    public final boolean admits(int item, int leaving) {
        if (!instance.rules().isEligible(type, item) || (entries > 0 && group() != itemClasses.group(item))) {
            return false;
        }
        if (familyCount >= families.mostPerBin() && needsSetup(item) && !isLastOfItsFamily(leaving)) {
            return false;
        }
        if (!itemClasses.standsAlone(item)) {
            return true;
        }
        int present = quantityOf(item);
        return present > 0
                ? present < itemClasses.perBin(item)
                : opponentOf(item, leaving != NO_ITEM && quantityOf(leaving) == 1 ? leaving : NO_ITEM) == NO_ITEM;
    }

    /** Whether the class has a family, of which the bin has no piece yet. */
    public final boolean needsSetup(int item) {
        return families.of(item) != Families.NONE && table.get(familyKey(item)) == 0;
    }

    /** Whether the bin has a piece of the class, and no other of its family. */
    public final boolean isLastOfItsFamily(int item) {
        return item != NO_ITEM
                && families.of(item) != Families.NONE
                && table.get(familyKey(item)) == 1
                && quantityOf(item) == 1;
    }

    /** Some class in the bin, other than {@code ignored}, that conflicts with one that is not in it; {@link #NO_ITEM} if there is none. */
    public final int opponentOf(int item, int ignored) {
        Conflicts conflicts = itemClasses.conflicts();
        if (entries == 0 || conflicts.isEmpty()) {
            return NO_ITEM;
        }
        IntLists lists = conflicts.listsOf();
        for (int at = lists.start(item); at < lists.end(item); at++) {
            int holder = table.get(listKey(lists.value(at))) - 1;
            if (holder != NO_ITEM && holder != ignored) {
                return holder;
            }
        }
        return partnerOf(item, ignored, conflicts.partners());
    }

    /** Adds pieces of the class, or with a negative change removes some. When an entry goes, the last one takes its place. */
    public void change(int item, int change) {
        int entry = entryOf(item);
        if (entry < 0) {
            addEntry(item, change);
        } else if (quantities[entry] + change == 0) {
            removeEntry(entry);
        } else {
            quantities[entry] += change;
        }
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] -= itemClasses.use(resource, item) * change;
        }
        slots -= change;
        weight += instance.weight(item) * change;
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
            sum = Saturating.add(sum, Saturating.multiply(itemClasses.penalty(items[entry]), quantities[entry]));
        }
        return sum;
    }

    /** Puts the contents into the builder's open bin. */
    public final void copyTo(PlanBuilder plan) {
        for (int entry = 0; entry < entries; entry++) {
            plan.add(items[entry], quantities[entry]);
        }
    }

    public final int type() {
        return type;
    }

    /** The cost of the bin with its set-ups; 0 while it is empty. */
    public final long cost() {
        return entries == 0 ? 0 : instance.cost(type) + setupCost;
    }

    /** The room of resource 0 is what the set-ups leave too. */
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

    /** No heavier piece fits. A lighter one may still be kept out by a rule. */
    public final long roomByWeight() {
        return slots == 0 ? -1 : instance.capacity(type) - weight;
    }

    public final long setupSize() {
        return setupSize;
    }

    public final int familyCount() {
        return familyCount;
    }

    /** The bin must not be empty. */
    public final int group() {
        return itemClasses.group(items[0]);
    }

    public final boolean isEmpty() {
        return entries == 0;
    }

    /** There is one entry for each class in the bin. */
    public final int entries() {
        return entries;
    }

    public final int item(int entry) {
        return items[entry];
    }

    public final int quantity(int entry) {
        return quantities[entry];
    }

    public final int quantityOf(int item) {
        int entry = entryOf(item);
        return entry < 0 ? 0 : quantities[entry];
    }

    /** It passes over the class's partners or over the bin's entries, whichever are fewer. */
    private int partnerOf(int item, int ignored, IntLists partners) {
        if (partners.length(item) <= entries) {
            for (int at = partners.start(item); at < partners.end(item); at++) {
                if (partners.value(at) != ignored && entryOf(partners.value(at)) >= 0) {
                    return partners.value(at);
                }
            }
            return NO_ITEM;
        }
        for (int entry = 0; entry < entries; entry++) {
            if (items[entry] != ignored && itemClasses.conflicts().arePartners(item, items[entry])) {
                return items[entry];
            }
        }
        return NO_ITEM;
    }

    private int entryOf(int item) {
        if (isIndexed) {
            return table.get(item) - 1;
        }
        int entry = entries - 1;
        while (entry >= 0 && items[entry] != item) {
            entry--;
        }
        return entry;
    }

    private void addEntry(int item, int quantity) {
        if (entries == items.length) {
            items = Arrays.copyOf(items, 2 * entries);
            quantities = Arrays.copyOf(quantities, 2 * entries);
        }
        items[entries] = item;
        quantities[entries++] = quantity;
        if (isIndexed || entries > FEW_ENTRIES) {
            for (int entry = isIndexed ? entries - 1 : 0; entry < entries; entry++) {
                table.put(items[entry], entry + 1);
            }
            isIndexed = true;
        }
        noteClass(item, 1);
    }

    private void removeEntry(int entry) {
        int item = items[entry];
        items[entry] = items[--entries];
        quantities[entry] = quantities[entries];
        if (isIndexed) {
            table.put(items[entry], entry + 1);
            table.put(item, 0);
        }
        noteClass(item, -1);
    }

    /** Accounts for a class that has come, or with a sign of -1 has gone. */
    private void noteClass(int item, int sign) {
        int family = families.of(item);
        if (family != Families.NONE && table.add(familyKey(item), sign) == Math.max(0, sign)) {
            familyCount += sign;
            setupSize += sign * families.setupSize(family);
            setupCost += sign * families.setupCost(family);
            room[0] -= sign * families.setupSize(family);
        }
        if (!itemClasses.conflicts().isEmpty()) {
            IntLists lists = itemClasses.conflicts().listsOf();
            for (int at = lists.start(item); at < lists.end(item); at++) {
                // A sum stays right where a walk lets two classes of a list share the bin for a moment.
                table.add(listKey(lists.value(at)), sign * (item + 1));
            }
        }
    }

    private int familyKey(int item) {
        return instance.classCount() + families.of(item);
    }

    private int listKey(int list) {
        return instance.classCount() + families.count() + list;
    }
}
