package io.heopack.engine.presolve;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.model.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the bins of a warm start in a plan, so that they keep their rows. A plan knows only classes, and dealing the rows
 * afresh would swap pieces that are alike. A bin of the plan continues a given one if it has its type and all its pieces.
 */
final class GivenBins {
    /** So many of the plan's patterns are tried for one given pattern, which bounds the work on a plan that has changed much. */
    private static final int MOST_TRIED = 1_000;

    /** {@code count} bins of the plan's pattern continue bins like the given ones. */
    record Match(PackedBins given, Map<Integer, Long> givenByClass, int pattern, long count) {}

    private final Plan plan;
    private final int[] types;
    private final long[] unmatched;
    private final Map<List<?>, Integer> byContents = new HashMap<>();
    private final Map<Integer, Set<Integer>> unmatchedByClass = new HashMap<>();
    private final List<Match> matches = new ArrayList<>();

    GivenBins(List<PackedBins> given, int[] classOfRow, int[] types, Plan plan) {
        this.types = types;
        this.plan = plan;
        unmatched =
                IntStream.range(0, plan.patternCount()).mapToLong(plan::count).toArray();
        for (int pattern = 0; pattern < unmatched.length; pattern++) {
            Map<Integer, Long> contents = contentsOf(pattern);
            byContents.put(List.of(types[plan.type(pattern)], contents), pattern);
            for (int item : contents.keySet()) {
                unmatchedByClass
                        .computeIfAbsent(item, unused -> new LinkedHashSet<>())
                        .add(pattern);
            }
        }
        // Unchanged bins go first, and then the fullest, since a bin with few pieces is part of many.
        List<Match> open = new ArrayList<>();
        for (PackedBins bins : given) {
            Map<Integer, Long> contents = bins.items().stream()
                    .filter(pieces -> pieces.quantity() > 0)
                    .collect(Collectors.groupingBy(
                            pieces -> classOfRow[pieces.row()], Collectors.summingLong(Pieces::quantity)));
            Match wanted = new Match(bins, contents, -1, contents.isEmpty() ? 0 : bins.count());
            Integer same = byContents.get(List.of(bins.binType(), contents));
            open.add(same == null ? wanted : match(wanted, same));
        }
        open.stream()
                .filter(each -> each.count() > 0)
                .sorted(Comparator.comparingLong(each -> -each.givenByClass().values().stream()
                        .mapToLong(Long::longValue)
                        .sum()))
                .forEach(this::matchWithFullerBins);
    }

    List<Match> matches() {
        return matches;
    }

    /** How many bins of the plan's pattern continue no given bin. */
    long unmatched(int pattern) {
        return unmatched[pattern];
    }

    private void matchWithFullerBins(Match wanted) {
        Set<Integer> candidates = wanted.givenByClass().keySet().stream()
                .map(item -> unmatchedByClass.getOrDefault(item, Set.of()))
                .min(Comparator.comparingInt(Set::size))
                .orElseThrow();
        Match left = wanted;
        while (left.count() > 0) {
            Optional<Integer> fuller = candidates.stream()
                    .limit(MOST_TRIED)
                    .filter(pattern -> continues(pattern, wanted))
                    .findFirst();
            if (fuller.isEmpty()) {
                return;
            }
            left = match(left, fuller.get());
        }
    }

    private boolean continues(int pattern, Match wanted) {
        int found = 0;
        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            found += wanted.givenByClass().getOrDefault(plan.item(entry), Long.MAX_VALUE) <= plan.quantity(entry)
                    ? 1
                    : 0;
        }
        return types[plan.type(pattern)] == wanted.given().binType()
                && found == wanted.givenByClass().size();
    }

    /** Matches as many bins as there are, and returns what is still wanted. */
    private Match match(Match wanted, int pattern) {
        long bins = Math.min(wanted.count(), unmatched[pattern]);
        if (bins > 0) {
            matches.add(new Match(wanted.given(), wanted.givenByClass(), pattern, bins));
            unmatched[pattern] -= bins;
        }
        if (bins > 0 && unmatched[pattern] == 0) {
            contentsOf(pattern)
                    .keySet()
                    .forEach(item ->
                            unmatchedByClass.getOrDefault(item, new HashSet<>()).remove(pattern));
        }
        return new Match(wanted.given(), wanted.givenByClass(), -1, wanted.count() - bins);
    }

    private Map<Integer, Long> contentsOf(int pattern) {
        return IntStream.range(plan.start(pattern), plan.end(pattern))
                .boxed()
                .collect(Collectors.toMap(plan::item, entry -> (long) plan.quantity(entry)));
    }
}
