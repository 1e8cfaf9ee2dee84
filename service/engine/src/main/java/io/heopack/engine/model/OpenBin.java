package io.heopack.engine.model;

/**
 * A bin that is being filled, which answers "may this piece join?" under every rule. It keeps counts over all classes to do so
 * quickly, and so one is reused from bin to bin.
 */
public final class OpenBin extends Bin {
    private final Cargo cargo;
    private final Conflicts conflicts;

    /** The pieces of each class in the bin. It is empty if no rule needs it. */
    private final int[] held;

    /** For each class, how many classes in the bin form a conflicting pair with it. */
    private final int[] rivals;

    /** For each longer conflict list, whether one of its classes is in the bin. */
    private final boolean[] claimed;

    public OpenBin(Instance instance) {
        super(instance);
        cargo = instance.cargo();
        conflicts = cargo.conflicts();
        held = new int[cargo.hasLimitsPerBin() || !conflicts.isEmpty() ? instance.classCount() : 0];
        rivals = new int[conflicts.isEmpty() ? 0 : instance.classCount()];
        claimed = new boolean[conflicts.lists().count()];
    }

    /** How many pieces of the class may join, up to {@code most}. */
    public int fitting(int item, long most) {
        long pieces = instance.rules().mostInRoom(room, item, Math.min(most, slots()));
        if (pieces == 0
                || !instance.rules().isEligible(type(), item)
                || (entries() > 0 && cargo.group(item(0)) != cargo.group(item))) {
            return 0;
        }
        if (held.length == 0) {
            return (int) pieces;
        }
        return held[item] == 0 && hasRival(item) ? 0 : (int) Math.min(pieces, cargo.perBin(item) - held[item]);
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
            if (rivals.length > 0 && was != (held[item] > 0)) {
                tellRivals(item, !was);
            }
        }
    }

    private boolean hasRival(int item) {
        if (rivals.length == 0) {
            return false;
        }
        IntLists lists = conflicts.listsOf();
        boolean found = rivals[item] > 0;
        for (int at = lists.start(item); !found && at < lists.end(item); at++) {
            found = claimed[lists.value(at)];
        }
        return found;
    }

    private void tellRivals(int item, boolean joined) {
        IntLists lists = conflicts.listsOf();
        for (int at = lists.start(item); at < lists.end(item); at++) {
            claimed[lists.value(at)] = joined;
        }
        IntLists partners = conflicts.partners();
        int change = joined ? 1 : -1;
        for (int at = partners.start(item), end = partners.end(item); at < end; at++) {
            rivals[partners.value(at)] += change;
        }
    }
}
