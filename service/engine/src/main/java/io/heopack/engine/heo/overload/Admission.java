package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Conflicts;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Rules;
import io.heopack.engine.support.IntLists;

/** Decides whether a piece may join a bin by every rule but those on what the bin's pieces use together. */
final class Admission {
    private final Rules rules;
    private final ItemClasses itemClasses;
    private final Conflicts conflicts;
    private final WorkBudget budget;

    /** For each class and each longer list, the last class that was found to conflict with it, plus 1. */
    private final int[] partnerOf;

    private final int[] listOf;
    private int marked = -1;

    Admission(Instance instance, WorkBudget budget) {
        this.budget = budget;
        rules = instance.rules();
        itemClasses = instance.classes();
        conflicts = itemClasses.conflicts();
        partnerOf = new int[conflicts.isEmpty() ? 0 : instance.classCount()];
        listOf = new int[conflicts.lists().count()];
    }

    /** {@code leaving} is another class, of which one piece leaves the bin, or -1. */
    boolean allows(Bin bin, int item, int leaving) {
        if (!rules.accepts(bin.type(), item) || !takesGroupOf(bin, item)) {
            return false;
        }
        if (!itemClasses.standsAlone(item)) {
            return true;
        }
        boolean conflicted = conflicts.involve(item);
        if (conflicted) {
            mark(item);
        }
        budget.spend(10L + bin.entries());
        for (int entry = 0; entry < bin.entries(); entry++) {
            int other = bin.item(entry);
            boolean stays = other != leaving || bin.quantity(entry) > 1;
            if (other == item
                    ? bin.quantity(entry) >= itemClasses.perBin(item)
                    : conflicted && stays && conflictsWithMarked(other)) {
                return false;
            }
        }
        return true;
    }

    boolean takesGroupOf(Bin bin, int item) {
        return bin.entries() == 0 || itemClasses.group(bin.item(0)) == itemClasses.group(item);
    }

    private void mark(int item) {
        if (marked == item) {
            return;
        }
        marked = item;
        stamp(conflicts.partners(), partnerOf);
        stamp(conflicts.listsOf(), listOf);
    }

    private void stamp(IntLists lists, int[] stamps) {
        for (int at = lists.start(marked); at < lists.end(marked); at++) {
            stamps[lists.value(at)] = marked + 1;
        }
        budget.spend(lists.length(marked));
    }

    private boolean conflictsWithMarked(int item) {
        IntLists lists = conflicts.listsOf();
        boolean found = partnerOf[item] == marked + 1;
        for (int at = lists.start(item); !found && at < lists.end(item); at++) {
            found = listOf[lists.value(at)] == marked + 1;
        }
        return found;
    }
}
