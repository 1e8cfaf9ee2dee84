package io.heopack.engine.presolve;

import io.heopack.engine.BinType;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drops the bin types that a best plan can do without, because one of unlimited stock is at least as good in every respect. */
final class UsefulTypes {
    /** A type is compared with no more than this many, which keeps the work linear in the types. */
    private static final int MOST_COMPARED = 1_000;

    private static final int MOST_COMPARISONS = 4_000_000;

    private UsefulTypes() {}

    static int[] all(Problem problem) {
        return IntStream.range(0, problem.binTypes().size()).toArray();
    }

    /** The other types, in ascending order. Those that the given bins have stay too, and of equal types the first. */
    static int[] of(Problem problem, Stream<PackedBins> given, WorkBudget budget) {
        if (problem.binTypes().size() == 1) {
            return all(problem);
        }
        int mostCompared =
                Math.min(MOST_COMPARED, MOST_COMPARISONS / problem.binTypes().size());
        BitSet useful = new BitSet();
        List<Integer> unlimited = new ArrayList<>();
        for (int type : bestFirst(problem)) {
            if (unlimited.stream().noneMatch(other -> canReplace(problem, other, type))) {
                useful.set(type);
                if (problem.stock(type) == Long.MAX_VALUE && unlimited.size() < mostCompared) {
                    unlimited.add(type);
                }
            }
            budget.spend(20L * unlimited.size());
        }
        given.forEach(bins -> useful.set(bins.binType()));
        return useful.stream().toArray();
    }

    /** A type is compared only with those before it, none of which costs more. */
    private static List<Integer> bestFirst(Problem problem) {
        Comparator<Integer> order = Comparator.<Integer>comparingLong(problem::cost)
                .thenComparingLong(type -> -problem.binTypes().get(type).usableCapacity());
        for (String resource : problem.resources()) {
            order = order.thenComparingLong(
                    type -> -problem.binTypes().get(type).limit(resource));
        }
        return IntStream.range(0, problem.binTypes().size())
                .boxed()
                .sorted(order)
                .toList();
    }

    private static boolean canReplace(Problem problem, int other, int type) {
        BinType better = problem.binTypes().get(other);
        BinType worse = problem.binTypes().get(type);
        // A type that is dearer and smaller may still be in the right zone, or hold pieces.
        return better.usableCapacity() >= worse.usableCapacity()
                && worse.holds().isEmpty()
                && (!problem.hasSideRules() || better.zone().equals(worse.zone()))
                && better.takes(worse.group())
                && better.tags().containsAll(worse.tags())
                && worse.limits().entrySet().stream()
                        .allMatch(limit -> better.limit(limit.getKey()) >= limit.getValue());
    }
}
