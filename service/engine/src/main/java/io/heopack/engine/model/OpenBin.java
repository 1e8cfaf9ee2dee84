package io.heopack.engine.model;

import io.heopack.engine.support.IntLists;

/**
 * A bin that is being filled, which answers "may this piece join?" under every rule. It keeps counts over all classes to do so
 * quickly, and so one is reused from bin to bin.
 */
public final class OpenBin extends Bin {
    private final ItemClasses itemClasses;
    private final Conflicts conflicts;

    /** The pieces of each class in the bin. It is empty if no rule needs it. */
    private final int[] held;

    /** For each class, how many classes in the bin form a conflicting pair with it. */
    private final int[] conflicting;

    /** For each longer conflict list, whether one of its classes is in the bin. */
    private final boolean[] claimed;

    public OpenBin(Instance instance) {
        super(instance);
        itemClasses = instance.classes();
        conflicts = itemClasses.conflicts();
        held = new int[itemClasses.hasLimitsPerBin() || !conflicts.isEmpty() ? instance.classCount() : 0];
        conflicting = new int[conflicts.isEmpty() ? 0 : instance.classCount()];
        claimed = new boolean[conflicts.lists().count()];
    }

    /** How many pieces of the class may join, up to {@code most}. */
    public int fitting(int item, long most) {
        long pieces = instance.rules().mostInRoom(room, item, Math.min(most, slots()));
        if (pieces == 0
                || !instance.rules().isEligible(type(), item)
                || (entries() > 0 && itemClasses.group(item(0)) != itemClasses.group(item))) {
            return 0;
        }
        if (held.length == 0) {
            return (int) pieces;
        }
        return held[item] == 0 && hasConflict(item) ? 0 : (int) Math.min(pieces, itemClasses.perBin(item) - held[item]);
    }

    /** No heavier piece fits. A lighter one may still be kept out by a rule. */
    public long roomByWeight() {
        return slots() == 0 ? -1 : instance.capacity(type()) - weight();
    }

    @Override
    protected void count(int item, int change) {
        super.count(item, change);
        if (held.length > 0) {
            boolean was = held[item] > 0;
            held[item] += change;
            if (conflicting.length > 0 && was != (held[item] > 0)) {
                updateConflicts(item, !was);
            }
        }
    }

    private boolean hasConflict(int item) {
        if (conflicting.length == 0) {
            return false;
        }
        IntLists lists = conflicts.listsOf();
        boolean found = conflicting[item] > 0;
        for (int at = lists.start(item); !found && at < lists.end(item); at++) {
            found = claimed[lists.value(at)];
        }
        return found;
    }

    private void updateConflicts(int item, boolean joined) {
        IntLists lists = conflicts.listsOf();
        for (int at = lists.start(item); at < lists.end(item); at++) {
            claimed[lists.value(at)] = joined;
        }
        IntLists partners = conflicts.partners();
        int change = joined ? 1 : -1;
        for (int at = partners.start(item), end = partners.end(item); at < end; at++) {
            conflicting[partners.value(at)] += change;
        }
    }
}
