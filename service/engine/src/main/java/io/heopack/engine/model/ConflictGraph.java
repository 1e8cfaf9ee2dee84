package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.Bits;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;

/** For each class, the set of other classes that it never shares a bin with, as bits. For a few thousand classes. */
public final class ConflictGraph {
    private final long[][] rows;

    private ConflictGraph(int classes) {
        rows = new long[classes][Bits.words(classes)];
    }

    /** The pairs that a conflict or a difference of group keeps apart. */
    public static ConflictGraph byRule(Instance instance, WorkBudget budget) {
        ConflictGraph conflicting = new ConflictGraph(instance.classCount());
        IntLists partners = instance.classes().conflicts().partners();
        for (int item = 0; item < partners.count(); item++) {
            for (int at = partners.start(item); at < partners.end(item); at++) {
                Bits.add(conflicting.rows[item], partners.value(at));
            }
            budget.spend(2L * partners.length(item));
        }
        conflicting.addLists(instance.classes().conflicts().lists(), budget);
        if (instance.classes().hasGroups()) {
            conflicting.addPairs(
                    (a, b) -> instance.classes().group(a) != instance.classes().group(b), budget);
        }
        return conflicting;
    }

    /** Also the pairs that together use more of a resource than any type has. */
    public static ConflictGraph byRuleOrSize(Instance instance, WorkBudget budget) {
        ConflictGraph conflicting = byRule(instance, budget);
        for (int resource = 0; resource < instance.classes().resources(); resource++) {
            long[] uses = instance.classes().uses[resource];
            long limit = instance.types().largestLimit(resource);
            if (2 * Arrays.stream(uses).max().orElse(0) > limit) {
                conflicting.addPairs((a, b) -> uses[a] + uses[b] > limit, budget);
            }
        }
        return conflicting;
    }

    /** The classes that never share a bin with this one. The set is not a copy. */
    public long[] of(int item) {
        return rows[item];
    }

    private interface PairTest {
        boolean holds(int a, int b);
    }

    private void addPairs(PairTest test, WorkBudget budget) {
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < rows.length; b++) {
                rows[a][b >> 6] |= (a != b && test.holds(a, b) ? 1L : 0) << b;
            }
            budget.spend(rows.length);
        }
    }

    private void addLists(IntLists lists, WorkBudget budget) {
        long[] set = new long[Bits.words(rows.length)];
        for (int list = 0; list < lists.count(); list++) {
            Arrays.fill(set, 0);
            for (int at = lists.start(list); at < lists.end(list); at++) {
                Bits.add(set, lists.value(at));
            }
            for (int at = lists.start(list); at < lists.end(list); at++) {
                int item = lists.value(at);
                for (int word = 0; word < set.length; word++) {
                    rows[item][word] |= set[word];
                }
                rows[item][item >> 6] &= ~(1L << item);
            }
            budget.spend((long) lists.length(list) * (set.length + 4));
        }
    }
}
