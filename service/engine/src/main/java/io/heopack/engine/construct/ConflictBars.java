package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Conflicts;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.IntLists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remembers which bins hold the classes that have conflicts, so that a class is barred from them in one pass. */
final class ConflictBars {
    private final Conflicts conflicts;
    private final WorkBudget budget;
    private final Map<Integer, List<EqualBins>> holdersOfClass = new HashMap<>();
    private final Map<Integer, List<EqualBins>> holdersOfList = new HashMap<>();

    ConflictBars(Instance instance, WorkBudget budget) {
        conflicts = instance.classes().conflicts();
        this.budget = budget;
    }

    void noteContents(EqualBins bins) {
        for (EqualBins.Entry entry = bins.last; entry != null && !conflicts.isEmpty(); entry = entry.before()) {
            note(bins, entry.item());
        }
    }

    void note(EqualBins bins, int item) {
        if (conflicts.involve(item)) {
            holdersOfClass.computeIfAbsent(item, unused -> new ArrayList<>(2)).add(bins);
            IntLists lists = conflicts.listsOf();
            for (int at = lists.start(item); at < lists.end(item); at++) {
                holdersOfList
                        .computeIfAbsent(lists.value(at), unused -> new ArrayList<>(2))
                        .add(bins);
            }
            budget.spend(30L * (1 + lists.length(item)));
        }
    }

    /** Marks the bins that the class may not join. */
    void bar(int item) {
        if (conflicts.involve(item)) {
            for (int other : conflicts.partners().toArray(item)) {
                bar(holdersOfClass.getOrDefault(other, List.of()), item);
            }
            for (int list : conflicts.listsOf().toArray(item)) {
                bar(holdersOfList.getOrDefault(list, List.of()), item);
            }
        }
    }

    private void bar(List<EqualBins> holders, int item) {
        for (EqualBins bins : holders) {
            bins.barredFrom = item;
        }
        budget.spend(20 + 3L * holders.size());
    }
}
